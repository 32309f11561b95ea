package dev.qpare.passes.parity;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * Solves E^T w = y for an encoder E whose rows, the wires' values, may depend on each other
 * (section 4.2 of the paper). The inverse is kept as the row operations that bring E to echelon
 * form.
 */
final class GeneralizedInverse {
  private final List<BitSet> echelon = new ArrayList<>();
  private final List<BitSet> combinations = new ArrayList<>();

  private final List<BitSet> zeroSums = new ArrayList<>();
  private int rowCount;

  GeneralizedInverse(BitSet[] encoder) {
    for (BitSet row : encoder) {
      addRow(row);
    }
  }

  /** Adds the next wire's value, and returns whether it is independent of the others. */
  boolean addRow(BitSet row) {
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

  boolean spans(BitSet parity) {
    return remainder(parity).isEmpty();
  }

  /** Returns what is left of a parity after elimination. */
  BitSet remainder(BitSet parity) {
    BitSet rest = (BitSet) parity.clone();
    reduce(rest);
    return rest;
  }

  Relations relations() {
    return new Relations(zeroSums.toArray(new BitSet[0]));
  }

  int rank() {
    return echelon.size();
  }

  /** Returns a set of wires whose values add up to a parity, which must be in their span. */
  BitSet solve(BitSet parity) {
    BitSet rest = (BitSet) parity.clone();
    BitSet wires = reduce(rest);
    if (!rest.isEmpty()) {
      throw new IllegalArgumentException("the parity cannot be computed from these wires");
    }
    return wires;
  }

  BitSet[] solveAll(BitSet[] parities) {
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
