package dev.qpare.passes.targets.routing;

import dev.qpare.passes.algebra.Xorshift;
import dev.qpare.passes.shared.graph.Graph;
import dev.qpare.passes.shared.graph.Interactions;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Looks for a cheaper placement that keeps every pair which shares a gate coupled. Again and again
 * it lifts a connected piece of the qubits, or all that hang together, and puts it down by branch
 * and bound, the cheapest node first. Its work is bounded, however dense the device.
 */
final class Relocation {
  // In nodes and pairs looked at.
  private static final long WORK_FOR_A_QUBIT = 20_000;
  private static final long MOST_WORK = 1_000_000;
  private static final int PLACEMENTS_FOR_A_QUBIT = 12;
  // The search recurses once for each qubit.
  private static final int LARGEST_PIECE = 500;
  private static final double ROUNDING = 1e-9;

  /** The price of a gate on two nodes, or of a qubit on a node. */
  interface Price {
    double of(int first, int second);
  }

  private final Interactions pairs;
  private final Graph device;
  private final Price qubitPrice;
  private final Xorshift random;
  private final double[] edgePrices;
  // By qubit and node, as far as they have been asked for.
  private final double[][] qubitPrices;
  private final double leastEdgePrice;
  private final boolean[] taken;

  private int[] nodes = {};
  private int[] piece = {};
  private int[] bestPlaces = {};
  // By depth, the least that the qubits from there on can cost.
  private double[] bounds = {};
  private double toBeat;
  private int placements;
  private long work;

  Relocation(Interactions pairs, Graph device, Price pairPrice, Price qubitPrice, Xorshift random) {
    this.pairs = pairs;
    this.device = device;
    this.qubitPrice = qubitPrice;
    this.random = random;
    edgePrices = new double[device.edgeCount()];
    Arrays.setAll(edgePrices, edge -> pairPrice.of(device.low(edge), device.high(edge)));
    leastEdgePrice = Arrays.stream(edgePrices).min().orElse(0);
    taken = new boolean[device.size()];
    qubitPrices = new double[pairs.graph().size()][];
  }

  /** Takes and returns a node for each qubit that has a partner, and -1 for the others. */
  int[] from(int[] start, double effort) {
    nodes = start.clone();
    int[] qubits = IntStream.range(0, nodes.length).filter(qubit -> nodes[qubit] >= 0).toArray();
    Arrays.stream(qubits).forEach(qubit -> taken[nodes[qubit]] = true);
    work = (long) (effort * Math.min(MOST_WORK, WORK_FOR_A_QUBIT * qubits.length));
    while (work > 0) {
      // Small pieces are tried oftener, since they cost less.
      int size = random.below(4) == 0 ? LARGEST_PIECE : 1 + random.below(4 << random.below(4));
      improve(around(qubits[random.below(qubits.length)], size));
    }
    return nodes;
  }

  /** Returns up to so many qubits, each of which has a partner before it. */
  private int[] around(int first, int size) {
    int[] found = new int[Math.min(size, nodes.length)];
    boolean[] seen = new boolean[nodes.length];
    int count = 1;
    found[0] = first;
    seen[first] = true;
    for (int k = 0; k < count; k++) {
      for (int next : pairs.graph().neighbours(found[k])) {
        if (count < found.length && !seen[next]) {
          seen[next] = true;
          found[count++] = next;
        }
      }
    }
    work -= count + nodes.length / 16;
    return Arrays.copyOf(found, count);
  }

  private void improve(int[] lifted) {
    // A piece that hangs on the rest is put down from there.
    piece = lifted.length < LARGEST_PIECE && hangsOnTheRest(lifted) ? reversed(lifted) : lifted;
    bestPlaces = Arrays.stream(piece).map(qubit -> nodes[qubit]).toArray();
    bounds = new double[piece.length + 1];
    toBeat = -ROUNDING;
    for (int depth = piece.length - 1; depth >= 0; depth--) {
      int qubit = piece[depth];
      int node = nodes[qubit];
      taken[node] = false;
      nodes[qubit] = -1;
      toBeat += price(qubit, node);
      bounds[depth] = bounds[depth + 1] + leastEdgePrice * placedWeight(qubit);
    }
    placements = PLACEMENTS_FOR_A_QUBIT * piece.length;
    place(0, 0);
    for (int depth = 0; depth < piece.length; depth++) {
      nodes[piece[depth]] = bestPlaces[depth];
      taken[bestPlaces[depth]] = true;
    }
  }

  private boolean hangsOnTheRest(int[] lifted) {
    boolean[] inside = new boolean[nodes.length];
    Arrays.stream(lifted).forEach(qubit -> inside[qubit] = true);
    int[] partners = pairs.graph().neighbours(lifted[lifted.length - 1]);
    return Arrays.stream(partners).anyMatch(partner -> !inside[partner]);
  }

  private static int[] reversed(int[] qubits) {
    return IntStream.range(0, qubits.length).map(k -> qubits[qubits.length - 1 - k]).toArray();
  }

  private void place(int depth, double cost) {
    if (depth == piece.length) {
      toBeat = cost - ROUNDING;
      Arrays.setAll(bestPlaces, k -> nodes[piece[k]]);
      return;
    }
    int qubit = piece[depth];
    int[] choices = choices(qubit);
    double[] prices = new double[choices.length];
    Arrays.setAll(
        prices, k -> taken[choices[k]] ? Double.POSITIVE_INFINITY : price(qubit, choices[k]));
    work -= choices.length;
    while (placements > 0 && work > 0) {
      int best = 0;
      for (int k = 1; k < prices.length; k++) {
        best = prices[k] < prices[best] ? k : best;
      }
      if (cost + prices[best] + bounds[depth + 1] >= toBeat) {
        return;
      }
      placements--;
      nodes[qubit] = choices[best];
      taken[choices[best]] = true;
      place(depth + 1, cost + prices[best]);
      taken[choices[best]] = false;
      nodes[qubit] = -1;
      prices[best] = Double.POSITIVE_INFINITY;
    }
  }

  /** Returns the neighbours of a placed partner's node, or if there is none, any one node. */
  private int[] choices(int qubit) {
    for (int partner : pairs.graph().neighbours(qubit)) {
      if (nodes[partner] >= 0) {
        return device.neighbours(nodes[partner]);
      }
    }
    int node = random.below(device.size());
    return device.neighbours(node).length == 0 ? new int[] {bestPlaces[0]} : new int[] {node};
  }

  /** Returns what a qubit costs on a node, with its gates to the partners that are placed. */
  private double price(int qubit, int node) {
    int[] partners = pairs.graph().neighbours(qubit);
    double price = 0;
    work -= partners.length;
    for (int k = 0; k < partners.length; k++) {
      if (nodes[partners[k]] >= 0) {
        int edge = device.edge(node, nodes[partners[k]]);
        if (edge < 0) {
          return Double.POSITIVE_INFINITY;
        }
        price += pairs.weights(qubit)[k] * edgePrices[edge];
      }
    }
    return price + priceAlone(qubit, node);
  }

  private double priceAlone(int qubit, int node) {
    if (qubitPrices[qubit] == null) {
      qubitPrices[qubit] = new double[device.size()];
      Arrays.fill(qubitPrices[qubit], Double.NaN);
    }
    if (Double.isNaN(qubitPrices[qubit][node])) {
      qubitPrices[qubit][node] = qubitPrice.of(qubit, node);
    }
    return qubitPrices[qubit][node];
  }

  private double placedWeight(int qubit) {
    int[] partners = pairs.graph().neighbours(qubit);
    double weight = 0;
    for (int k = 0; k < partners.length; k++) {
      weight += nodes[partners[k]] >= 0 ? pairs.weights(qubit)[k] : 0;
    }
    return weight;
  }
}
