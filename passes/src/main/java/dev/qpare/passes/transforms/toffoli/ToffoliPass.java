package dev.qpare.passes.transforms.toffoli;

import dev.qpare.pass.Option;
import dev.qpare.pass.Pass;
import dev.qpare.pass.PassArguments;
import dev.qpare.passes.shared.BuiltInPass;
import dev.qpare.passes.shared.cutting.FreeGates;

/** The pass {@code toffoli}. */
final class ToffoliPass extends BuiltInPass {
  private static final Option<Integer> MERGE =
      Option.ofInt("merge", 6, "the most wires that a merged Toffoli may read; 0 only cancels");
  private static final Option<Boolean> EAGER =
      Option.ofBoolean("eager", false, "also merge halves of pairs, and use small grids");
  private static final Option<Boolean> PAIRS =
      Option.ofBoolean("pairs", true, "make compute and uncompute pairs relative-phase Toffolis");
  private static final Option<Boolean> EXPAND =
      Option.ofBoolean("expand", true, "expand Toffolis; if false, only cancel and merge them");

  ToffoliPass() {
    super(
        "toffoli",
        "Cancels, merges and pairs Toffolis, then expands them so that most rotations cancel.",
        MERGE,
        EAGER,
        PAIRS,
        EXPAND);
  }

  @Override
  public Pass create(PassArguments arguments) {
    ToffoliOptimizer optimizer =
        new ToffoliOptimizer(
            arguments.get(MERGE),
            arguments.get(EAGER),
            arguments.get(PAIRS),
            arguments.get(EXPAND));
    return (circuit, context) ->
        ToffoliOptimizer.hasToffoli(circuit.body())
            ? FreeGates.rewrite(
                circuit,
                context.settings(),
                gate -> true,
                gates -> optimizer.optimize(gates, context))
            : circuit;
  }
}
