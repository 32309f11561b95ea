package dev.qpare.passes.parity;

import java.util.BitSet;

/** CNOTs for a linear map, each taking most ones out of it, for as long as that pays. */
final class GreedyLinear {
  private GreedyLinear() {}

  static ParityNetwork synthesize(BitSet[] map) {
    BitSet[] rows = Matrices.copy(map);
    ParityNetwork undone = new ParityNetwork();
    while (true) {
      int control = 0;
      int target = 0;
      int most = 0;
      for (int to = 0; to < rows.length; to++) {
        for (int from = 0; from < rows.length; from++) {
          BitSet sum = PathState.sum(rows[from], rows[to]);
          int gain = distance(rows[to], to) - distance(sum, to);
          if (from != to && gain > most) {
            most = gain;
            control = from;
            target = to;
          }
        }
      }
      if (most == 0) {
        break;
      }
      rows[target].xor(rows[control]);
      undone.add(control, target);
    }
    ParityNetwork network = PatelMarkovHayes.synthesize(rows);
    for (int i = undone.size() - 1; i >= 0; i--) {
      network.add(undone.control(i), undone.target(i));
    }
    return network;
  }

  private static int distance(BitSet row, int wire) {
    return row.cardinality() + (row.get(wire) ? -1 : 1);
  }
}
