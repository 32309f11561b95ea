package dev.qpare.passes.combinators;

import dev.qpare.ir.Block;
import dev.qpare.ir.BlockBuilder;
import dev.qpare.ir.Circuit;
import dev.qpare.ir.Counts;
import dev.qpare.pass.Option;
import dev.qpare.pass.Pass;
import dev.qpare.pass.PassArguments;
import dev.qpare.pass.PassContext;
import dev.qpare.pass.Pipeline;
import dev.qpare.passes.cost.Ranking;
import dev.qpare.passes.support.BuiltInPass;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/** Chooses among alternatives by the objective. */
public final class BestPass extends BuiltInPass {
  // With less time left than this, a trial on a sample is not worth what it takes.
  private static final long MILLISECONDS_PER_SAMPLED_OP = 2;
  private static final Option<Integer> COMMON =
      Option.ofInt("common", 0, "how many passes at the end follow each of the others");
  private static final Option<Integer> SAMPLE =
      Option.ofInt(
          "sample", 0, "if positive, choose on about so many operations of a longer circuit");

  public BestPass() {
    super(
        "best",
        "Runs each of its passes on the same input, and keeps the first best result.",
        COMMON,
        SAMPLE);
  }

  @Override
  public boolean takesPipeline() {
    return true;
  }

  @Override
  public Pass create(PassArguments arguments) {
    List<Pipeline> steps = arguments.body().steps();
    int count = steps.size() - arguments.get(COMMON);
    if (count < 1 || count > steps.size()) {
      throw new IllegalArgumentException("common must be from 0 to " + (steps.size() - 1));
    }
    Contest contest = new Contest(steps.subList(0, count), steps.subList(count, steps.size()));
    int sample = arguments.get(SAMPLE);
    return (circuit, context) -> {
      // Below this, the trials on a sample would cost as much as they save.
      if (sample <= 0 || circuit.body().size() <= 2L * sample) {
        return contest.run(circuit, context).result();
      }
      boolean hurried =
          context
              .remainingTime()
              .filter(left -> left.toMillis() < MILLISECONDS_PER_SAMPLED_OP * sample)
              .isPresent();
      Pipeline winner =
          hurried ? steps.get(0) : contest.run(middleOf(circuit, sample), context).choice();
      return contest.finish(winner.run(circuit, context), context);
    };
  }

  private static Circuit middleOf(Circuit circuit, int size) {
    Block body = circuit.body();
    BlockBuilder middle = new BlockBuilder(body.wireCount(), size);
    for (int op = (body.size() - size) / 2; middle.size() < size; op++) {
      middle.copy(body, op);
    }
    return circuit.withZeroQubits(new BitSet()).withBody(middle.build());
  }

  private record Entry(Pipeline choice, Circuit result, Counts counts) {}

  private record Contest(List<Pipeline> choices, List<Pipeline> common) {
    Entry run(Circuit circuit, PassContext context) {
      long start = System.nanoTime();
      List<Block> tried = new ArrayList<>();
      Entry best = null;
      for (int i = 0; best == null || (i < choices.size() && hasTimeForMore(context, start)); i++) {
        Circuit begun = choices.get(i).run(circuit, context);
        if (best == null || tried.stream().noneMatch(earlier -> same(earlier, begun.body()))) {
          tried.add(begun.body());
          Circuit result = finish(begun, context);
          Counts counts = Counts.of(result.body());
          if (best == null
              || Ranking.prefers(context.settings().objective(), counts, best.counts())) {
            best = new Entry(choices.get(i), result, counts);
          }
        }
      }
      return best;
    }

    Circuit finish(Circuit begun, PassContext context) {
      Circuit current = begun;
      for (Pipeline step : common) {
        current = step.run(current, context);
      }
      return current;
    }
  }

  private static boolean same(Block a, Block b) {
    boolean same = a.size() == b.size();
    for (int op = 0; same && op < a.size(); op++) {
      same =
          a.instruction(op).equals(b.instruction(op))
              && a.angles(op).equals(b.angles(op))
              && Arrays.equals(a.wires(op), b.wires(op));
    }
    return same;
  }

  /** Under a deadline, most of the time is better left to what follows the choice. */
  private static boolean hasTimeForMore(PassContext context, long start) {
    long spent = System.nanoTime() - start;
    return !context.shouldStop()
        && context.remainingTime().map(left -> left.toNanos() > 3 * spent).orElse(true);
  }
}
