package dev.qpare.passes.routing;

import dev.qpare.ir.Circuit;
import dev.qpare.ir.CircuitException;
import dev.qpare.ir.Counts;
import dev.qpare.ir.internal.Portable;
import dev.qpare.pass.PassContext;
import dev.qpare.pass.PassRegistry;
import dev.qpare.pass.Pipeline;
import dev.qpare.pass.Settings;
import dev.qpare.passes.cost.Cost;
import dev.qpare.passes.cost.CostModel;
import dev.qpare.passes.routing.graph.Graph;
import dev.qpare.passes.search.Effort;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinTask;
import java.util.function.BooleanSupplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** One run of placing and routing. No order of the steps wins everywhere, so it tries several. */
final class Router {
  private static final Pattern SEARCHES = Pattern.compile("\\b(O2|search)\\b");
  private static final Pattern SEARCHES_LONG = Pattern.compile("\\bO3\\b");
  private static final int LONG_EFFORT = 8;
  // Work at effort 1, in each router's own units.
  private static final long SWAP_WORK = 8_000_000;
  private static final long FRAME_WORK = 30_000_000;
  private static final long QUICK_WORK = 1_000_000;
  // The shares of a time limit by which the pipeline, and then the routers, should be done.
  private static final double PIPELINE_SHARE = 0.25;
  private static final double ROUTING_SHARE = 0.6;

  private record Route(Circuit source, Circuit result) {}

  private final Pipeline pipeline;
  private final PassContext context;
  private final PassContext anyPairs;
  private final CostModel model;
  private final PassRegistry registry = PassRegistry.load();
  private final Graph device;
  private final int effort;
  private final BooleanSupplier hurry;

  Router(Pipeline pipeline, PassContext context) {
    Settings settings = context.settings();
    this.pipeline = pipeline;
    this.context = context;
    model = CostModel.of(settings).unplaced();
    device =
        Graph.of(
            settings
                .coupling()
                .orElseThrow(() -> new CircuitException("routing needs a coupling map")));
    String text = pipeline.toString();
    effort =
        SEARCHES_LONG.matcher(text).find() ? LONG_EFFORT : SEARCHES.matcher(text).find() ? 1 : 0;
    anyPairs = until(PIPELINE_SHARE, settings.withoutCoupling());
    hurry = until(ROUTING_SHARE, settings)::shouldStop;
  }

  private PassContext until(double share, Settings settings) {
    return context.withSettings(
        settings
            .timeLimit()
            .map(
                limit -> settings.withTimeLimit(Duration.ofNanos((long) (share * limit.toNanos()))))
            .orElse(settings));
  }

  Circuit run(Circuit input) {
    int[] fixed = fixedNodes(input);
    Circuit portable = derived(input, Portable.of(input));
    Circuit start = derived(portable, SwapElision.of(portable, context.settings().keep()));
    Form whole = form(run("lower", pipeline.run(start, anyPairs), anyPairs), fixed);
    if (whole.isEmbedded()) {
      return finish(derived(whole.circuit, whole.bySwaps(0)));
    }
    if (effort == 0) {
      return finish(derived(whole.circuit, whole.bySwaps(QUICK_WORK)));
    }
    Circuit plain = run(RoutingPasses.PLAIN, start, anyPairs);
    return finish(choose(routes(whole, form(plain, fixed))));
  }

  private List<Route> routes(Form whole, Form plain) {
    List<Callable<Optional<Route>>> jobs = new ArrayList<>();
    for (Form form : List.of(whole, plain)) {
      jobs.add(() -> Optional.of(new Route(form.circuit, form.bySwaps(effort * SWAP_WORK))));
    }
    List<Route> routes = inParallel(jobs);
    long toBeat = routes.stream().mapToLong(route -> cnots(route.result())).min().orElseThrow();
    jobs.clear();
    jobs.add(
        () -> plain.byFrames(toBeat, effort * FRAME_WORK).map(c -> new Route(plain.circuit, c)));
    jobs.add(() -> plain.byChain(toBeat, effort * SWAP_WORK).map(c -> new Route(plain.circuit, c)));
    routes.addAll(inParallel(jobs));
    return routes;
  }

  private Circuit choose(List<Route> routes) {
    Circuit best = null;
    for (Route route : routes) {
      Circuit merged = run(RoutingPasses.MERGE, derived(route.source(), route.result()), context);
      Circuit tried = MapSearch.run(merged, context, new Effort(0.1 * effort, 0.05, false));
      if (best == null || model.prefers(cost(tried), cost(best))) {
        best = tried;
      }
    }
    return MapSearch.run(Objects.requireNonNull(best), context, finalEffort());
  }

  private Effort finalEffort() {
    return new Effort(effort, 1, effort > 1);
  }

  private Circuit finish(Circuit routed) {
    return pipeline.toString().equals("O0")
        ? routed
        : run(effort == 0 ? RoutingPasses.TIDY : RoutingPasses.FINISH, routed, context);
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

  private Form form(Circuit circuit, int @Nullable [] fixed) {
    return new Form(circuit, device, fixed, context.settings().seed(), hurry);
  }

  private Circuit run(String passes, Circuit circuit, PassContext where) {
    return registry.parse(passes).run(circuit, where);
  }

  private Circuit derived(Circuit from, Circuit to) {
    if (from != to) {
      context.derived(from, to);
    }
    return to;
  }

  private Cost cost(Circuit circuit) {
    return model.cost(circuit.body());
  }

  private static long cnots(Circuit circuit) {
    return Counts.of(circuit.body()).cx();
  }

  /** Refuses a circuit that is too wide, or a layout that does not fit it. */
  private int @Nullable [] fixedNodes(Circuit input) {
    if (input.qubitCount() > device.size()) {
      throw new CircuitException(
          "the circuit has " + input.qubitCount() + " qubits, but the map only " + device.size());
    }
    List<Integer> layout = context.settings().initialLayout().orElse(null);
    if (layout == null) {
      return null;
    }
    if (layout.size() != input.qubitCount()) {
      throw new CircuitException(
          "the layout places "
              + layout.size()
              + " qubits, but the circuit has "
              + input.qubitCount());
    }
    boolean[] taken = new boolean[device.size()];
    for (int node : layout) {
      if (node < 0 || node >= device.size()) {
        throw new CircuitException(
            "the layout names qubit " + node + ", but the map's are 0 to " + (device.size() - 1));
      }
      if (taken[node]) {
        throw new CircuitException("the layout names qubit " + node + " twice");
      }
      taken[node] = true;
    }
    return layout.stream().mapToInt(Integer::intValue).toArray();
  }
}
