package dev.qpare.passes;

import dev.qpare.ir.Circuit;
import dev.qpare.ir.Counts;
import dev.qpare.pass.Pass;
import dev.qpare.pass.PassArguments;
import dev.qpare.pass.PassContext;
import dev.qpare.pass.PassFactory;
import dev.qpare.pass.Pipeline;
import java.util.List;

/** Chooses among alternatives by the objective. */
final class BestPass implements PassFactory {
  @Override
  public String name() {
    return "best";
  }

  @Override
  public String description() {
    return "Runs each of its passes on the same input, and keeps the first best result.";
  }

  @Override
  public boolean takesPipeline() {
    return true;
  }

  @Override
  public Pass create(PassArguments arguments) {
    List<Pipeline> choices = arguments.body().steps();
    return (circuit, context) -> {
      long start = System.nanoTime();
      Circuit best = choices.get(0).run(circuit, context);
      Counts least = Counts.of(best.body());
      for (int i = 1; i < choices.size() && hasTimeForMore(context, start); i++) {
        Circuit next = choices.get(i).run(circuit, context);
        Counts counts = Counts.of(next.body());
        if (Ranking.prefers(context.settings().objective(), counts, least)) {
          best = next;
          least = counts;
        }
      }
      return best;
    };
  }

  /** Under a deadline, most of the time is better left to what follows the choice. */
  private static boolean hasTimeForMore(PassContext context, long start) {
    long spent = System.nanoTime() - start;
    return !context.shouldStop()
        && context.remainingTime().map(left -> left.toNanos() > 3 * spent).orElse(true);
  }
}
