package dev.qpare.passes.shared.graph;

import dev.qpare.pass.Coupling;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.stream.IntStream;

/** An undirected graph with numbered edges. Distances are worked out as they are asked for. */
public final class Graph {
  /** The distance between nodes that no path joins. */
  public static final int APART = Character.MAX_VALUE;

  private final int[][] neighbours;
  private final int[][] edges;
  private final int[] ends;
  private final AtomicReferenceArray<char[]> distances;

  /** Takes over each node's neighbours, which must be sorted and mutual. */
  public Graph(int[][] neighbours) {
    this.neighbours = neighbours;
    edges = new int[neighbours.length][];
    ends = new int[Arrays.stream(neighbours).mapToInt(list -> list.length).sum()];
    distances = new AtomicReferenceArray<>(neighbours.length);
    int count = 0;
    for (int node = 0; node < neighbours.length; node++) {
      edges[node] = new int[neighbours[node].length];
      for (int k = 0; k < edges[node].length; k++) {
        int other = neighbours[node][k];
        if (other < node) {
          edges[node][k] = edge(other, node);
        } else {
          ends[2 * count] = node;
          ends[2 * count + 1] = other;
          edges[node][k] = count++;
        }
      }
    }
  }

  /** Returns the graph of a device. */
  public static Graph of(Coupling coupling) {
    int[][] neighbours = new int[coupling.qubitCount()][];
    Arrays.setAll(neighbours, coupling::neighbours);
    return new Graph(neighbours);
  }

  /** Returns the number of nodes. */
  public int size() {
    return neighbours.length;
  }

  /** Returns the number of edges. */
  public int edgeCount() {
    return ends.length / 2;
  }

  /** Returns a node's neighbours; the caller must not change them. */
  public int[] neighbours(int node) {
    return neighbours[node];
  }

  /** Returns the edges to a node's neighbours, in their order; the caller must not change them. */
  public int[] edges(int node) {
    return edges[node];
  }

  /** Returns the edge between two nodes, or -1. */
  public int edge(int a, int b) {
    int k = Arrays.binarySearch(neighbours[a], b);
    return k < 0 ? -1 : edges[a][k];
  }

  /** Returns an edge's lower end. */
  public int low(int edge) {
    return ends[2 * edge];
  }

  /** Returns an edge's higher end. */
  public int high(int edge) {
    return ends[2 * edge + 1];
  }

  /** Returns the distances from a node; the caller must not change them. */
  public char[] distancesFrom(int node) {
    char[] known = distances.get(node);
    return known != null ? known : measureFrom(node);
  }

  private char[] measureFrom(int node) {
    char[] row = new char[size()];
    Arrays.fill(row, (char) APART);
    row[node] = 0;
    for (int near : nearestTo(node)) {
      for (int next : neighbours[near]) {
        row[next] = (char) Math.min(row[next], row[near] + 1);
      }
    }
    distances.set(node, row);
    return row;
  }

  /** Returns a node that is next to both of two nodes at distance 2. */
  public int between(int a, int b) {
    int k = 0;
    while (edge(neighbours[a][k], b) < 0) {
      k++;
    }
    return neighbours[a][k];
  }

  /** Returns the nodes that a node can reach, the nearest first. */
  public int[] nearestTo(int node) {
    return reach(node, new boolean[size()], new int[size()]);
  }

  private int[] reach(int start, boolean[] seen, int[] queue) {
    int count = 1;
    queue[0] = start;
    seen[start] = true;
    for (int head = 0; head < count; head++) {
      for (int next : neighbours[queue[head]]) {
        if (!seen[next]) {
          seen[next] = true;
          queue[count++] = next;
        }
      }
    }
    return Arrays.copyOf(queue, count);
  }

  /** Returns the connected parts, the largest first. */
  public List<int[]> parts() {
    List<int[]> parts = new ArrayList<>();
    boolean[] seen = new boolean[size()];
    int[] queue = new int[size()];
    for (int node = 0; node < size(); node++) {
      if (!seen[node]) {
        parts.add(reach(node, seen, queue));
      }
    }
    parts.sort((a, b) -> b.length - a.length);
    return parts;
  }

  /** Returns a node of this one's part that is about as far from it as any two are apart. */
  public int farFrom(int node) {
    int[] order = nearestTo(node);
    return order[order.length - 1];
  }

  /** Returns a node near the middle of this one's part. */
  public int centreAround(int node) {
    int[] part = nearestTo(node);
    // The sum of squared distances to a few outlying nodes is least near the middle.
    long[] remoteness = new long[size()];
    int outlier = part[part.length - 1];
    int centre = node;
    for (int round = 0; round < 6; round++) {
      char[] distance = distancesFrom(outlier);
      for (int other : part) {
        remoteness[other] += (long) distance[other] * distance[other];
      }
      outlier = farFrom(round % 2 == 0 ? outlier : centre);
      for (int other : part) {
        centre = remoteness[other] < remoteness[centre] ? other : centre;
      }
    }
    return centre;
  }

  /** Returns the graph among these nodes, whose node i is {@code nodes[i]}. */
  public Graph among(int[] nodes) {
    int[] local = new int[size()];
    Arrays.fill(local, -1);
    for (int i = 0; i < nodes.length; i++) {
      local[nodes[i]] = i;
    }
    int[][] lists = new int[nodes.length][];
    Arrays.setAll(
        lists,
        i ->
            IntStream.of(neighbours[nodes[i]])
                .map(next -> local[next])
                .filter(next -> next >= 0)
                .sorted()
                .toArray());
    return new Graph(lists);
  }
}
