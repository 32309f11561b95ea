package dev.qpare.passes.combinators;

import dev.qpare.ir.Circuit;
import dev.qpare.ir.Counts;
import dev.qpare.pass.Option;
import dev.qpare.pass.Pass;
import dev.qpare.pass.PassArguments;
import dev.qpare.passes.cost.Ranking;
import dev.qpare.passes.support.BuiltInPass;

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
      Counts least = Counts.of(best.body());
      for (int round = 1; round < rounds && !context.shouldStop(); round++) {
        Circuit next = arguments.body().run(best, context);
        Counts counts = Counts.of(next.body());
        if (!Ranking.prefers(context.settings().objective(), counts, least)) {
          break;
        }
        best = next;
        least = counts;
      }
      return best;
    };
  }
}
