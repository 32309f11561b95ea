package dev.qpare.passes.parity;

import java.util.BitSet;

/**
 * A cost-guided parity network, after Vandaele, Martiel and Goubault de Brugière (arXiv
 * 2104.00934): it makes the lightest parity next, by the CNOTs that leave all others lightest. The
 * rows of the wanted output map can count among those others, which points the network at it.
 */
final class GreedyNetwork {
  private GreedyNetwork() {}

  static ParityNetwork synthesize(BitSet[] parities, BitSet[] steering, int wireCount) {
    BitSet[] all = new BitSet[parities.length + steering.length];
    System.arraycopy(parities, 0, all, 0, parities.length);
    System.arraycopy(steering, 0, all, parities.length, steering.length);
    BitSet[] rows = Matrices.copy(all);
    BitSet[] columns = Matrices.transpose(rows, wireCount);
    ParityNetwork network = new ParityNetwork();
    for (int next; (next = lightest(rows, parities.length, columns)) >= 0; ) {
      int[] support = rows[next].stream().toArray();
      int control = 0;
      int target = 0;
      int least = Integer.MAX_VALUE;
      for (int from : support) {
        for (int to : support) {
          int change =
              PathState.sum(columns[from], columns[to]).cardinality() - columns[from].cardinality();
          if (from != to && change < least) {
            least = change;
            control = from;
            target = to;
          }
        }
      }
      network.add(control, target);
      columns[control].xor(columns[target]);
      for (int k = columns[target].nextSetBit(0); k >= 0; k = columns[target].nextSetBit(k + 1)) {
        rows[k].flip(control);
      }
    }
    return network;
  }

  /** Clears the parities that are on a wire, and returns the lightest of the rest, or -1. */
  private static int lightest(BitSet[] rows, int count, BitSet[] columns) {
    int lightest = -1;
    int least = Integer.MAX_VALUE;
    for (int k = 0; k < count; k++) {
      int weight = rows[k].cardinality();
      if (weight == 1) {
        columns[rows[k].nextSetBit(0)].clear(k);
        rows[k].clear();
      } else if (weight > 1 && weight < least) {
        least = weight;
        lightest = k;
      }
    }
    return lightest;
  }
}
