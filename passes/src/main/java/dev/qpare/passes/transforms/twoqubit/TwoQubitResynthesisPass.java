package dev.qpare.passes.transforms.twoqubit;

import dev.qpare.ir.Circuit;
import dev.qpare.pass.Analysis;
import dev.qpare.pass.Option;
import dev.qpare.pass.Pass;
import dev.qpare.pass.PassArguments;
import dev.qpare.pass.PassContext;
import dev.qpare.passes.shared.BuiltInPass;
import dev.qpare.passes.shared.cost.CostModel;
import dev.qpare.passes.shared.cutting.FreeGates;
import dev.qpare.passes.shared.cutting.Gadgets;
import dev.qpare.passes.shared.cutting.Windows;
import dev.qpare.passes.transforms.basis.Basis;

/** The {@code two-qubit-resynth} pass. It joins no new pair, so it respects any coupling map. */
public final class TwoQubitResynthesisPass extends BuiltInPass {
  private static final Option<Double> GAIN =
      Option.ofDouble("gain", 0, "the share of a piece's CNOTs that must go, if it is to change");

  /** Makes the factory. */
  public TwoQubitResynthesisPass() {
    super(
        "two-qubit-resynth",
        "Rewrites lowered runs on two qubits in at most three CNOTs. Leaves Clifford+T alone.",
        GAIN);
  }

  @Override
  public Pass create(PassArguments arguments) {
    return CostModel.guard(
        (circuit, context) -> {
          if (!mayGetNewAngles(circuit, context)) {
            return circuit;
          }
          TwoQubitResynthesis resynthesis = new TwoQubitResynthesis(context, arguments.get(GAIN));
          return FreeGates.rewriteOnTheSamePairs(
              circuit,
              context.settings(),
              Gadgets::accepts,
              stretch ->
                  Windows.rewritePieces(stretch, (piece, wires) -> resynthesis.rewrite(piece)));
        });
  }

  /**
   * Returns whether there is time, and neither the circuit nor the device is held to Clifford+T.
   */
  static boolean mayGetNewAngles(Circuit circuit, PassContext context) {
    return !context.shouldStop()
        && !context.settings().basis().map(gates -> new Basis(gates).isDiscrete()).orElse(false)
        && context.analysis(Analysis.COUNTS, circuit).rotations() > 0;
  }
}
