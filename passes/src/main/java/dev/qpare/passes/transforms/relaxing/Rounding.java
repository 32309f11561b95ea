package dev.qpare.passes.transforms.relaxing;

import dev.qpare.ir.Angle;
import dev.qpare.ir.Block;
import dev.qpare.ir.BlockBuilder;

/**
 * Turns a phase gate into the nearest Clifford one. Moving an angle by d, and the global phase by
 * half of that, moves the operator by 2 sin(d/4), which is less than d/2.
 */
final class Rounding {
  // Far above the relative error of the few floating-point steps that find d.
  private static final double SLACK = 4e-15;

  private Rounding() {}

  static double errorOf(Angle angle) {
    return Math.abs(excess(angle)) / 2 + SLACK * Math.abs(angle.radians());
  }

  /** Returns whether the angle is rounded to a Pauli, which lets two CNOTs around it cancel. */
  static boolean givesPauli(Angle angle) {
    return quarterTurns(angle) % 2 == 0;
  }

  static void append(Block block, int op, BlockBuilder out) {
    Angle angle = block.phaseOf(op);
    out.at(block, op)
        .phase(Angle.ofEighths(2 * (quarterTurns(angle) % 4)), block.wire(op, 0))
        .addGlobalPhase(Angle.ofRadians(excess(angle) / 2));
  }

  private static long quarterTurns(Angle angle) {
    return Math.round(angle.radians() / (Math.PI / 2));
  }

  private static double excess(Angle angle) {
    return angle.radians() - (double) quarterTurns(angle) * (Math.PI / 2);
  }
}
