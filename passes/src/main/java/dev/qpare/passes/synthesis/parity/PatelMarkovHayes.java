package dev.qpare.passes.synthesis.parity;

import dev.qpare.passes.algebra.BitMatrices;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;

/** CNOTs for an invertible linear map, by Patel, Markov and Hayes (arXiv quant-ph/0302002). */
public final class PatelMarkovHayes {
  private PatelMarkovHayes() {}

  /**
   * Returns the shortest network over the useful section sizes. Row i is what wire i ends with. It
   * gives up, with an incomplete network, at {@code limit} CNOTs.
   */
  public static ParityNetwork synthesize(BitSet[] map, int limit) {
    ParityNetwork best = inSections(map, 1, limit);

    for (int section = 2; 1 << section <= 2 * map.length; section++) {
      ParityNetwork network = inSections(map, section, Math.min(limit, best.size()));
      best = network.size() < best.size() ? network : best;
    }
    return best;
  }

  public static ParityNetwork inSections(BitSet[] map, int section, int limit) {
    BitSet[] rows = BitMatrices.copy(map);
    ParityNetwork lower = clearBelowDiagonal(rows, section, limit);
    if (lower.size() >= limit) {
      return lower;
    }
    ParityNetwork upper =
        clearBelowDiagonal(BitMatrices.transpose(rows, rows.length), section, limit - lower.size());
    ParityNetwork network = new ParityNetwork();
    for (int i = 0; i < upper.size(); i++) {
      // The steps were taken on the transpose, so each CNOT turns around.
      network.add(/* control= */ upper.target(i), /* target= */ upper.control(i));
    }
    network.addAll(lower.reversed());
    return network;
  }

  private static ParityNetwork clearBelowDiagonal(BitSet[] rows, int section, int limit) {
    ParityNetwork steps = new ParityNetwork();
    for (int start = 0; start < rows.length && steps.size() < limit; start += section) {
      int end = Math.min(rows.length, start + section);
      Map<BitSet, Integer> firstWithPattern = new HashMap<>();
      for (int row = start; row < rows.length; row++) {
        int lowest = rows[row].nextSetBit(start);
        Integer twin =
            lowest < end ? firstWithPattern.putIfAbsent(rows[row].get(start, end), row) : null;
        if (twin != null) {
          steps.addApplying(twin, row, rows);
        }
      }
      for (int column = start; column < end; column++) {
        for (int row = column + 1; row < rows.length; row++) {
          if (rows[row].get(column)) {
            if (!rows[column].get(column)) {
              steps.addApplying(row, column, rows);
            }
            steps.addApplying(column, row, rows);
          }
        }
      }
    }
    return steps;
  }
}
