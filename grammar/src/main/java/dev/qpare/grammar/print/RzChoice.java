package dev.qpare.grammar.print;

import dev.qpare.ir.Angle;
import dev.qpare.ir.Block;
import dev.qpare.ir.BlockBuilder;
import dev.qpare.ir.Gate;
import java.util.BitSet;
import java.util.List;

/**
 * Chooses the phase gates to write as {@code rz}. That is {@code p} with a global phase, so in
 * OpenQASM 3 the right choice often leaves no {@code gphase} to state.
 */
final class RzChoice {
  private static final int MOST_SEARCHED = 10;

  private final Block block;
  private final boolean habit;
  private final BitSet rotations = new BitSet();
  private final BitSet chosen = new BitSet();

  private RzChoice(Block block, boolean habit) {
    this.block = block;
    this.habit = habit;
    for (int op = 0; op < block.size(); op++) {
      if (block.gate(op) == Gate.P) {
        rotations.set(op);
      }
    }
  }

  /** Returns an equal block; {@code habit} says that its source wrote only {@code rz}. */
  static Block apply(Block block, boolean habit) {
    Block inner = block.mapRegions(region -> apply(region, habit));
    return inner.globalPhase().isWholeTurns() ? inner : new RzChoice(inner, habit).rewrite();
  }

  private Block rewrite() {
    chosen.or(rotations);
    if (!clearsPhase() && !someSubsetClearsPhase()) {
      chosen.clear();
      if (habit) {
        chosen.or(rotations);
      }
    }
    Angle left = phaseLeft();
    boolean negate = left.eighths() == 4;
    if (chosen.isEmpty() && !negate && left.equals(block.globalPhase())) {
      return block;
    }
    BlockBuilder out = BlockBuilder.forRewriting(block, block.size());
    for (int op = 0; op < block.size(); op++) {
      if (chosen.get(op) || (negate && block.gate(op) == Gate.RZ)) {
        Angle angle = chosen.get(op) ? block.phaseOf(op) : block.angles(op).get(0);
        if (negate) {
          // A whole turn of rz is a phase of pi.
          angle = angle.plus(Angle.ofPi(angle.isSymbolic() || angle.radians() < 0 ? 2 : -2, 1));
          left = Angle.ZERO;
          negate = false;
        }
        out.at(block, op).append(Gate.RZ, List.of(angle), block.wires(op));
      } else {
        out.copy(block, op);
      }
    }
    return out.addGlobalPhase(left).build();
  }

  private Angle phaseLeft() {
    Angle left = block.globalPhase();
    for (int op = chosen.nextSetBit(0); op >= 0; op = chosen.nextSetBit(op + 1)) {
      left = left.plus(block.phaseOf(op).half());
    }
    return left.plus(left).snapped(Angle.DEFAULT_TOLERANCE).half().reduced();
  }

  private boolean someSubsetClearsPhase() {
    int[] ops = rotations.stream().limit(MOST_SEARCHED + 1).toArray();
    for (int subset = (1 << ops.length) - 2; subset >= 0 && ops.length <= MOST_SEARCHED; subset--) {
      for (int i = 0; i < ops.length; i++) {
        chosen.set(ops[i], ((subset >> i) & 1) != 0);
      }
      if (clearsPhase()) {
        return true;
      }
    }
    return false;
  }

  /** Returns whether the choice leaves a sign at most, if need be with some of s, t and z added. */
  private boolean clearsPhase() {
    Angle left = phaseLeft();
    int missing = left.plus(left).negate().eighths();
    if (missing <= 0 || !habit) {
      return missing == 0;
    }
    // By the sum of their angles in eighths of a turn, the first gates found to have it.
    BitSet[] sums = new BitSet[8];
    sums[0] = new BitSet();
    for (int op = 0; op < block.size() && sums[missing] == null; op++) {
      Gate gate = block.gate(op);
      if (gate != null && gate != Gate.P && gate.isPhase()) {
        BitSet[] before = sums.clone();
        for (int sum = 0; sum < sums.length; sum++) {
          int next = (sum + block.phaseOf(op).eighths()) % sums.length;
          if (before[sum] != null && sums[next] == null) {
            sums[next] = (BitSet) before[sum].clone();
            sums[next].set(op);
          }
        }
      }
    }
    if (sums[missing] != null) {
      chosen.or(sums[missing]);
    }
    return sums[missing] != null;
  }
}
