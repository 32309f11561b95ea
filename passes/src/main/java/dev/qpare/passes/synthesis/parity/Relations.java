package dev.qpare.passes.synthesis.parity;

import dev.qpare.passes.algebra.BitMatrices;
import dev.qpare.passes.algebra.GeneralizedInverse;
import java.util.Arrays;
import java.util.BitSet;

/**
 * The sets of encoded wires whose values add up to zero. Adding one to a parity's wires gives
 * another way to compute it, so these span the paper's solutions A^g y + (I - A^g A) w.
 */
public final class Relations {
  public static final Relations NONE = new Relations(new BitSet[0]);

  // Finding the lightest solution is NP-hard; past this many relations, a descent stands in.
  private static final int MOST_ENUMERATED = 6;

  private final BitSet[] basis;

  public Relations(BitSet[] basis) {
    this.basis = basis;
  }

  boolean isEmpty() {
    return basis.length == 0;
  }

  /** Returns the wires that are in some relation. */
  public BitSet wires() {
    BitSet wires = new BitSet();
    Arrays.stream(basis).forEach(wires::or);
    return wires;
  }

  /** Returns one set of wires for all those that have the same sum. It is linear. */
  BitSet canonical(BitSet wires) {
    return isEmpty() ? wires : new GeneralizedInverse(basis).remainder(wires);
  }

  /** Returns the relations among the wires at the end of a network. */
  Relations after(ParityNetwork network, int wireCount) {
    return isEmpty() ? this : new Relations(network.overOutputs(basis, wireCount));
  }

  /** Returns the relations among the rows of an invertible map of the wires. */
  Relations over(GeneralizedInverse map) {
    return new Relations(map.solveAll(basis));
  }

  /** Returns a set of few wires with the same sum: the given one, if none is found lighter. */
  BitSet lightest(BitSet wires) {
    BitSet best = wires;
    if (basis.length <= MOST_ENUMERATED) {
      BitSet solution = wires;
      for (int step = 1; step < 1 << basis.length; step++) {
        solution = BitMatrices.sum(solution, basis[Integer.numberOfTrailingZeros(step)]);
        best = solution.cardinality() < best.cardinality() ? solution : best;
      }
      return best;
    }
    for (int before = Integer.MAX_VALUE; best.cardinality() < before; ) {
      before = best.cardinality();
      for (BitSet relation : basis) {
        BitSet solution = relation.intersects(best) ? BitMatrices.sum(best, relation) : best;
        best = solution.cardinality() < best.cardinality() ? solution : best;
      }
    }
    return best;
  }

  /** Returns an invertible map, near the identity, that gives the wires the same values. */
  BitSet[] nearIdentity(BitSet[] map) {
    GeneralizedInverse zeroSums = new GeneralizedInverse(basis);
    BitSet[] chosen = map.clone();
    GeneralizedInverse inverse = new GeneralizedInverse(chosen);
    for (int wire = 0; wire < map.length; wire++) {
      BitSet change = (BitSet) map[wire].clone();
      change.flip(wire);
      BitSet row = zeroSums.spans(change) ? new BitSet() : (BitSet) lightest(change).clone();
      row.flip(wire);
      // The map stays invertible just if the new row depends on the one that it replaces.
      if (!row.equals(map[wire]) && inverse.solve(row).get(wire)) {
        chosen[wire] = row;
        inverse = new GeneralizedInverse(chosen);
      }
    }
    return chosen;
  }
}
