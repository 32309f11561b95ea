package dev.qpare.passes.shared.graph;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Brings tokens home by swaps, at most four times as many as needed (Miltzow et al., arXiv
 * 1602.05150). It follows each token's next step until that closes a cycle, which it turns, or
 * meets a token that is at home, which must step aside.
 */
public final class TokenSwapping {
  private TokenSwapping() {}

  /** Returns the edges to swap on, to get from one placement to another. */
  public static List<Integer> between(Graph graph, int[] from, int[] to) {
    List<Integer> swaps = new ArrayList<>();
    int[] nodes = from.clone();
    int[] tokens = Permutations.inverse(nodes);
    int[] walk = new int[graph.size() + 1];
    int[] places = new int[graph.size()];
    while (!Arrays.equals(nodes, to)) {
      int length = 0;
      int at = nodes[Arrays.mismatch(nodes, to)];
      while (to[tokens[at]] != at && (places[at] >= length || walk[places[at]] != at)) {
        places[at] = length;
        walk[length++] = at;
        at = towards(graph, at, to[tokens[at]]);
      }
      boolean blocked = to[tokens[at]] == at;
      walk[length] = at;
      int first = blocked ? length - 1 : places[at];
      for (int k = blocked ? length : length - 1; k > first; k--) {
        swaps.add(graph.edge(walk[k - 1], walk[k]));
        Permutations.exchange(nodes, tokens, walk[k - 1], walk[k]);
      }
    }
    return swaps;
  }

  /** Returns the neighbour of a node that is nearer to a goal. */
  public static int towards(Graph graph, int node, int goal) {
    char[] distance = graph.distancesFrom(goal);
    int k = 0;
    while (distance[graph.neighbours(node)[k]] >= distance[node]) {
      k++;
    }
    return graph.neighbours(node)[k];
  }
}
