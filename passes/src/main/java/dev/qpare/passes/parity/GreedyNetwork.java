package dev.qpare.passes.parity;

/**
 * A cost-guided parity network, after Vandaele, Martiel and Goubault de Brugière (arXiv
 * 2104.00934): it makes the lightest parity next, by the CNOTs that leave all others lightest.
 * Counting the rows of the output map among those others points the network at it.
 */
final class GreedyNetwork {
  private GreedyNetwork() {}

  /** Gives up, with an incomplete network, once it has {@code limit} CNOTs. */
  static ParityNetwork synthesize(Pending pending, Relations relations, int wireCount, int limit) {
    while (pending.network.size() < limit) {
      int next = lightest(pending, relations.after(pending.network, wireCount));
      if (next < 0) {
        break;
      }
      int[] support = pending.get(next).stream().toArray();
      int control = 0;
      int target = 0;
      int least = Integer.MAX_VALUE;
      for (int from : support) {
        for (int to : support) {
          int change = from == to ? Integer.MAX_VALUE : pending.change(from, to);
          if (change < least) {
            least = change;
            control = from;
            target = to;
          }
        }
      }
      pending.apply(control, target);
    }
    return pending.network;
  }

  /** Returns the lightest parity that is left, or -1. Each takes its lightest solution first. */
  private static int lightest(Pending pending, Relations relations) {
    int lightest = -1;
    int least = Integer.MAX_VALUE;
    for (int k = 0; k < pending.count(); k++) {
      if (!relations.isEmpty() && !pending.get(k).isEmpty()) {
        pending.set(k, relations.lightest(pending.get(k)));
      }
      int weight = pending.get(k).cardinality();
      if (weight > 0 && weight < least) {
        least = weight;
        lightest = k;
      }
    }
    return lightest;
  }
}
