package dev.qpare.passes.algebra;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * Solves E^T w = y for an encoder E whose rows, the wires' values, may depend on each other
 * (section 4.2 of the paper). The inverse is kept as the row operations that bring E to echelon
 * form, so this is also the Gaussian elimination for ranks, spans and null spaces.
 */
public final class GeneralizedInverse {
  private final List<BitSet> echelon = new ArrayList<>();
  private final List<BitSet> combinations = new ArrayList<>();

  private final List<BitSet> zeroSums = new ArrayList<>();
  private int rowCount;

  public GeneralizedInverse(BitSet[] encoder) {
    for (BitSet row : encoder) {
      addRow(row);
    }
  }

  /** Adds the next wire's value, and returns whether it is independent of the others. */
  public boolean addRow(BitSet row) {
    BitSet rest = (BitSet) row.clone();
    BitSet combination = reduce(rest);
    combination.set(rowCount++);
    if (rest.isEmpty()) {
      zeroSums.add(combination);
    } else {
      echelon.add(rest);
      combinations.add(combination);
    }
    return !rest.isEmpty();
  }

  public boolean spans(BitSet parity) {
    return remainder(parity).isEmpty();
  }

  /** Returns what is left of a parity after elimination. */
  public BitSet remainder(BitSet parity) {
    BitSet rest = (BitSet) parity.clone();
    reduce(rest);
    return rest;
  }

  /** Returns a basis of the sets of rows that add up to zero. */
  public BitSet[] zeroSums() {
    return zeroSums.toArray(new BitSet[0]);
  }

  public int rank() {
    return echelon.size();
  }

  /** Returns a set of wires whose values add up to a parity, which must be in their span. */
  public BitSet solve(BitSet parity) {
    BitSet rest = (BitSet) parity.clone();
    BitSet wires = reduce(rest);
    if (!rest.isEmpty()) {
      throw new IllegalArgumentException("the parity cannot be computed from these wires");
    }
    return wires;
  }

  public BitSet[] solveAll(BitSet[] parities) {
    return Arrays.stream(parities).map(this::solve).toArray(BitSet[]::new);
  }

  private BitSet reduce(BitSet vector) {
    BitSet used = new BitSet();
    for (int k = 0; k < echelon.size(); k++) {
      if (vector.get(echelon.get(k).nextSetBit(0))) {
        vector.xor(echelon.get(k));
        used.xor(combinations.get(k));
      }
    }
    return used;
  }
}
