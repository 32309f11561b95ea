package dev.qpare.passes.transforms.relaxing;

import dev.qpare.ir.Block;
import dev.qpare.ir.Circuit;
import dev.qpare.ir.Effects;
import dev.qpare.pass.Pass;
import dev.qpare.pass.PassContext;
import dev.qpare.pass.Settings;
import dev.qpare.passes.transforms.basis.Basis;

/** A way in which a user may let the result differ from the input. */
enum Relaxation {
  ZERO,
  MEASURED,
  APPROXIMATE;

  /** Returns the pass, except that it does nothing without this allowance. */
  Pass gating(Pass pass) {
    return (circuit, context) -> isGiven(circuit, context) ? pass.run(circuit, context) : circuit;
  }

  boolean isGiven(Circuit circuit, PassContext context) {
    Settings settings = context.settings();
    if (this == ZERO) {
      return !circuit.zeroQubits().isEmpty();
    }
    if (this == APPROXIMATE) {
      // Writing rotations in Clifford+T takes the whole budget, and rounds where that pays.
      return settings.approximation() > circuit.errorBound()
          && !(settings.basis().isPresent() && new Basis(settings.basis().get()).isDiscrete());
    }
    if (settings.measured() && !measures(circuit.body())) {
      context.skipped("--measured, which would leave nothing of a program that never measures");
      return false;
    }
    return settings.measured();
  }

  /** Unread text may measure, but is no sign that the program does. */
  private static boolean measures(Block block) {
    for (int op = block.size() - 1; op >= 0; op--) {
      if (block.gate(op) == null) {
        Effects effects = block.effects(op);
        if (effects.isUnknown()
            ? block.instruction(op).regions().stream().anyMatch(Relaxation::measures)
            : effects.measures()) {
          return true;
        }
      }
    }
    return false;
  }
}
