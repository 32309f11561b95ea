package dev.qpare.passes.transforms.twoqubit;

import dev.qpare.ir.Circuit;
import dev.qpare.pass.Analysis;
import dev.qpare.pass.Objective;
import dev.qpare.pass.Option;
import dev.qpare.pass.PassArguments;
import dev.qpare.pass.PassContext;
import dev.qpare.passes.transforms.basis.Basis;

/** When numerical resynthesis may write angles of its own, and more of them than it found. */
final class NewAngles {
  static final Option<Boolean> TRADE =
      Option.ofBoolean(
          "trade", false, "unless T gates come first, accept more rotations for fewer CNOTs");

  private NewAngles() {}

  /**
   * Returns whether there is time, and neither the circuit nor the device is held to Clifford+T.
   */
  static boolean areAllowed(Circuit circuit, PassContext context) {
    return !context.shouldStop()
        && !context.settings().basis().map(gates -> new Basis(gates).isDiscrete()).orElse(false)
        && context.analysis(Analysis.COUNTS, circuit).rotations() > 0;
  }

  static boolean trades(PassArguments arguments, PassContext context) {
    return arguments.get(TRADE) && context.settings().objective() != Objective.T;
  }
}
