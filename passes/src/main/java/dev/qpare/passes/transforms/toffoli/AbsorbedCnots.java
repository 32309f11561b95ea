package dev.qpare.passes.transforms.toffoli;

import java.util.Arrays;
import java.util.BitSet;

/**
 * Finds each CNOT from a Toffoli's target to one of its controls that directly precedes it, as in a
 * controlled swap. That and the Toffoli's own first CNOT are together only one.
 */
final class AbsorbedCnots {
  static final int NONE = -1;

  private final BitSet absorbed = new BitSet();
  // By the slot of a Toffoli, whether its first or its second control has such a CNOT.
  private final BitSet[] byControl = {new BitSet(), new BitSet()};

  /** Takes the slots before which a grid is written. It reads its wires, so no CNOT may pass it. */
  AbsorbedCnots(Terms terms, ToffoliSites sites, BitSet grids) {
    int[] latest = new int[terms.wireCount];
    Arrays.fill(latest, NONE);
    for (int slot = 0, site = 0, lastGrid = 0; slot < terms.size(); slot++) {
      lastGrid = grids.get(slot) ? slot : lastGrid;
      if (terms.kind(slot) == Terms.Kind.TOFFOLI && !sites.isPaired(site++)) {
        int target = terms.literal(slot, 2);
        int before = latest[Parity.wire(target)];
        for (int index = 0; index < 2 && before >= lastGrid; index++) {
          int control = terms.literal(slot, index);
          if (latest[Parity.wire(control)] == before && flipsBoth(terms, before, control, target)) {
            absorbed.set(before);
            byControl[index].set(slot);
          }
        }
      }
      for (int i = 0; i < terms.kind(slot).arity; i++) {
        latest[Parity.wire(terms.literal(slot, i))] = slot;
      }
    }
  }

  private static boolean flipsBoth(Terms terms, int slot, int one, int other) {
    int first = Parity.conjugate(terms.literal(slot, 0));
    int second = Parity.conjugate(terms.literal(slot, 1));
    return terms.kind(slot) == Terms.Kind.CLIFFORD
        && ((first == one && second == other) || (first == other && second == one));
  }

  /** Returns whether the term in a slot is left for a later Toffoli to write. */
  boolean isAbsorbed(int slot) {
    return absorbed.get(slot);
  }

  /** Returns the index of the control at which the Toffoli in a slot absorbs a CNOT, or none. */
  int controlOf(int slot) {
    return byControl[0].get(slot) ? 0 : byControl[1].get(slot) ? 1 : NONE;
  }
}
