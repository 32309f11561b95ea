package dev.qpare.passes.targets.routing.swaps;

import dev.qpare.passes.algebra.Xorshift;
import dev.qpare.passes.shared.SideBySide;
import dev.qpare.passes.shared.cost.CostModel;
import dev.qpare.passes.shared.graph.Graph;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Looks for the best plan within an allowance of work. It tries several styles and placements, and
 * then improves on the best by planning backwards from where they end, with ever wider beams.
 */
public final class PlanSearch {
  private static final int WIDEST_BEAM = 256;
  private static final int MOST_PLACEMENTS = 24;
  private static final int ROUNDS = 3;
  private static final int LAST_TRIALS = 2;
  // As in the cost model; the estimate of depth is too rough to weigh more.
  private static final double DEPTH_EXPONENT = CostModel.DEPTH_EXPONENT;

  // With more tasks, the first plans are made without a beam.
  private static final int FEW_TASKS = 4000;

  private record Trial(Plan plan, SwapStyle style, double score, long workPerState) {}

  private record Order(boolean layered, boolean backwards) {}

  /** Some plans that follow from each other. Two such series are made at a time. */
  private final class Series {
    final List<Trial> made = new ArrayList<>();
    long work;

    Plan attempt(int[] start, SwapStyle style, int width) {
      Plan plan =
          SwapBeam.plan(tasksFor(style, false), graph, start, freeStart, style, width, hurry);
      return add(plan, style, plan.work() / width);
    }

    /** A beam that starts from this plan's placement will have the usual style. */
    Plan attemptGreedily(int[] start) {
      Plan plan = GreedySwaps.plan(tasks, graph, start, freeStart);
      long moves = plan.price() / tasks.swapPrice + 1;
      return add(plan, usual, moves * SwapBeam.workPerMove(usual.horizon()));
    }

    Plan add(Plan plan, SwapStyle style, long workPerState) {
      double gates = plan.price() == 0 ? 0 : (double) plan.price() + tasks.count;
      double score = gates * StrictMath.pow(plan.depth(), DEPTH_EXPONENT);
      made.add(new Trial(plan, style, score, workPerState));
      work += plan.work();
      return plan;
    }

    /** Plans backwards from where a plan ends, and then forwards from where that leads. */
    void thereAndBack(Plan plan, SwapStyle style, int width) {
      Tasks backwards = tasksFor(style, true);
      Plan reverse = SwapBeam.plan(backwards, graph, plan.end(), true, style, width, hurry);
      work += reverse.work();
      attempt(reverse.end(), style, width);
    }

    void thereAndBackGreedily(int[] start) {
      Plan plan = attemptGreedily(start);
      Plan reverse = GreedySwaps.plan(tasksFor(usual, true), graph, plan.end(), true);
      work += reverse.work();
      attemptGreedily(reverse.end());
    }
  }

  private final Tasks tasks;
  private final Graph graph;
  private final boolean freeStart;
  private final SwapStyle usual;
  private final Xorshift random;
  private final BooleanSupplier hurry;
  private final List<Trial> trials = new ArrayList<>();
  private final Map<Order, Tasks> orders = new ConcurrentHashMap<>();
  private @Nullable Starts starts;
  private long spent;
  private long greedyWork;

  /** Prepares a search, which may choose the placement if the start is free. */
  public PlanSearch(Tasks tasks, Graph graph, boolean freeStart, long seed, BooleanSupplier hurry) {
    this.tasks = tasks;
    this.graph = graph;
    this.freeStart = freeStart;
    this.hurry = hurry;
    usual = SwapStyle.usual(tasks.qubitCount);
    random = new Xorshift(seed);
  }

  /**
   * Returns the best plan that it finds. One placement is tried whatever the allowance, the given
   * one if the start is fixed. A further call goes on from there.
   */
  public Plan run(int[] given, long allowance) {
    if (starts == null && freeStart) {
      starts = new Starts(tasks, graph, given, random);
    }
    if (trials.isEmpty()) {
      List<Consumer<Series>> firsts = new ArrayList<>();
      for (int[] start : starts == null ? List.of(given) : starts.likeliest()) {
        firsts.add(series -> planFirst(start, series));
      }
      make(firsts);
      tetherIfAstray(given);
      greedyWork = trials.get(0).workPerState();
    }
    if (isOver(allowance) || greedyWork > allowance - spent) {
      return trials.get(0).plan();
    }
    int[] leading = trials.get(0).plan().start();
    List<SwapStyle> rivals = SwapStyle.rivals(tasks.qubitCount);
    makeInPairs(rivals.size(), k -> series -> series.attempt(leading, rivals.get(k), 1), allowance);
    if (starts != null) {
      SwapStyle best = trials.get(0).style();
      tryPlacements(starts, best.isTethered() ? usual : best, allowance / 3);
    }
    for (int round = 0; round < ROUNDS && !isOver(allowance); round++) {
      // Early rounds choose among many with narrow beams; the last spends most on the best.
      int count = LAST_TRIALS << (ROUNDS - 1 - round);
      long share = (allowance - spent) / (ROUNDS - round);
      boolean late = round > 0;
      makeInPairs(2 * count, k -> offspring(count, share, k == 0 && late), spent + share);
    }
    return trials.get(0).plan();
  }

  /** Returns the work of a beam of one state from the first placement, or 0 before any run. */
  public long greedyWork() {
    return greedyWork;
  }

  private Tasks tasksFor(SwapStyle style, boolean backwards) {
    return orders.computeIfAbsent(
        new Order(style.layered(), backwards), order -> tasks.numbered(order.layered(), backwards));
  }

  private boolean isOver(long allowance) {
    return spent >= allowance || trials.get(0).plan().price() == 0 || hurry.getAsBoolean();
  }

  private void planFirst(int[] start, Series series) {
    if (tasks.count <= FEW_TASKS) {
      series.attempt(start, usual, 1);
    }
    series.attemptGreedily(start);
  }

  /**
   * Swaps that only serve the next tasks can wreck an order that suits them all, as with two chains
   * interleaved on a line. The sign is a plan that is dearer than serving each task from that
   * order.
   */
  private void tetherIfAstray(int[] given) {
    long steps = tasks.stepsApart(graph, starts == null ? given : starts.steadiest());
    if (trials.get(0).plan().price() > tasks.swapPrice * steps && !hurry.getAsBoolean()) {
      int[] home = starts == null ? given : starts.settled();
      make(List.of(series -> series.attempt(home, usual.tethered(), 1)));
    }
  }

  private void tryPlacements(Starts source, SwapStyle style, long allowance) {
    Plan first = trials.get(0).plan();
    IntFunction<Consumer<Series>> placement =
        k -> {
          Starts own = source.branch();
          return series -> {
            Plan plan = k == 0 ? first : series.attempt(own.varied(k - 1, allowance), style, 1);
            series.work += own.work();
            series.thereAndBackGreedily(plan.start());
            series.thereAndBack(plan, style, 1);
          };
        };
    make(List.of(placement.apply(0), placement.apply(1)));
    makeInPairs(MOST_PLACEMENTS, k -> placement.apply(k + 2), allowance);
  }

  /** Returns a variation on one of so many best plans, whose beams share some work. */
  private Consumer<Series> offspring(int count, long share, boolean sameStyle) {
    Trial parent = trials.get(random.below(1 + random.below(Math.min(trials.size(), count))));
    int width =
        (int) Math.max(1, Math.min(WIDEST_BEAM, share / (2L * count * parent.workPerState())));
    SwapStyle style = sameStyle ? parent.style() : parent.style().varied(random);
    return freeStart && random.below(3) != 0
        ? series -> series.thereAndBack(parent.plan(), style, width)
        : series -> series.attempt(parent.plan().start(), style, width);
  }

  private void makeInPairs(int count, IntFunction<Consumer<Series>> recipe, long allowance) {
    for (int k = 0; k < count && !isOver(allowance); k += 2) {
      make(IntStream.range(k, Math.min(count, k + 2)).mapToObj(recipe).toList());
    }
  }

  private void make(List<Consumer<Series>> recipes) {
    for (Series series : SideBySide.map(recipes, this::follow)) {
      spent += series.work;
      trials.addAll(series.made);
    }
    trials.sort(Comparator.comparingDouble(Trial::score));
  }

  private Series follow(Consumer<Series> recipe) {
    Series series = new Series();
    recipe.accept(series);
    return series;
  }
}
