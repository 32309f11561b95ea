package dev.qpare.passes.targets.routing.swaps;

import dev.qpare.passes.algebra.Xorshift;
import dev.qpare.passes.shared.graph.Graph;
import dev.qpare.passes.shared.graph.Interactions;
import dev.qpare.passes.shared.graph.Permutations;
import dev.qpare.passes.synthesis.beam.Beam;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Places the qubits one at a time by a beam search, so that as much weight as it can lies on
 * coupled pairs. Annealing leaves a large lattice twisted; this grows it from the middle, a ring at
 * a time, so that a wrong turn shows within a few steps.
 */
public final class NearEmbedding {
  private static final int MOST_CHOICES = 8;
  // What a qubit pays, in mean pairs, for each step that it lies too far in or out.
  private static final double OUTLYING = 0.05;

  private final class Partial extends Beam.State<Partial> {
    final char[] nodes = new char[order.length];
    final long[] taken = new long[graph.size() / Long.SIZE + 1];
    int count;
    float cost;
    long hash;

    @Override
    public void become(Partial other) {
      System.arraycopy(other.nodes, 0, nodes, 0, other.count);
      System.arraycopy(other.taken, 0, taken, 0, taken.length);
      count = other.count;
      cost = other.cost;
      hash = other.hash;
    }

    @Override
    public void apply(int node) {
      cost += price(this, node);
      hash = hashAfter(node);
      nodes[count++] = (char) node;
      taken[node >>> 6] |= 1L << node;
    }

    boolean isFree(int node) {
      return (taken[node >>> 6] >>> node & 1) == 0;
    }

    long hashAfter(int node) {
      long mixed = (hash + node + 1) * 0x9E3779B97F4A7C15L;
      return mixed ^ mixed >>> 29;
    }
  }

  private final Interactions pairs;
  private final Graph graph;
  private final int[] order;
  private final int[] ranks;
  private final int[][] nearest;
  private final float[] qubitRemoteness;
  private final float[] nodeRemoteness;
  private final float outlying;
  // For the qubit in hand: the ranks of its placed partners, the heaviest first, and their weights.
  private int[] partners = {};
  private float[] weights = {};

  private NearEmbedding(Interactions pairs, Graph pattern, Graph graph, Xorshift random) {
    this.pairs = pairs;
    this.graph = graph;
    qubitRemoteness = remoteness(pattern);
    nodeRemoteness = remoteness(graph);
    order = RingOrder.of(pairs, pattern, random);
    ranks = Permutations.inverse(Permutations.completed(order, pattern.size()));
    nearest = new int[graph.size()][];
    double total =
        Arrays.stream(order).mapToDouble(q -> Arrays.stream(pairs.weights(q)).sum()).sum();
    outlying = (float) (OUTLYING * total / Math.max(1, 2 * pattern.edgeCount()));
  }

  /**
   * Returns a permutation of the graph's nodes, the qubits first, that leaves every qubit with a
   * partner in the part where the given placement has it.
   *
   * @param pattern those of the pairs that are likely to be coupled
   */
  public static int[] find(
      Interactions pairs, Graph pattern, Graph graph, int[] given, int width, Xorshift random) {
    return new NearEmbedding(pairs, pattern, graph, random).run(given, width);
  }

  private int[] run(int[] given, int width) {
    Beam<Partial> beam = new Beam<>(new Partial(), Partial::new);
    for (int qubit : order) {
      takeInHand(qubit);
      List<Partial> states = beam.states();
      for (int k = 0; k < states.size(); k++) {
        Partial state = states.get(k);
        int[] near = nearestTo(partners.length == 0 ? given[qubit] : state.nodes[partners[0]]);
        int choices = partners.length == 0 && k == 0 ? near.length : MOST_CHOICES;
        char[] distance = graph.distancesFrom(near[0]);
        for (int i = 0, found = 0; i < near.length && found < choices; i++) {
          if (found > 0 && partners.length > 0 && distance[near[i]] > 2) {
            break;
          }
          if (state.isFree(near[i])) {
            found++;
            beam.offer(k, near[i], state.cost + price(state, near[i]));
          }
        }
      }
      beam.step(width, Partial::hashAfter);
    }
    int[] nodes = new int[ranks.length];
    Partial best = beam.states().get(0);
    Arrays.setAll(nodes, qubit -> ranks[qubit] < order.length ? best.nodes[ranks[qubit]] : -1);
    return Permutations.completed(nodes, graph.size());
  }

  private void takeInHand(int qubit) {
    int[] all = pairs.graph().neighbours(qubit);
    double[] heft = pairs.weights(qubit);
    List<Integer> placed =
        IntStream.range(0, all.length)
            .filter(k -> ranks[all[k]] < ranks[qubit])
            .boxed()
            .sorted(Comparator.comparingDouble(k -> -heft[k]))
            .limit(MOST_CHOICES)
            .toList();
    partners = new int[placed.size()];
    weights = new float[placed.size()];
    for (int k = 0; k < partners.length; k++) {
      partners[k] = ranks[all[placed.get(k)]];
      weights[k] = (float) heft[placed.get(k)];
    }
  }

  private float price(Partial state, int node) {
    char[] distance = graph.distancesFrom(node);
    float price = outlying * Math.abs(qubitRemoteness[order[state.count]] - nodeRemoteness[node]);
    for (int k = 0; k < partners.length; k++) {
      price += weights[k] * (float) (distance[state.nodes[partners[k]]] - 1);
    }
    return price;
  }

  private int[] nearestTo(int node) {
    if (nearest[node] == null) {
      nearest[node] = graph.nearestTo(node);
    }
    return nearest[node];
  }

  /** Returns each node's mean distance within its part, less the least there. */
  private static float[] remoteness(Graph graph) {
    float[] means = new float[graph.size()];
    for (int[] part : graph.parts()) {
      float least = Float.MAX_VALUE;
      for (int node : part) {
        char[] distance = graph.distancesFrom(node);
        long sum = 0;
        for (int other : part) {
          sum += distance[other];
        }
        means[node] = (float) sum / (float) part.length;
        least = Math.min(least, means[node]);
      }
      for (int node : part) {
        means[node] -= least;
      }
    }
    return means;
  }
}
