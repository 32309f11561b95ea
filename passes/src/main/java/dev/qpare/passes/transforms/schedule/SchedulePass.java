package dev.qpare.passes.transforms.schedule;

import dev.qpare.ir.Circuit;
import dev.qpare.ir.Gate;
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

/** The pass {@code schedule}. */
public final class SchedulePass extends BuiltInPass {
  // A longer piece is scheduled in ranges, which bounds the memory and costs a few layers each.
  private static final int MOST_OPS = 250_000;

  private static final Option<Integer> MOST =
      Option.ofInt(
          "most",
          0,
          "if positive, leave a circuit as it is that has more operations for each qubit");

  /** Makes the factory. */
  public SchedulePass() {
    super(
        "schedule",
        "Puts the commuting gates of a lowered circuit in few layers, and copies by trees.",
        MOST);
  }

  @Override
  public Pass create(PassArguments arguments) {
    int most = arguments.get(MOST);
    return CostModel.guard(
        (circuit, context) -> {
          if (context.shouldStop()) {
            return circuit;
          }
          if (most > 0 && circuit.body().size() > (long) most * circuit.qubitCount()) {
            context.skipped("a circuit of over " + most + " operations for each qubit");
            return circuit;
          }
          Circuit trees = withTrees(circuit, context);
          if (trees == circuit) {
            return reordered(circuit, context);
          }
          context.derived(circuit, trees);
          Circuit result = reordered(trees, context);
          context.derived(trees, result);
          return result;
        });
  }

  private static Circuit withTrees(Circuit circuit, PassContext context) {
    if (context.settings().coupling().isPresent()
        || !FreeGates.isFree(Gate.CX, context.settings())) {
      return circuit;
    }
    return unlessWorse(
        circuit,
        circuit.withBody(CopyTrees.rewrite(circuit.body(), circuit.zeroQubits())),
        context);
  }

  private static Circuit reordered(Circuit circuit, PassContext context) {
    Circuit result =
        FreeGates.rewriteOnTheSamePairs(
            circuit,
            context.settings(),
            Gadgets::accepts,
            stretch ->
                Windows.rewritePieces(
                    stretch,
                    (piece, wires) ->
                        Windows.rewriteInRanges(
                            piece,
                            MOST_OPS,
                            (range, used) ->
                                used.length < 3 || context.shouldStop()
                                    ? range
                                    : Rescheduling.shallowest(range, context::shouldStop))));
    return unlessWorse(circuit, result, context);
  }

  /** A piece that is shallower alone can still fit worse between its neighbours. */
  private static Circuit unlessWorse(Circuit circuit, Circuit result, PassContext context) {
    if (result.body() == circuit.body()) {
      return circuit;
    }
    CostModel model = CostModel.of(context.settings());
    Cost before = Cost.of(circuit, context);
    Cost after = Cost.of(result, context);
    boolean worse =
        model.score(after.twoQubitGates(), after.twoQubitDepth())
            > model.score(before.twoQubitGates(), before.twoQubitDepth());
    return worse ? circuit : result;
  }
}
