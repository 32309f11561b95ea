package dev.qpare.passes.transforms.combinators;

import dev.qpare.ir.Block;
import dev.qpare.ir.Circuit;
import dev.qpare.pass.PassContext;
import dev.qpare.pass.Pipeline;
import dev.qpare.passes.shared.TimeShare;
import dev.qpare.passes.shared.cost.Cost;
import dev.qpare.passes.shared.cost.CostModel;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Alternatives, each followed by the same passes. One that reaches a circuit which an earlier one
 * had at the same step is given up, so no pass runs twice on the same gates.
 */
final class Contest {
  private static final double CHOOSING_SHARE = 0.25;

  private record Entry(Pipeline choice, Circuit result) {}

  private final List<Pipeline> choices;
  private final List<Pipeline> then;

  Contest(List<Pipeline> choices, List<Pipeline> then) {
    this.choices = choices;
    this.then = then;
  }

  Circuit bestResult(Circuit circuit, PassContext context) {
    return judge(List.of(), circuit, 0, context).result();
  }

  /** Returns the best alternative. If all begin alike, that takes no trial of the rest. */
  Pipeline bestChoice(Circuit sample, double margin, PassContext context) {
    List<Circuit> starts = new ArrayList<>();
    boolean alike = true;
    while (alike && starts.size() < choices.size()) {
      Circuit start = choices.get(starts.size()).run(sample, context);
      starts.add(start);
      alike = SameGates.in(starts.get(0).body(), start.body());
    }
    return alike ? choices.get(0) : judge(starts, sample, margin, context).choice();
  }

  private Entry judge(List<Circuit> starts, Circuit circuit, double margin, PassContext context) {
    // Under a deadline, most of the time is better left to what follows the choice.
    PassContext choosing = context.withTimeShare(CHOOSING_SHARE);
    List<List<Block>> trails = new ArrayList<>();
    Entry best = null;
    for (int i = 0; best == null || (i < choices.size() && !choosing.shouldStop()); i++) {
      Circuit begun = i < starts.size() ? starts.get(i) : choices.get(i).run(circuit, context);
      Circuit result = finishUnlessSeen(begun, trails, context);
      if (result != null && (best == null || replaces(result, best.result(), margin, context))) {
        best = new Entry(choices.get(i), result);
      }
    }
    return best;
  }

  /** A positive margin favours the later result, and a negative one the earlier. */
  private static boolean replaces(
      Circuit later, Circuit earlier, double margin, PassContext context) {
    CostModel model = CostModel.of(context.settings());
    Cost cost = Cost.of(later, context);
    Cost rival = Cost.of(earlier, context);
    if (model.hasCostFunction()) {
      return model.prefers(cost, rival);
    }
    boolean withinMargin =
        model.score(cost.twoQubitGates(), cost.twoQubitDepth())
            < (1 + margin) * model.score(rival.twoQubitGates(), rival.twoQubitDepth());
    return model.prefers(cost, rival)
        ? margin >= 0 || withinMargin
        : margin > 0 && withinMargin && cost.nonClifford() <= rival.nonClifford();
  }

  /** Adds this alternative's trail, the block that it brought to each step, to the others. */
  private @Nullable Circuit finishUnlessSeen(
      Circuit begun, List<List<Block>> trails, PassContext context) {
    List<Block> trail = new ArrayList<>();
    trails.add(trail);
    Circuit current = begun;
    for (Pipeline step : then) {
      for (List<Block> earlier : trails) {
        if (earlier.size() > trail.size()
            && SameGates.in(earlier.get(trail.size()), current.body())) {
          return null;
        }
      }
      if (TimeShare.cutsShort(context)) {
        break;
      }
      trail.add(current.body());
      current = step.run(current, context);
    }
    return current;
  }
}
