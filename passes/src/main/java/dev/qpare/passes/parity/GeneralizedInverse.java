package dev.qpare.passes.parity;

import java.util.ArrayList;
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

  GeneralizedInverse(BitSet[] encoder) {
    for (int wire = 0; wire < encoder.length; wire++) {
      BitSet rest = (BitSet) encoder[wire].clone();
      BitSet combination = reduce(rest);
      if (!rest.isEmpty()) {
        combination.set(wire);
        echelon.add(rest);
        combinations.add(combination);
      }
    }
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
