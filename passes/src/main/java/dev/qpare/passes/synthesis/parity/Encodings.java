package dev.qpare.passes.synthesis.parity;

import dev.qpare.passes.algebra.GeneralizedInverse;
import java.util.Arrays;
import java.util.BitSet;

/** Moves wires from one set of values to another that spans the same parities. */
public final class Encodings {
  private Encodings() {}

  public static ParityNetwork between(BitSet[] from, BitSet[] to) {
    if (Arrays.equals(from, to)) {
      return new ParityNetwork();
    }
    GeneralizedInverse inverse = new GeneralizedInverse(from);
    ParityNetwork network = toEchelon(from, inverse);
    network.addAll(toEchelon(to, inverse).reversed());
    return network;
  }

  /** Returns CNOTs that leave each basis vector on its own wire, and the spare wires constant. */
  private static ParityNetwork toEchelon(BitSet[] values, GeneralizedInverse inverse) {
    BitSet[] rows = inverse.solveAll(values);
    ParityNetwork steps = new ParityNetwork();
    BitSet pivots = new BitSet();
    for (int column = 0; column < rows.length; column++) {
      for (int row = 0; row < rows.length && !rows[column].get(column); row++) {
        if (!pivots.get(row) && rows[row].get(column)) {
          steps.addApplying(row, column, rows);
        }
      }
      pivots.set(column, rows[column].get(column));
      for (int row = 0; row < rows.length; row++) {
        if (row != column && rows[row].get(column)) {
          steps.addApplying(column, row, rows);
        }
      }
    }
    return steps;
  }
}
