package dev.qpare.passes.targets.routing.swaps;

import dev.qpare.passes.algebra.Xorshift;
import dev.qpare.passes.shared.cost.CostModel;
import dev.qpare.passes.shared.graph.Graph;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Looks for the best plan within an allowance of work. It tries several placements, and then
 * improves on the best by planning backwards from where they end, with ever wider beams.
 */
public final class PlanSearch {
  private static final int WIDEST_BEAM = 256;
  private static final int MOST_PLACEMENTS = 24;
  private static final int ROUNDS = 3;
  private static final int LAST_TRIALS = 2;
  // As in the cost model; the estimate of depth is too rough to weigh more.
  private static final double DEPTH_EXPONENT = CostModel.DEPTH_EXPONENT;

  // With more tasks, the first plan is made without a beam.
  private static final int FEW_TASKS = 4000;

  private record Trial(Plan plan, SwapStyle style, double score, long workPerState) {}

  private final Tasks tasks;
  private final Graph graph;
  private final boolean freeStart;
  private final Xorshift random;
  private final BooleanSupplier hurry;
  private final List<Trial> trials = new ArrayList<>();
  private @Nullable Starts starts;
  private long spent;
  private long greedyWork;

  /** Prepares a search, which may choose the placement if the start is free. */
  public PlanSearch(Tasks tasks, Graph graph, boolean freeStart, long seed, BooleanSupplier hurry) {
    this.tasks = tasks;
    this.graph = graph;
    this.freeStart = freeStart;
    this.hurry = hurry;
    random = new Xorshift(seed);
  }

  /**
   * Returns the best plan that it finds. One placement is tried whatever the allowance, the given
   * one if the start is fixed. A further call goes on from there.
   */
  public Plan run(int[] given, long allowance) {
    SwapStyle usual = SwapStyle.usual(tasks.qubitCount);
    if (starts == null && freeStart) {
      starts = new Starts(tasks, graph, given, random);
    }
    if (trials.isEmpty() && tasks.count <= FEW_TASKS) {
      attempt(starts == null ? given : starts.likeliest(), usual, 1);
    } else if (trials.isEmpty()) {
      Plan first =
          GreedySwaps.plan(tasks, graph, starts == null ? given : starts.likeliest(), freeStart);
      greedyWork = (first.price() / tasks.swapPrice + 1) * SwapBeam.workPerMove(usual.horizon());
      enter(first, usual, greedyWork);
    }
    if (isOver(allowance) || greedyWork > allowance - spent) {
      return trials.get(0).plan();
    }
    Tasks backwards = tasks.reversed();
    if (starts != null) {
      tryPlacements(starts, usual, backwards, allowance / 3);
    }
    for (Trial leader : List.copyOf(trials.subList(0, Math.min(trials.size(), LAST_TRIALS * 2)))) {
      if (!isOver(allowance)) {
        attempt(leader.plan().start(), SwapStyle.nearSighted(tasks.qubitCount), 1);
      }
    }
    for (int round = 0; round < ROUNDS && !isOver(allowance); round++) {
      // Early rounds choose among many with narrow beams; the last spends most on the best.
      int count = LAST_TRIALS << (ROUNDS - 1 - round);
      long share = (allowance - spent) / (ROUNDS - round);
      long until = spent + share;

      for (int k = 0; k < 2 * count && !isOver(until); k++) {
        Trial parent = trials.get(random.below(1 + random.below(Math.min(trials.size(), count))));
        int width =
            (int) Math.max(1, Math.min(WIDEST_BEAM, share / (2L * count * parent.workPerState())));
        SwapStyle style = k == 0 && round > 0 ? parent.style() : parent.style().varied(random);
        boolean moves = freeStart && random.below(3) != 0;
        int[] start = moves ? back(backwards, parent.plan(), style, width) : parent.plan().start();
        attempt(start, style, width);
      }
    }
    return trials.get(0).plan();
  }

  /** Returns the work of a beam of one state from the first placement, or 0 before any run. */
  public long greedyWork() {
    return greedyWork;
  }

  private boolean isOver(long allowance) {
    return spent >= allowance || trials.get(0).plan().price() == 0 || hurry.getAsBoolean();
  }

  private void tryPlacements(Starts series, SwapStyle style, Tasks backwards, long allowance) {
    series.takeWork();
    attempt(back(backwards, trials.get(0).plan(), style, 1), style, 1);
    for (int k = 0; k < MOST_PLACEMENTS && !isOver(allowance); k++) {
      int[] start = series.varied(k, allowance);
      spent += series.takeWork();
      attempt(back(backwards, attempt(start, style, 1), style, 1), style, 1);
    }
  }

  private int[] back(Tasks backwards, Plan plan, SwapStyle style, int width) {
    Plan reverse = SwapBeam.plan(backwards, graph, plan.end(), true, style, width, hurry);
    spent += reverse.work();
    return reverse.end();
  }

  private Plan attempt(int[] start, SwapStyle style, int width) {
    Plan plan = SwapBeam.plan(tasks, graph, start, freeStart, style, width, hurry);
    greedyWork = trials.isEmpty() ? plan.work() : greedyWork;
    enter(plan, style, plan.work() / width);
    return plan;
  }

  private void enter(Plan plan, SwapStyle style, long workPerState) {
    spent += plan.work();
    double gates = plan.price() == 0 ? 0 : (double) plan.price() + tasks.count;
    trials.add(
        new Trial(plan, style, gates * StrictMath.pow(plan.depth(), DEPTH_EXPONENT), workPerState));
    trials.sort(Comparator.comparingDouble(Trial::score));
  }
}
