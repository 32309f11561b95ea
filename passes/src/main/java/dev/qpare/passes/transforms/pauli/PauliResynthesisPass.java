package dev.qpare.passes.transforms.pauli;

import dev.qpare.ir.Circuit;
import dev.qpare.ir.Gate;
import dev.qpare.pass.Option;
import dev.qpare.pass.Pass;
import dev.qpare.pass.PassArguments;
import dev.qpare.passes.shared.BuiltInPass;
import dev.qpare.passes.shared.TimeShare;
import dev.qpare.passes.shared.cost.CostModel;
import dev.qpare.passes.shared.cutting.FreeGates;
import java.util.function.BooleanSupplier;

/** The pass {@code pauli-resynth}. */
public final class PauliResynthesisPass extends BuiltInPass {
  private static final Option<Double> GAIN =
      Option.ofDouble("gain", 0, "the share of a window's cost that must go, if it is to change");
  private static final Option<Double> EFFORT =
      Option.ofDouble(
          "effort", 1, "the width of the beam, as a multiple of the usual; 0 is greedy");
  // Wider beams gain nothing that can be measured, and fill the memory.
  private static final double MOST_EFFORT = 100;

  // With less time, a wider beam might not finish, and would then gain nothing.
  private static final int HURRIED_SECONDS = 15;

  /** Makes the factory. */
  public PauliResynthesisPass() {
    super(
        "pauli-resynth",
        "Rebuilds a lowered circuit from its rotations' Paulis and its Clifford, where that is cheaper.",
        GAIN,
        EFFORT,
        TimeShare.OPTION);
  }

  @Override
  public Pass create(PassArguments arguments) {
    double kept = 1 - Math.max(0, arguments.get(GAIN));

    return CostModel.guard(
        (circuit, context) -> {
          BooleanSupplier stop = TimeShare.start(arguments, context)::shouldStop;
          if (stop.getAsBoolean()) {
            return circuit;
          }
          PauliResynthesis resynthesis =
              new PauliResynthesis(
                  CostModel.of(context.settings()),
                  kept,
                  Math.min(MOST_EFFORT, arguments.get(EFFORT) * context.effort()),
                  context
                      .remainingTime()
                      .filter(left -> left.toSeconds() < HURRIED_SECONDS)
                      .isPresent(),
                  stop);
          Circuit result =
              FreeGates.rewrite(
                  circuit, context.settings(), Gate::isPrimitive, resynthesis::rewrite);
          if (resynthesis.untried() > 0) {
            context.skipped(
                resynthesis.untried()
                    + " windows that were lean already, or came after several that gained nothing");
          }
          return result;
        });
  }
}
