package dev.qpare.passes.synthesis.parity;

import java.util.Arrays;

/**
 * A cost-guided parity network, after Vandaele, Martiel and Goubault de Brugière (arXiv
 * 2104.00934): it makes the lightest parity next, by the CNOTs that leave all others lightest and
 * fit into the earliest layers. Counting the rows of the output map among those others points the
 * network at it.
 */
final class GreedyNetwork {
  // A parity's wires are tried in pairs, so only so many are, those free first.
  private static final int MOST_CANDIDATE_WIRES = 64;
  // What a layer of waiting costs, in wires of other parities. By default it only breaks ties.
  private static final double LAYER_PRICE = 1e-6;
  private static final double LAYER_PRICE_OF_DEPTH_FIRST = 2;
  // With depth first, so many of the lightest parities are compared by when they can start.
  private static final int MOST_RIVALS = 32;

  private GreedyNetwork() {}

  /** Gives up, with an incomplete network, once it has {@code limit} CNOTs. */
  static void extend(Pending pending, Relations relations, int wireCount, int limit, Aim aim) {
    ParityNetwork network = pending.network;
    double layerPrice = aim.depthFirst() ? LAYER_PRICE_OF_DEPTH_FIRST : LAYER_PRICE;
    while (network.size() < limit) {
      aim.poll();
      lighten(pending, relations.after(network, wireCount));
      int next = lightest(pending, aim.depthFirst() ? MOST_RIVALS : 0);
      if (next < 0) {
        return;
      }
      int[] support = earliest(pending.wiresOf(next), network);
      int control = 0;
      int target = 0;
      double least = Double.MAX_VALUE;
      for (int from : support) {
        for (int to : support) {
          if (from != to) {
            double cost = pending.change(from, to) + layerPrice * network.startOf(from, to);
            if (cost < least) {
              least = cost;
              control = from;
              target = to;
            }
          }
        }
      }
      pending.apply(control, target);
    }
  }

  /** Gives each parity its lightest solution. */
  private static void lighten(Pending pending, Relations relations) {
    for (int k = 0; !relations.isEmpty() && k < pending.count(); k++) {
      if (!pending.get(k).isEmpty()) {
        pending.set(k, relations.lightest(pending.get(k)));
      }
    }
  }

  /** Returns a lightest parity that is left, or -1. */
  private static int lightest(Pending pending, int rivals) {
    int lightest = -1;
    int least = Integer.MAX_VALUE;
    for (int k = pending.firstLeft(); k < pending.count(); k++) {
      int weight = pending.weight(k);
      if (weight > 0 && weight < least) {
        least = weight;
        lightest = k;
        if (weight == 2) {
          break;
        }
      }
    }
    int earliest = Integer.MAX_VALUE;
    for (int k = lightest, left = rivals; k >= 0 && k < pending.count() && left > 0; k++) {
      if (pending.weight(k) == least) {
        left--;
        int start = Arrays.stream(pending.wiresOf(k)).map(pending.network::timeOf).max().orElse(0);
        if (start < earliest) {
          earliest = start;
          lightest = k;
        }
      }
    }
    return lightest;
  }

  private static int[] earliest(int[] wires, ParityNetwork network) {
    return wires.length <= MOST_CANDIDATE_WIRES
        ? wires
        : Arrays.stream(wires)
            .mapToLong(wire -> (long) network.timeOf(wire) << Integer.SIZE | wire)
            .sorted()
            .limit(MOST_CANDIDATE_WIRES)
            .mapToInt(key -> (int) key)
            .toArray();
  }
}
