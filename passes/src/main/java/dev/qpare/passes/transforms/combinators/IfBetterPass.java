package dev.qpare.passes.transforms.combinators;

import dev.qpare.ir.Circuit;
import dev.qpare.pass.Option;
import dev.qpare.pass.Pass;
import dev.qpare.pass.PassArguments;
import dev.qpare.pass.PassContext;
import dev.qpare.pass.Pipeline;
import dev.qpare.passes.shared.BuiltInPass;
import dev.qpare.passes.shared.TimeShare;
import dev.qpare.passes.shared.cost.Cost;
import dev.qpare.passes.shared.cost.CostModel;

/** The pass {@code if-better(...)}. */
final class IfBetterPass extends BuiltInPass {
  private static final Option<Pipeline> RETRY =
      Option.ofPipeline(
          "retry",
          "quicker passes to run around the gates that gained nothing; by default the same");

  IfBetterPass() {
    super("if-better", "Keeps its pipeline's result only where that gains.", RETRY);
  }

  @Override
  public boolean takesPipeline() {
    return true;
  }

  @Override
  public Pass create(PassArguments arguments) {
    Pipeline retry = arguments.get(RETRY).isEmpty() ? arguments.body() : arguments.get(RETRY);
    return (circuit, context) -> {
      PassContext inner =
          CostModel.of(context.settings()).putsDepthFirst()
              ? context.withGateCeiling(Cost.of(circuit, context).twoQubitGates())
              : context;
      Circuit result = TimeShare.runSteps(arguments.body().steps(), circuit, inner);
      return new IfBetter(circuit, retry, context).choose(result);
    };
  }
}
