package dev.qpare.passes.transforms.twoqubit;

import dev.qpare.ir.Block;
import dev.qpare.ir.Circuit;
import dev.qpare.pass.Option;
import dev.qpare.pass.Pass;
import dev.qpare.pass.PassArguments;
import dev.qpare.pass.PassContext;
import dev.qpare.passes.shared.BuiltInPass;
import dev.qpare.passes.shared.cost.Cost;
import dev.qpare.passes.shared.cost.CostModel;
import dev.qpare.passes.shared.cutting.FreeGates;
import dev.qpare.passes.shared.cutting.Gadgets;
import dev.qpare.passes.shared.cutting.Windows;
import java.util.function.UnaryOperator;

/** The {@code two-qubit-resynth} pass. It joins no new pair, so it respects any coupling map. */
public final class TwoQubitResynthesisPass extends BuiltInPass {
  private static final Option<Double> GAIN =
      Option.ofDouble("gain", 0, "the share of a piece's CNOTs that must go, if it is to change");

  /** Makes the factory. */
  public TwoQubitResynthesisPass() {
    super(
        "two-qubit-resynth",
        "Rewrites lowered runs on two qubits in at most three CNOTs. Leaves Clifford+T alone.",
        GAIN,
        NewAngles.TRADE);
  }

  @Override
  public Pass create(PassArguments arguments) {
    return CostModel.guard(
        (circuit, context) -> {
          if (!NewAngles.areAllowed(circuit, context)) {
            return circuit;
          }
          boolean trades = NewAngles.trades(arguments, context);
          UnaryOperator<Block> rule =
              new TwoQubitResynthesis(context, arguments.get(GAIN), trades)::rewrite;
          Circuit result = inPieces(circuit, rule, context);
          Circuit gathered = trades ? inPieces(circuit, PairGathering::of, context) : circuit;
          Circuit joined = gathered == circuit ? result : inPieces(gathered, rule, context);
          if (joined == result
              || Cost.of(joined, context).twoQubitGates()
                  >= Cost.of(result, context).twoQubitGates()) {
            return result;
          }
          context.derived(circuit, gathered);
          context.derived(gathered, joined);
          return joined;
        });
  }

  private static Circuit inPieces(Circuit circuit, UnaryOperator<Block> rule, PassContext context) {
    return FreeGates.rewriteOnTheSamePairs(
        circuit,
        context.settings(),
        Gadgets::accepts,
        stretch -> Windows.rewritePieces(stretch, (piece, wires) -> rule.apply(piece)));
  }
}
