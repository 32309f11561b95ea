package dev.qpare.passes.shared;

import dev.qpare.ir.Circuit;
import dev.qpare.pass.Option;
import dev.qpare.pass.PassArguments;
import dev.qpare.pass.PassContext;
import dev.qpare.pass.Pipeline;
import java.util.List;

/** Lets a pass leave most of a time limit to those after it. */
public final class TimeShare {
  /** The option of each pass that can stop early. */
  public static final Option<Double> OPTION =
      Option.ofDouble("share", 1, "under a time limit, the most of the time left to use");

  private static final long GRACE_MILLISECONDS = 80;

  private TimeShare() {}

  /**
   * Returns whether the deadline is so far past that a pipeline should leave out its other steps,
   * and if so says that. The steps that tidy up after a search fit within the margin.
   */
  public static boolean cutsShort(PassContext context) {
    boolean overdue =
        context.remainingTime().filter(left -> left.toMillis() < -GRACE_MILLISECONDS).isPresent();
    if (overdue) {
      context.skipped("the later steps, since the time was up");
    }
    return overdue;
  }

  /** Returns the context of a pass that may use the share of the time which its option names. */
  public static PassContext start(PassArguments arguments, PassContext context) {
    return context.withTimeShare(arguments.get(OPTION));
  }

  /** Runs steps in a row, for as long as {@link #cutsShort} allows. */
  public static Circuit runSteps(List<Pipeline> steps, Circuit circuit, PassContext context) {
    Circuit current = circuit;
    for (Pipeline step : steps) {
      if (cutsShort(context)) {
        break;
      }
      current = step.run(current, context);
    }
    return current;
  }
}
