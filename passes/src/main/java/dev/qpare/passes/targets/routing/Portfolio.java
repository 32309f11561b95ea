package dev.qpare.passes.targets.routing;

import dev.qpare.ir.Circuit;
import dev.qpare.ir.Counts;
import dev.qpare.pass.PassContext;
import dev.qpare.passes.shared.SideBySide;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.function.ToLongFunction;

/** Routes the forms of a circuit in every way that stands a chance, side by side. */
final class Portfolio {
  // Work at effort 1, in each router's own units. Swaps get so many greedy runs, and more of them
  // while that stays within the work of a small circuit.
  private static final long QUICK_WORK = 150_000;
  private static final long SWAP_RUNS = 70;
  private static final long SMALL_SWAP_RUNS = 200;
  private static final long SMALL_SWAP_WORK = 2_000_000;
  private static final long MOST_SWAP_WORK = 80_000_000;
  // A run of frames is dearer on more wires, where they seldom win, so there they get fewer runs.
  private static final long FRAME_WORK_PER_CNOT = 20_000;
  private static final long MOST_FRAME_WORK = 100_000_000;
  // At effort 0 frames must stay linear in the gates.
  private static final long GREEDY_FRAME_WORK_PER_CNOT = 800;
  private static final long SMALL_FRAME_WORK = 500_000;
  private static final String FRAMES_TOO_SLOW =
      "synthesis straight onto the map, which is too slow at this size";
  // A form whose quick route is this much dearer than another's gets no more work: in a race by
  // count, and otherwise.
  private static final double BEHIND = 1.2;
  private static final double HOPELESS = 1.45;
  // Where greedy frames or the chain need only this share of the quick routes' CNOTs, swaps get no
  // more work.
  private static final double OUTRUN = 0.85;
  // A route this close to the count on all pairs needs no rival.
  private static final double NEAR_ENOUGH = 1.02;
  // A way that has no swaps to beat gives up only at this many times their count.
  private static final long UNRIVALLED = 20;

  private record Route(Circuit source, Circuit result, Counts counts) {
    Route(RoutingProblem form, Circuit result) {
      this(form.circuit, result, Counts.of(result.body()));
    }

    long cnots() {
      return counts.cx();
    }
  }

  private final PassContext context;
  private final double effort;
  private final Set<RoutePass.Way> ways;
  private final boolean races;
  private final BooleanSupplier hurry;

  Portfolio(RoutePass.Options options, PassContext context, BooleanSupplier hurry) {
    this.context = context;
    effort = options.effort() * context.effort();
    ways = options.ways();
    races = options.racesByCount(context);
    this.hurry = hurry;
  }

  /** Returns at least one route. The last form is the one that is synthesised afresh. */
  List<Circuit> routes(List<RoutingProblem> forms) {
    List<Circuit> results = new ArrayList<>();
    for (Route route : SideBySide.withThreads(context.settings().threads(), () -> found(forms))) {
      context.derived(route.source(), route.result());
      results.add(route.result());
    }
    return results;
  }

  private List<Route> found(List<RoutingProblem> forms) {
    List<Route> routes = bySwaps(forms, form -> QUICK_WORK);
    if ((effort > 0 || !ways.contains(RoutePass.Way.SWAPS)) && !hurry.getAsBoolean()) {
      return refined(forms, routes);
    }
    if (effort == 0 && ways.contains(RoutePass.Way.FRAMES) && !hurry.getAsBoolean()) {
      routes.addAll(byGreedyFrames(forms.get(forms.size() - 1), fewestCnots(routes)));
    }
    return routes;
  }

  private List<Route> byGreedyFrames(RoutingProblem form, long toBeat) {
    long most = GREEDY_FRAME_WORK_PER_CNOT * toBeat + SMALL_FRAME_WORK;
    return form.isEmbedded() || !framesFit(form, toBeat, most)
        ? List.of()
        : routeOf(form, form.byGreedyFrames(toBeat));
  }

  private boolean framesFit(RoutingProblem form, long cnots, long mostWork) {
    boolean fit = form.frameWork(cnots) <= mostWork;
    if (!fit) {
      context.skipped(FRAMES_TOO_SLOW);
    }
    return fit;
  }

  /** The quick ways go first, since a good route lets the others give up sooner. */
  private List<Route> refined(List<RoutingProblem> forms, List<Route> quick) {
    boolean swaps = ways.contains(RoutePass.Way.SWAPS);
    long fewest = fewestCnots(quick);
    long toBeat = swaps ? fewest : UNRIVALLED * fewest;
    boolean roomToGain = fewest > NEAR_ENOUGH * Counts.of(forms.get(0).circuit.body()).cx();
    RoutingProblem last = forms.get(forms.size() - 1);
    boolean chain = roomToGain && ways.contains(RoutePass.Way.CHAIN);
    boolean frames =
        roomToGain
            && ways.contains(RoutePass.Way.FRAMES)
            && framesFit(last, fewest, (long) (Math.max(effort, swaps ? 0 : 1) * MOST_FRAME_WORK));
    List<Supplier<Optional<Circuit>>> scouts =
        List.of(
            () ->
                frames && races ? last.byGreedyFrames((long) (OUTRUN * fewest)) : Optional.empty(),
            () -> chain ? last.byChain(toBeat, swapWork(last)) : Optional.empty());
    List<List<Route>> scouted = SideBySide.map(scouts, scout -> routeOf(last, scout.get()));
    List<Route> byFrames = scouted.get(0);
    List<Route> routes = new ArrayList<>(scouted.get(1));
    if (swaps && byFrames.isEmpty() && !(races && fewestCnots(routes) < OUTRUN * fewest)) {
      routes.addAll(bySwaps(within(races ? BEHIND : HOPELESS, forms, quick), this::swapWork));
    }
    if (frames) {
      List<Route> searched = byFrames(last, Math.min(toBeat, fewestCnots(routes)), fewest);
      routes.addAll(0, searched.isEmpty() ? byFrames : searched);
    }
    if (routes.isEmpty() && roomToGain) {
      context.skipped("the ways that were asked for, which do not suit this circuit; it has swaps");
    }
    return routes.isEmpty() ? quick : routes;
  }

  /** Returns the forms whose routes are near the best. Of twins, which route alike, one will do. */
  private static List<RoutingProblem> within(
      double margin, List<RoutingProblem> forms, List<Route> routes) {
    double most = margin * fewestCnots(routes);
    Map<List<Long>, RoutingProblem> distinct = new LinkedHashMap<>();
    for (int k = 0; k < forms.size(); k++) {
      Route route = routes.get(k);
      if (route.cnots() <= most) {
        long unrouted = Counts.of(route.source().body()).cx();
        distinct.putIfAbsent(
            List.of(unrouted, route.cnots(), route.counts().cxDepth()), forms.get(k));
      }
    }
    return List.copyOf(distinct.values());
  }

  private List<Route> bySwaps(List<RoutingProblem> forms, ToLongFunction<RoutingProblem> work) {
    return SideBySide.map(forms, form -> new Route(form, form.bySwaps(work.applyAsLong(form))));
  }

  private List<Route> byFrames(RoutingProblem form, long toBeat, long quickCnots) {
    long work = SMALL_FRAME_WORK + FRAME_WORK_PER_CNOT * Math.min(toBeat, quickCnots);
    long allowed = scaled(Math.min(MOST_FRAME_WORK, work));
    return routeOf(form, form.byFrames(toBeat, allowed));
  }

  private long swapWork(RoutingProblem form) {
    long small = Math.min(SMALL_SWAP_WORK, SMALL_SWAP_RUNS * form.swapWork());
    return scaled(Math.min(MOST_SWAP_WORK, small + SWAP_RUNS * form.swapWork()));
  }

  private long scaled(long work) {
    return (long) (effort * work);
  }

  private static List<Route> routeOf(RoutingProblem form, Optional<Circuit> result) {
    return result.map(found -> new Route(form, found)).stream().toList();
  }

  private static long fewestCnots(List<Route> routes) {
    return routes.stream().mapToLong(Route::cnots).min().orElse(Long.MAX_VALUE);
  }
}
