package dev.qpare.passes.transforms.twoqubit;

import dev.qpare.ir.Circuit;
import dev.qpare.pass.Option;
import dev.qpare.pass.Pass;
import dev.qpare.pass.PassArguments;
import dev.qpare.passes.shared.BuiltInPass;
import dev.qpare.passes.shared.TimeShare;
import dev.qpare.passes.shared.cost.CostModel;
import dev.qpare.passes.shared.cutting.FreeGates;
import dev.qpare.passes.shared.cutting.Gadgets;

/** The {@code three-qubit-resynth} pass. It joins no new pair, so it respects any coupling map. */
final class ThreeQubitResynthesisPass extends BuiltInPass {
  private static final Option<Boolean> PRUNE =
      Option.ofBoolean("prune", false, "also try to leave out each CNOT of a short run");
  private static final Option<Double> EFFORT =
      Option.ofDouble("effort", 1, "the steps of all fits, as a multiple of the usual");

  // About thirty runs.
  private static final double STEPS = 3000;

  ThreeQubitResynthesisPass() {
    super(
        "three-qubit-resynth",
        "Fits lowered runs of general rotations on three qubits to about 14 CNOTs.",
        PRUNE,
        EFFORT,
        TimeShare.OPTION);
  }

  @Override
  public Pass create(PassArguments arguments) {
    return CostModel.guard(
        (circuit, context) -> {
          if (!TwoQubitResynthesisPass.mayGetNewAngles(circuit, context)) {
            return circuit;
          }
          ThreeQubitResynthesis resynthesis =
              new ThreeQubitResynthesis(
                  arguments.get(PRUNE),
                  (long) (STEPS * arguments.get(EFFORT) * context.effort()),
                  context.settings().seed(),
                  TimeShare.start(arguments, context)::shouldStop);
          Circuit result =
              FreeGates.rewriteOnTheSamePairs(
                  circuit, context.settings(), Gadgets::accepts, resynthesis::rewrite);
          if (resynthesis.untried() > 0) {
            context.skipped(resynthesis.untried() + " runs, since the effort was spent");
          }
          return result;
        });
  }
}
