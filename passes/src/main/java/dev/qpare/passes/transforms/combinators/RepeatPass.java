package dev.qpare.passes.transforms.combinators;

import dev.qpare.ir.Circuit;
import dev.qpare.pass.Option;
import dev.qpare.pass.Pass;
import dev.qpare.pass.PassArguments;
import dev.qpare.passes.shared.BuiltInPass;
import dev.qpare.passes.shared.cost.Cost;
import dev.qpare.passes.shared.cost.CostModel;

/** Runs a pipeline until it stops paying. */
public final class RepeatPass extends BuiltInPass {
  private static final Option<Integer> MAX = Option.ofInt("max", 20, "The most rounds to run.");

  public RepeatPass() {
    super("repeat", "Runs its passes once, then again while the objective improves.", MAX);
  }

  @Override
  public boolean takesPipeline() {
    return true;
  }

  @Override
  public Pass create(PassArguments arguments) {
    int rounds = arguments.get(MAX);
    if (rounds < 1) {
      throw new IllegalArgumentException("max must be at least 1");
    }
    return (circuit, context) -> {
      Circuit best = arguments.body().run(circuit, context);
      CostModel model = CostModel.of(context.settings());
      for (int round = 1; round < rounds && !context.shouldStop(); round++) {
        Circuit next = arguments.body().run(best, context);
        if (next == best || !model.prefers(Cost.of(next, context), Cost.of(best, context))) {
          break;
        }
        best = next;
      }
      return best;
    };
  }
}
