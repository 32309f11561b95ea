package dev.qpare.passes.transforms.combinators;

import dev.qpare.ir.Block;
import dev.qpare.ir.BlockBuilder;
import dev.qpare.ir.Circuit;
import dev.qpare.pass.Option;
import dev.qpare.pass.Pass;
import dev.qpare.pass.PassArguments;
import dev.qpare.pass.Pipeline;
import dev.qpare.pass.Role;
import dev.qpare.passes.shared.BuiltInPass;
import dev.qpare.passes.shared.TimeShare;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/** The pass {@code best(...)}, which chooses among alternatives by the objective. */
final class BestPass extends BuiltInPass {
  // With less time left than this, a trial on a sample is not worth what it takes.
  private static final long MILLISECONDS_PER_SAMPLED_OP = 2;
  private static final Option<Pipeline> THEN =
      Option.ofPipeline("then", "the passes that follow each alternative before it is judged");
  private static final Option<Pipeline> TRIAL =
      Option.ofPipeline(
          "trial", "passes after 'then' that only serve the choice, so a sample alone gets them");
  private static final Option<Double> MARGIN =
      Option.ofDouble(
          "margin",
          0,
          "on a sample that can tell, the share by which an alternative must beat a later one");
  private static final Option<Integer> SAMPLE =
      Option.ofInt(
          "sample", 0, "if positive, choose on about so many operations of a longer circuit");
  private static final Option<Integer> COMMON =
      Option.ofInt("common", 0, "how many passes at the end of the list belong to 'then'");

  BestPass() {
    super(
        "best",
        "Runs each of its passes on the same input, and keeps the first best result.",
        THEN,
        TRIAL,
        SAMPLE,
        MARGIN,
        COMMON);
  }

  @Override
  public boolean takesPipeline() {
    return true;
  }

  @Override
  public boolean takesAlternatives() {
    return true;
  }

  /** Alternatives that route must all do so, and nothing after them may. */
  @Override
  public Role role(PassArguments arguments) {
    List<Pipeline> steps = arguments.body().steps();
    Role first = steps.get(0).role();
    if (!first.movesQubits() && !arguments.body().role().movesQubits()) {
      return Role.REWRITE;
    }
    if (first != Role.ROUTER
        || steps.stream().anyMatch(step -> step.role() != first)
        || arguments.get(COMMON) != 0
        || arguments.get(THEN).role().movesQubits()
        || arguments.get(TRIAL).role().movesQubits()) {
      throw new IllegalArgumentException(
          "in 'best', either each alternative routes, or no pass places or routes");
    }
    return first;
  }

  @Override
  public Pass create(PassArguments arguments) {
    List<Pipeline> steps = arguments.body().steps();
    int count = steps.size() - arguments.get(COMMON);
    if (count < 1 || count > steps.size()) {
      throw new IllegalArgumentException("common must be from 0 to " + (steps.size() - 1));
    }
    List<Pipeline> then = new ArrayList<>(steps.subList(count, steps.size()));
    then.addAll(arguments.get(THEN).steps());
    List<Pipeline> judged = new ArrayList<>(then);
    judged.addAll(arguments.get(TRIAL).steps());
    Contest contest = new Contest(steps.subList(0, count), judged);
    double margin = arguments.get(MARGIN);
    int sample = arguments.get(SAMPLE);
    return (circuit, context) -> {
      // Below this, the trials on a sample would cost as much as they save.
      if (sample <= 0 || circuit.body().size() <= 2L * sample) {
        return contest.bestResult(circuit, context);
      }
      boolean hurried =
          context
              .remainingTime()
              .filter(left -> left.toMillis() < MILLISECONDS_PER_SAMPLED_OP * sample)
              .isPresent();
      Pipeline winner = steps.get(0);
      if (!hurried) {
        Circuit middle = middleOf(circuit, sample);
        boolean hides = mayHideDenseParts(middle.body(), circuit.body().size());
        winner = contest.bestChoice(middle, hides ? -margin : margin, context);
      }
      return TimeShare.runSteps(then, winner.run(circuit, context), context);
    };
  }

  /**
   * What is dense on n wires shows only over some n^2 gates, which the whole may have and the
   * sample not.
   */
  private static boolean mayHideDenseParts(Block sample, int wholeSize) {
    BitSet wires = new BitSet();
    for (int op = 0; op < sample.size(); op++) {
      Arrays.stream(sample.wires(op)).forEach(wires::set);
    }
    long square = (long) wires.cardinality() * wires.cardinality();
    return sample.size() < 2 * square && wholeSize > square / 4;
  }

  private static Circuit middleOf(Circuit circuit, int size) {
    Block body = circuit.body();
    BlockBuilder middle = new BlockBuilder(body.wireCount(), size);
    for (int op = (body.size() - size) / 2; middle.size() < size; op++) {
      middle.copy(body, op);
    }
    return circuit.withZeroQubits(new BitSet()).withBody(middle.build());
  }
}
