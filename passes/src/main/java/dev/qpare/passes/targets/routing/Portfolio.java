package dev.qpare.passes.targets.routing;

import dev.qpare.ir.Circuit;
import dev.qpare.ir.Counts;
import dev.qpare.pass.PassContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinTask;
import java.util.function.BooleanSupplier;

/** Routes the forms of a circuit in every way that stands a chance, side by side. */
final class Portfolio {
  // Work at effort 1, in each router's own units: a fixed part, so many greedy runs, and a cap.
  private static final long QUICK_WORK = 500_000;
  private static final long SWAP_WORK = 3_500_000;
  private static final long SWAP_RUNS = 70;
  private static final long MOST_SWAP_WORK = 80_000_000;
  private static final long FRAME_WORK = 3_000_000;
  private static final long FRAME_RUNS = 300;
  private static final long MOST_FRAME_WORK = 100_000_000;
  // A form whose quick route is this much dearer than another's gets no more work.
  private static final double HOPELESS = 1.45;

  // A route this close to the count on all pairs needs no rival.
  private static final double NEAR_ENOUGH = 1.02;

  private record Route(Circuit source, Circuit result) {}

  private final PassContext context;
  private final int effort;
  private final BooleanSupplier hurry;

  Portfolio(PassContext context, int effort, BooleanSupplier hurry) {
    this.context = context;
    this.effort = effort;
    this.hurry = hurry;
  }

  /** Returns at least one route. The last form is the one that is synthesised afresh. */
  List<Circuit> routes(List<RoutingProblem> forms) {
    List<Callable<Optional<Route>>> jobs = new ArrayList<>();
    forms.forEach(form -> jobs.add(() -> bySwaps(form, QUICK_WORK)));
    List<Route> routes = inParallel(jobs);
    if (effort > 0 && !hurry.getAsBoolean()) {
      routes = refined(forms, routes);
    }
    List<Circuit> results = new ArrayList<>();
    for (Route route : routes) {
      context.derived(route.source(), route.result());
      results.add(route.result());
    }
    return results;
  }

  private List<Route> refined(List<RoutingProblem> forms, List<Route> quick) {
    long toBeat = quick.stream().mapToLong(Portfolio::cnots).min().orElseThrow();
    RoutingProblem last = forms.get(forms.size() - 1);
    List<Callable<Optional<Route>>> jobs = new ArrayList<>();
    long greedy = last.frameWork(toBeat);
    boolean roomToGain = toBeat > NEAR_ENOUGH * Counts.of(forms.get(0).circuit.body()).cx();
    if (roomToGain && greedy <= effort * MOST_FRAME_WORK) {
      long work = effort * Math.min(MOST_FRAME_WORK, FRAME_WORK + FRAME_RUNS * greedy);
      jobs.add(() -> last.byFrames(toBeat, work).map(result -> new Route(last.circuit, result)));
    } else if (roomToGain) {
      context.skipped("synthesis straight onto the map, which is too slow at this size");
    }
    for (int k = 0; k < forms.size(); k++) {
      RoutingProblem form = forms.get(k);
      if (cnots(quick.get(k)) <= HOPELESS * toBeat) {
        jobs.add(() -> bySwaps(form, swapWork(form)));
      }
    }
    long chainWork = swapWork(last);
    if (roomToGain) {
      jobs.add(
          () -> last.byChain(toBeat, chainWork).map(result -> new Route(last.circuit, result)));
    }
    return inParallel(jobs);
  }

  private long swapWork(RoutingProblem form) {
    return effort * Math.min(MOST_SWAP_WORK, SWAP_WORK + SWAP_RUNS * form.swapWork());
  }

  private static Optional<Route> bySwaps(RoutingProblem form, long work) {
    return Optional.of(new Route(form.circuit, form.bySwaps(work)));
  }

  private List<Route> inParallel(List<Callable<Optional<Route>>> jobs) {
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
