package dev.qpare.passes.shared.graph;

import dev.qpare.passes.algebra.Xorshift;
import java.util.Arrays;

/**
 * Finds a long path by Posa's method: grow at one end, into the tightest corner first, and when
 * that is stuck, turn the path round from a node that the end touches.
 */
public final class LongPath {
  private static final int TURNS_PER_NODE = 300;
  private static final long MOST_STEPS = 20_000_000;

  private final Graph graph;
  private final int[] path;
  private final int[] places;
  private int length;
  private long steps;

  private LongPath(Graph graph) {
    this.graph = graph;
    path = new int[graph.size()];
    places = new int[graph.size()];
    Arrays.fill(places, -1);
  }

  /** Returns a path in a node's part: of the wanted length, or else the longest that it found. */
  public static int[] find(Graph graph, int start, int wanted, Xorshift random) {
    LongPath walk = new LongPath(graph);
    walk.push(start);
    int[] best = {start};
    for (long turn = 0;
        best.length < wanted && turn < (long) TURNS_PER_NODE * wanted && walk.steps < MOST_STEPS;
        turn++) {
      walk.grow(wanted, random);
      best = walk.length > best.length ? Arrays.copyOf(walk.path, walk.length) : best;
      walk.turn(random);
    }
    return best;
  }

  /**
   * Returns the wanted number of nodes in an order in which each is near the next: a long path,
   * with as few side branches as it takes. The part of the start must have that many.
   */
  public static int[] tour(Graph graph, int start, int wanted, Xorshift random) {
    int[] path = find(graph, start, wanted, random);
    int[] next = new int[graph.size()];
    boolean[] taken = new boolean[graph.size()];
    int[] queue = Arrays.copyOf(path, wanted);
    for (int i = 0; i < path.length; i++) {
      next[path[i]] = i + 1 < path.length ? path[i + 1] : -1;
      taken[path[i]] = true;
    }
    for (int head = 0, count = path.length; count < wanted; head++) {
      for (int side : graph.neighbours(queue[head])) {
        if (!taken[side] && count < wanted) {
          taken[side] = true;
          next[side] = next[queue[head]];
          next[queue[head]] = side;
          queue[count++] = side;
        }
      }
    }
    for (int i = 1; i < wanted; i++) {
      queue[i] = next[queue[i - 1]];
    }
    return queue;
  }

  private void push(int node) {
    places[node] = length;
    path[length++] = node;
  }

  private void grow(int wanted, Xorshift random) {
    while (length < wanted) {
      int best = -1;
      double fewest = Double.MAX_VALUE;
      for (int next : graph.neighbours(path[length - 1])) {
        if (places[next] < 0) {
          int exits = freeNeighbours(next);
          // A dead end is the last resort.
          double rank = (exits == 0 ? graph.size() : exits) + random.unit();
          best = rank < fewest ? next : best;
          fewest = Math.min(fewest, rank);
        }
      }
      if (best < 0) {
        return;
      }
      push(best);
    }
  }

  private int freeNeighbours(int node) {
    int count = 0;
    for (int next : graph.neighbours(node)) {
      count += places[next] < 0 ? 1 : 0;
    }
    return count;
  }

  private void turn(Xorshift random) {
    if (random.below(8) == 0) {
      reverseFrom(0);
    }
    if (length > 1 && random.below(2) == 0) {
      places[path[--length]] = -1;
    }
    int[] touched = graph.neighbours(path[length - 1]);
    int pivot = touched.length == 0 ? -1 : places[touched[random.below(touched.length)]];
    if (pivot >= 0) {
      reverseFrom(pivot + 1);
    }
  }

  private void reverseFrom(int first) {
    steps += length - first;
    for (int low = first, high = length - 1; low < high; low++, high--) {
      Permutations.exchange(places, path, low, high);
    }
  }
}
