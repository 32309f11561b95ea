package dev.qpare.passes.targets.routing;

import dev.qpare.ir.Circuit;
import dev.qpare.ir.Counts;
import dev.qpare.pass.Objective;
import dev.qpare.pass.PassContext;
import dev.qpare.pass.Settings;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinTask;
import java.util.function.BooleanSupplier;

/** Routes the forms of a circuit in every way that stands a chance, side by side. */
final class Portfolio {
  // Work at effort 1, in each router's own units: a fixed part, so many greedy runs, and a cap.
  private static final long QUICK_WORK = 150_000;
  private static final long SWAP_WORK = 1_000_000;
  private static final long SWAP_RUNS = 70;
  private static final long MOST_SWAP_WORK = 80_000_000;
  private static final long FRAME_WORK = 3_000_000;
  private static final long FRAME_RUNS = 300;
  private static final long MOST_FRAME_WORK = 100_000_000;
  // At effort 0 frames must stay linear in the gates.
  private static final long SMALL_FRAME_WORK = 500_000;
  private static final long GREEDY_FRAME_WORK_PER_CNOT = 800;
  private static final String FRAMES_TOO_SLOW =
      "synthesis straight onto the map, which is too slow at this size";
  // A form whose quick route is this much dearer than another's gets no more work.
  private static final double HOPELESS = 1.45;

  // Where greedy frames need only this share of the quick routes' CNOTs, swaps get no more work.
  private static final double OUTRUN = 0.85;
  // A route this close to the count on all pairs needs no rival.
  private static final double NEAR_ENOUGH = 1.02;

  // A way that has no swaps to beat gives up only at this many times their count.
  private static final long UNRIVALLED = 20;

  private record Route(Circuit source, Circuit result) {}

  private final PassContext context;
  private final double effort;
  private final Set<RoutePass.Way> ways;
  private final BooleanSupplier hurry;

  Portfolio(PassContext context, double effort, Set<RoutePass.Way> ways, BooleanSupplier hurry) {
    this.ways = ways;
    this.context = context;
    this.effort = effort;
    this.hurry = hurry;
  }

  /** Returns at least one route. The last form is the one that is synthesised afresh. */
  List<Circuit> routes(List<RoutingProblem> forms) {
    List<Callable<Optional<Route>>> jobs = new ArrayList<>();
    forms.forEach(form -> jobs.add(() -> bySwaps(form, QUICK_WORK)));
    List<Route> routes = inParallel(jobs);
    if ((effort > 0 || !ways.contains(RoutePass.Way.SWAPS)) && !hurry.getAsBoolean()) {
      routes = refined(forms, routes);
    } else if (effort == 0 && ways.contains(RoutePass.Way.FRAMES) && !hurry.getAsBoolean()) {
      byGreedyFrames(forms.get(forms.size() - 1), routes).ifPresent(routes::add);
    }
    List<Circuit> results = new ArrayList<>();
    for (Route route : routes) {
      context.derived(route.source(), route.result());
      results.add(route.result());
    }
    return results;
  }

  private Optional<Route> byGreedyFrames(RoutingProblem form, List<Route> rivals) {
    long fewest = rivals.stream().mapToLong(Portfolio::cnots).min().orElseThrow();
    if (form.isEmbedded()) {
      return Optional.empty();
    }
    if (form.frameWork(fewest) > GREEDY_FRAME_WORK_PER_CNOT * fewest + SMALL_FRAME_WORK) {
      context.skipped(FRAMES_TOO_SLOW);
      return Optional.empty();
    }
    return form.byGreedyFrames(fewest).map(result -> new Route(form.circuit, result));
  }

  private List<Route> refined(List<RoutingProblem> forms, List<Route> quick) {
    boolean swaps = ways.contains(RoutePass.Way.SWAPS);
    long fewest = quick.stream().mapToLong(Portfolio::cnots).min().orElseThrow();
    long toBeat = swaps ? fewest : UNRIVALLED * fewest;
    boolean roomToGain = fewest > NEAR_ENOUGH * Counts.of(forms.get(0).circuit.body()).cx();
    RoutingProblem last = forms.get(forms.size() - 1);
    List<Callable<Optional<Route>>> jobs = new ArrayList<>();
    boolean outrun = false;
    if (roomToGain && ways.contains(RoutePass.Way.FRAMES)) {
      long greedy = last.frameWork(fewest);
      if (greedy <= Math.max(effort, swaps ? 0 : 1) * MOST_FRAME_WORK) {
        long work = scaled(Math.min(MOST_FRAME_WORK, FRAME_WORK + FRAME_RUNS * greedy));
        Optional<Circuit> scout =
            racesByCount() ? last.byGreedyFrames((long) (OUTRUN * fewest)) : Optional.empty();
        outrun = scout.isPresent();
        jobs.add(
            () ->
                last.byFrames(toBeat, work)
                    .or(() -> scout)
                    .map(result -> new Route(last.circuit, result)));
      } else {
        context.skipped(FRAMES_TOO_SLOW);
      }
    }
    for (int k = 0; swaps && !outrun && k < forms.size(); k++) {
      RoutingProblem form = forms.get(k);
      if (cnots(quick.get(k)) <= HOPELESS * fewest) {
        jobs.add(() -> bySwaps(form, swapWork(form)));
      }
    }
    if (roomToGain && ways.contains(RoutePass.Way.CHAIN)) {
      long work = swapWork(last);
      jobs.add(() -> last.byChain(toBeat, work).map(result -> new Route(last.circuit, result)));
    }
    List<Route> routes = inParallel(jobs);
    if (routes.isEmpty() && roomToGain) {
      context.skipped("the ways that were asked for, which do not suit this circuit; it has swaps");
    }
    return routes.isEmpty() ? quick : routes;
  }

  /** Only where CNOTs decide and time matters may their count rule a way out. */
  private boolean racesByCount() {
    Settings settings = context.settings();
    return effort <= 1 && settings.objective() == Objective.CX && settings.costFunction().isEmpty();
  }

  private long swapWork(RoutingProblem form) {
    return scaled(Math.min(MOST_SWAP_WORK, SWAP_WORK + SWAP_RUNS * form.swapWork()));
  }

  private long scaled(long work) {
    return (long) (effort * work);
  }

  private static Optional<Route> bySwaps(RoutingProblem form, long work) {
    return Optional.of(new Route(form.circuit, form.bySwaps(work)));
  }

  private List<Route> inParallel(List<Callable<Optional<Route>>> jobs) {
    if (jobs.size() == 1) {
      return new ArrayList<>(ForkJoinTask.adapt(jobs.get(0)).invoke().stream().toList());
    }
    ForkJoinPool pool = new ForkJoinPool(context.settings().threads());
    try {
      List<ForkJoinTask<Optional<Route>>> tasks = jobs.stream().map(pool::submit).toList();
      List<Route> routes = new ArrayList<>();
      tasks.forEach(task -> task.join().ifPresent(routes::add));
      return routes;
    } finally {
      pool.shutdown();
    }
  }

  private static long cnots(Route route) {
    return Counts.of(route.result().body()).cx();
  }
}
