package dev.qpare.passes.checker.gadgets;

import dev.qpare.ir.Angle;
import dev.qpare.ir.Block;
import dev.qpare.ir.Gate;
import dev.qpare.ir.evaluation.Draft;
import java.util.Arrays;
import java.util.BitSet;

/**
 * Guesses the phase between the two outcomes of a corrected measurement in the X basis. Nothing can
 * observe it, so a wrong guess only costs the proof: the discarded qubit then does not end as zero.
 */
final class Coin {
  private static final int MOST_STEPS = 50_000;

  private final BitSet ones = new BitSet();
  private Angle phase = Angle.ZERO;

  private Coin() {}

  /**
   * Follows two basis states that the correction exchanges back to where they parted, and compares
   * their phases.
   */
  static Angle phaseOf(Block block, int branch) {
    Block correction = block.instruction(branch).regions().get(0);
    Coin plain = new Coin();
    Coin flipped = new Coin();
    for (int op = 0; op < correction.size(); op++) {
      flipped.step(correction, op, Draft.wiresOf(correction, op, block.wires(branch)));
    }
    Angle own = flipped.phase;
    flipped.phase = Angle.ZERO;
    int first = Math.max(0, branch - MOST_STEPS);
    for (int op = branch - 1; op >= first && !flipped.ones.equals(plain.ones); op--) {
      int[] wires = block.wires(op);
      plain.step(block, op, wires);
      flipped.step(block, op, wires);
      if (block.gate(op) == Gate.H) {
        flipped.ones.set(wires[0], plain.ones.get(wires[0]));
      }
    }
    Angle guess = own.plus(plain.phase).minus(flipped.phase);
    return guess.eighths() < 0 ? Angle.ZERO : guess;
  }

  private void step(Block block, int op, int[] wires) {
    Gate gate = block.gate(op);
    if (gate == Gate.X || (gate == Gate.CX && ones.get(wires[0]))) {
      ones.flip(wires[wires.length - 1]);
    } else if (gate != null && Arrays.stream(wires).allMatch(ones::get)) {
      phase =
          phase.plus(gate.isPhase() ? block.phaseOf(op) : gate == Gate.CZ ? Angle.PI : Angle.ZERO);
    }
  }
}
