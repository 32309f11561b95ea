package dev.qpare.passes.shared.graph;

import dev.qpare.passes.algebra.Xorshift;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Starting placements for a router. Each is a permutation of the graph's nodes, the qubits first,
 * and leaves every qubit with a partner in the part of the graph where the given placement has it.
 */
public final class Placements {
  private static final double COOLING = 0.03;
  private static final int TRIES_PER_QUBIT = 150;

  private Placements() {}

  /** An order of the qubits, and whether its ends are to meet. */
  public enum Tour {
    /** Their own order, which is often a chain's. */
    OWN,
    /** Always on to the closest partner. */
    CHAINED,
    /** The same, round a ring of the graph where it has one. */
    RING,
    /** By their distance from an outlying qubit, which folds a ring or a lattice flat. */
    SWEPT
  }

  /** Lays the qubits along a tour of each part. */
  public static int[] alongTour(
      Interactions pairs, Graph graph, int[] given, Tour kind, Xorshift random) {
    int[] order =
        switch (kind) {
          case OWN -> Permutations.identity(pairs.graph().size());
          case CHAINED, RING -> chained(pairs, random);
          case SWEPT -> swept(pairs.graph(), random);
        };
    return inOrder(pairs, graph, given, order, kind == Tour.RING, random);
  }

  /** Lays the qubits, in this order, along a path of each part, or round a ring if it has one. */
  public static int[] inOrder(
      Interactions pairs, Graph graph, int[] given, int[] order, boolean ring, Xorshift random) {
    int[] partOf = new int[graph.size()];
    List<int[]> parts = graph.parts();
    List<List<Integer>> members = new ArrayList<>();
    for (int[] part : parts) {
      IntStream.of(part).forEach(node -> partOf[node] = members.size());
      members.add(new ArrayList<>());
    }
    for (int qubit : order) {
      if (pairs.graph().neighbours(qubit).length > 0) {
        members.get(partOf[given[qubit]]).add(qubit);
      }
    }
    int[] nodes = new int[pairs.graph().size()];
    Arrays.fill(nodes, -1);
    for (int k = 0; k < parts.size(); k++) {
      List<Integer> qubits = members.get(k);
      if (!qubits.isEmpty()) {
        int[] part = parts.get(k);
        int start = part[random.below(part.length)];
        int[] path =
            ring ? LongPath.ring(graph, start, qubits.size(), TRIES_PER_QUBIT, random) : new int[0];
        if (path.length == 0) {
          path = LongPath.find(graph, start, qubits.size(), TRIES_PER_QUBIT, random);
        }
        int[] tour = LongPath.tour(graph, path, qubits.size());
        IntStream.range(0, tour.length).forEach(i -> nodes[qubits.get(i)] = tour[i]);
      }
    }
    return Permutations.completed(nodes, graph.size());
  }

  private static int[] swept(Graph graph, Xorshift random) {
    return graph.parts().stream()
        .map(
            part ->
                part.length == 1
                    ? part
                    : graph.nearestTo(graph.farFrom(part[random.below(part.length)])))
        .flatMapToInt(Arrays::stream)
        .toArray();
  }

  /** A depth-first walk from an outlying qubit of each part, along the heaviest pairs. */
  private static int[] chained(Interactions pairs, Xorshift random) {
    Graph graph = pairs.graph();
    int[] order = new int[graph.size()];
    int[] stack = new int[graph.size()];
    boolean[] seen = new boolean[graph.size()];
    int count = 0;
    for (int[] part : graph.parts()) {
      int depth = 0;
      int next = part.length == 1 ? part[0] : graph.farFrom(part[random.below(part.length)]);
      while (next >= 0 || --depth > 0) {
        if (next >= 0) {
          seen[next] = true;
          order[count++] = next;
          stack[depth++] = next;
        }
        next = heaviestUnseen(pairs, stack[depth - 1], seen);
      }
    }
    return order;
  }

  private static int heaviestUnseen(Interactions pairs, int qubit, boolean[] seen) {
    int[] partners = pairs.graph().neighbours(qubit);
    int best = -1;
    for (int k = 0; k < partners.length; k++) {
      if (!seen[partners[k]]
          && (best < 0 || pairs.weights(qubit)[k] > pairs.weights(qubit)[best])) {
        best = k;
      }
    }
    return best < 0 ? -1 : partners[best];
  }

  /**
   * Anneals the weighted distance of all pairs.
   *
   * @param heat the starting temperature, as a share of a qubit's mean weight
   * @param work how many pairs may be looked at
   */
  public static int[] annealed(
      Interactions pairs, Graph graph, int[] start, double heat, long work, Xorshift random) {
    Graph partners = pairs.graph();
    int[] busy =
        IntStream.range(0, partners.size())
            .filter(qubit -> partners.neighbours(qubit).length > 0)
            .toArray();
    int[] nodes = start.clone();
    int[] tokens = Permutations.inverse(nodes);
    double total = 0;
    for (int qubit : busy) {
      total += Arrays.stream(pairs.weights(qubit)).sum();
    }
    if (busy.length == 0) {
      return nodes;
    }
    long moves = work / (8 + 4L * partners.edgeCount() / busy.length);
    double temperature = heat * total / busy.length;
    double cooling = StrictMath.pow(COOLING, 1.0 / moves);
    for (long move = 0; move < moves; move++, temperature *= cooling) {
      int qubit = busy[random.below(busy.length)];
      int[] others = partners.neighbours(qubit);
      int from = nodes[qubit];
      int beside = random.below(3) == 0 ? from : nodes[others[random.below(others.length)]];
      int to = graph.neighbours(beside)[random.below(graph.neighbours(beside).length)];
      double change =
          change(pairs, graph, nodes, qubit, to) + change(pairs, graph, nodes, tokens[to], from);
      if (change <= 0
          || (change < 8 * temperature && change < -temperature * StrictMath.log(random.unit()))) {
        Permutations.exchange(nodes, tokens, from, to);
      }
    }
    return nodes;
  }

  private static double change(Interactions pairs, Graph graph, int[] nodes, int token, int to) {
    if (token >= pairs.graph().size()) {
      return 0;
    }
    char[] before = graph.distancesFrom(nodes[token]);
    char[] after = graph.distancesFrom(to);
    int[] partners = pairs.graph().neighbours(token);
    double[] weights = pairs.weights(token);
    double change = 0;
    for (int k = 0; k < partners.length; k++) {
      int node = nodes[partners[k]];
      change += node == to ? 0 : weights[k] * (after[node] - before[node]);
    }
    return change;
  }
}
