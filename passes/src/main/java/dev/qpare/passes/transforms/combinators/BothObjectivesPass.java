package dev.qpare.passes.transforms.combinators;

import dev.qpare.ir.Circuit;
import dev.qpare.pass.Objective;
import dev.qpare.pass.Option;
import dev.qpare.pass.Pass;
import dev.qpare.pass.PassArguments;
import dev.qpare.pass.PassContext;
import dev.qpare.pass.Pipeline;
import dev.qpare.passes.shared.BuiltInPass;
import dev.qpare.passes.shared.cost.Cost;
import dev.qpare.passes.shared.cost.CostModel;

/**
 * The pass {@code also-for-cx(...)}. The way to a shallow circuit can lead through a deep one with
 * few gates, which no pass would take under the depth objective.
 */
final class BothObjectivesPass extends BuiltInPass {
  private static final Option<Pipeline> THEN =
      Option.ofPipeline("then", "the passes that take the result for CNOTs on, for depth");

  BothObjectivesPass() {
    super(
        "also-for-cx",
        "Runs its passes; under the depth objective, for CNOTs too, and keeps the shallower.",
        THEN);
  }

  @Override
  public boolean takesPipeline() {
    return true;
  }

  @Override
  public Pass create(PassArguments arguments) {
    Pipeline body = arguments.body();
    Pipeline then = arguments.get(THEN);
    return (circuit, context) -> {
      CostModel model = CostModel.of(context.settings());
      if (!model.putsDepthFirst()) {
        // Returning at once lets go of the input while the passes run.
        return body.run(circuit, context);
      }
      Circuit direct = body.run(circuit, context);
      if (context.shouldStop()) {
        return direct;
      }
      PassContext forCnots = context.withSettings(context.settings().withObjective(Objective.CX));
      Circuit detour = then.run(body.run(circuit, forCnots), context);
      return model.prefers(Cost.of(detour, context), Cost.of(direct, context)) ? detour : direct;
    };
  }
}
