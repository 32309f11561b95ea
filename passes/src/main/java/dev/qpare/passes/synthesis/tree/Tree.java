package dev.qpare.passes.synthesis.tree;

import dev.qpare.passes.algebra.Xorshift;
import dev.qpare.passes.shared.graph.Graph;
import dev.qpare.passes.shared.graph.LongPath;
import dev.qpare.passes.shared.graph.Permutations;
import dev.qpare.passes.shared.graph.TokenSwapping;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A tree within a graph. Its wires are numbered depth first, so a parent comes before its children,
 * and an edge is named by its child.
 */
final class Tree {
  final int[] nodes;
  final int[] parents;

  /** Takes each node's parent: itself for the root, and -1 for those that are left out. */
  private Tree(int[] parentNodes, int root) {
    List<List<Integer>> children = new ArrayList<>();
    Arrays.stream(parentNodes).forEach(parent -> children.add(new ArrayList<>()));
    int size = 1;
    for (int node = 0; node < parentNodes.length; node++) {
      if (parentNodes[node] >= 0 && node != root) {
        children.get(parentNodes[node]).add(node);
        size++;
      }
    }
    nodes = new int[size];
    parents = new int[size];
    int[] wires = new int[parentNodes.length];
    List<Integer> stack = new ArrayList<>(List.of(root));
    for (int wire = 0; wire < size; wire++) {
      int node = stack.remove(stack.size() - 1);
      nodes[wire] = node;
      wires[node] = wire;
      parents[wire] = wires[parentNodes[node]];
      // Twigs first, so that neighbours in the numbering are near each other.
      children.get(node).sort((a, b) -> children.get(b).size() - children.get(a).size());
      stack.addAll(children.get(node));
    }
  }

  /**
   * Returns a tree of so many nodes: a path of about the given length, and what is nearest to it.
   */
  static Tree around(Graph graph, int start, int size, int spine, Xorshift random) {
    int[] path = LongPath.find(graph, start, spine, random);
    int[] parents = unattached(graph);
    int[] queue = Arrays.copyOf(path, size);
    for (int i = 0; i < path.length; i++) {
      parents[path[i]] = path[Math.max(0, i - 1)];
    }
    for (int head = 0, count = path.length; count < size; head++) {
      for (int next : graph.neighbours(queue[head])) {
        if (parents[next] < 0 && count < size) {
          parents[next] = queue[head];
          queue[count++] = next;
        }
      }
    }
    return new Tree(parents, path[0]);
  }

  /** Returns a small tree that holds these nodes, by joining the nearest one each time. */
  static Tree joining(Graph graph, int[] wanted) {
    int[] parents = unattached(graph);
    int[] nearest = new int[wanted.length];
    Arrays.fill(nearest, wanted[0]);
    parents[wanted[0]] = wanted[0];
    for (int pick; (pick = nearestOutside(graph, wanted, nearest, parents)) >= 0; ) {
      for (int at = nearest[pick]; at != wanted[pick]; ) {
        int next = TokenSwapping.towards(graph, at, wanted[pick]);
        parents[next] = at;
        at = next;
        for (int k = 0; k < wanted.length; k++) {
          char[] distance = graph.distancesFrom(wanted[k]);
          nearest[k] = distance[at] < distance[nearest[k]] ? at : nearest[k];
        }
      }
    }
    return new Tree(parents, wanted[0]);
  }

  private static int nearestOutside(Graph graph, int[] wanted, int[] nearest, int[] parents) {
    int pick = -1;
    int least = Integer.MAX_VALUE;
    for (int k = 0; k < wanted.length; k++) {
      int distance = graph.distancesFrom(wanted[k])[nearest[k]];
      if (parents[wanted[k]] < 0 && distance < least) {
        least = distance;
        pick = k;
      }
    }
    return pick;
  }

  private static int[] unattached(Graph graph) {
    int[] parents = new int[graph.size()];
    Arrays.fill(parents, -1);
    return parents;
  }

  int size() {
    return nodes.length;
  }

  /** Returns the wires of these nodes of the graph. */
  int[] wiresOf(int[] graphNodes, Graph graph) {
    return Permutations.then(
        graphNodes, Permutations.inverse(Permutations.completed(nodes, graph.size())));
  }

  /** Returns the tree as a graph on its wires. */
  Graph asGraph() {
    List<List<Integer>> lists = new ArrayList<>();
    for (int wire = 0; wire < size(); wire++) {
      lists.add(new ArrayList<>());
      if (wire > 0) {
        lists.get(wire).add(parents[wire]);
        lists.get(parents[wire]).add(wire);
      }
    }
    return new Graph(
        lists.stream().map(list -> list.stream().mapToInt(i -> i).toArray()).toArray(int[][]::new));
  }
}
