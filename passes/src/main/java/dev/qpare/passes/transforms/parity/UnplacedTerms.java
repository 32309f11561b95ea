package dev.qpare.passes.transforms.parity;

import dev.qpare.ir.Angle;
import dev.qpare.ir.Block;
import dev.qpare.ir.BlockBuilder;
import dev.qpare.ir.Gate;
import dev.qpare.passes.algebra.ParityTable;
import dev.qpare.passes.algebra.ParityTracker;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Supplier;

/**
 * The phase terms of a whole block that are still to be placed. A term may go wherever its parity
 * is on a wire, and is due at the last CNOT that brings it there.
 */
final class UnplacedTerms {
  static final int NONE = -1;

  private final ParityTable terms = new ParityTable();
  private final List<Angle> angles = new ArrayList<>();
  private final BitSet unplaced = new BitSet();
  // By CNOT, the term that it makes; and by term, the last place in the order at which one does.
  private final int[] madeBy;
  private final int[] lastPlaces;
  private Angle constant = Angle.ZERO;
  private int rotationsMerged;

  /** The states must all start alike. */
  UnplacedTerms(Block block, int[] order, Supplier<PathState> states, double tolerance) {
    PathState first = states.get();
    for (int op : order) {
      first.apply(op);
      Gate gate = block.gate(op);
      if (gate != null && gate.isPhase()) {
        add(block.phaseOf(op), first.wires, block.wire(op, 0));
      }
    }
    for (int term = 0; term < angles.size(); term++) {
      angles.set(term, angles.get(term).reduced().snapped(tolerance));
      unplaced.set(term, !angles.get(term).isWholeTurns());
      rotationsMerged -= angles.get(term).isClifford() ? 0 : 1;
    }
    madeBy = new int[block.size()];
    lastPlaces = new int[angles.size()];
    PathState second = states.get();
    for (int place = 0; place < order.length; place++) {
      int op = order[place];
      second.apply(op);
      madeBy[op] = block.gate(op) == Gate.CX ? termOn(second.wires, block.wire(op, 1)) : NONE;
      if (madeBy[op] != NONE) {
        lastPlaces[madeBy[op]] = place;
      }
    }
  }

  private void add(Angle angle, ParityTracker wires, int wire) {
    boolean negated = wires.isNegated(wire);
    constant = negated ? constant.plus(angle).reduced() : constant;
    rotationsMerged += angle.isClifford() ? 0 : 1;
    if (!wires.isConstant(wire)) {
      int term = terms.firstOr(wires.high(wire), wires.low(wire), angles.size());
      if (term == angles.size()) {
        angles.add(Angle.ZERO);
      }
      angles.set(term, angles.get(term).plus(negated ? angle.negate() : angle));
    }
  }

  Angle constant() {
    return constant;
  }

  /** Returns whether the terms have fewer rotations that are not Clifford than the block. */
  boolean savesRotations() {
    return rotationsMerged > 0;
  }

  /** Returns the unplaced term of a parity, or {@link #NONE}. */
  int termOf(BitSet parity) {
    long[] words = Arrays.copyOf(parity.toLongArray(), ParityTracker.FINGERPRINT_WORDS);
    return ifUnplaced(terms.get(words[0], words[1]));
  }

  boolean isClifford(int term) {
    return angles.get(term).isClifford();
  }

  /** Returns whether the CNOT at a place in the order is the last to make an unplaced term. */
  boolean isDue(int op, int place) {
    return ifUnplaced(madeBy[op]) != NONE && lastPlaces[madeBy[op]] == place;
  }

  /** Writes the term, if any, of the parity that a wire now holds. */
  void place(ParityTracker wires, int wire, BlockBuilder out) {
    int term = termOn(wires, wire);
    if (term != NONE) {
      unplaced.clear(term);
      Angle angle = angles.get(term);
      if (wires.isNegated(wire)) {
        out.addGlobalPhase(angle).phase(angle.negate(), wire);
      } else {
        out.phase(angle, wire);
      }
    }
  }

  void checkAllPlaced() {
    if (!unplaced.isEmpty()) {
      throw new IllegalStateException(unplaced.cardinality() + " phase terms found no place");
    }
  }

  private int termOn(ParityTracker wires, int wire) {
    return ifUnplaced(terms.get(wires.high(wire), wires.low(wire)));
  }

  private int ifUnplaced(int term) {
    return term != NONE && unplaced.get(term) ? term : NONE;
  }
}
