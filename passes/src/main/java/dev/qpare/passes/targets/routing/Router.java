package dev.qpare.passes.targets.routing;

import dev.qpare.ir.Circuit;
import dev.qpare.ir.CircuitException;
import dev.qpare.ir.internal.Portable;
import dev.qpare.pass.Coupling;
import dev.qpare.pass.Objective;
import dev.qpare.pass.PassContext;
import dev.qpare.pass.PassRegistry;
import dev.qpare.pass.Pipeline;
import dev.qpare.pass.Settings;
import dev.qpare.passes.shared.cost.Cost;
import dev.qpare.passes.shared.cost.CostModel;
import dev.qpare.passes.shared.graph.Graph;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** One run of placing and routing. No order of the steps wins everywhere, so it tries several. */
final class Router {
  private static final Pattern SEARCHES = Pattern.compile("\\b(O2|search)\\b");
  private static final Pattern SEARCHES_LONG = Pattern.compile("\\bO3\\b");
  private static final int LONG_EFFORT = 8;
  // The shares of a time limit by which the pipeline, and then the routers, should be done.
  private static final double PIPELINE_SHARE = 0.25;
  private static final double ROUTING_SHARE = 0.55;

  // A search hides which gates commute, so it must at least bring the count down to this share.
  private static final double LOCAL_GAIN = 0.9;

  private final Pipeline pipeline;
  private final PassContext context;
  private final PassContext anyPairs;
  private final PassRegistry registry = PassRegistry.load();
  private final Graph device;
  private final int effort;
  private final BooleanSupplier hurry;

  private Router(Pipeline pipeline, PassContext context, Coupling coupling) {
    this.pipeline = pipeline;
    // Routing adds gates in any case, so their number is no bound on a trade for depth.
    this.context =
        context
            .withSettings(context.settings().withCoupling(coupling))
            .withGateCeiling(Long.MAX_VALUE);
    device = Graph.of(coupling);
    String text = pipeline.toString();
    effort =
        SEARCHES_LONG.matcher(text).find() ? LONG_EFFORT : SEARCHES.matcher(text).find() ? 1 : 0;
    anyPairs = until(PIPELINE_SHARE, context.settings().withoutCoupling()).withGateCeiling(0);
    hurry = until(ROUTING_SHARE, context.settings())::shouldStop;
  }

  /** Returns the circuit on the qubits of the settings' map, in either direction of its pairs. */
  static Circuit route(Pipeline pipeline, Circuit input, PassContext context) {
    Settings settings = context.settings();
    Coupling map =
        settings.coupling().orElseThrow(() -> new CircuitException("routing needs a coupling map"));
    int[] fixed = FixedLayout.of(input, map, settings);
    if (fixed != null) {
      return new Router(pipeline, context, map).run(input, fixed);
    }
    QuietPlacement quiet = new QuietPlacement(map, context);
    return quiet.move(new Router(pipeline, context, quiet.soundPart(input)).run(input, null));
  }

  private PassContext until(double share, Settings settings) {
    return context.withSettings(
        settings
            .timeLimit()
            .map(
                limit -> settings.withTimeLimit(Duration.ofNanos((long) (share * limit.toNanos()))))
            .orElse(settings));
  }

  private Circuit run(Circuit input, int @Nullable [] fixed) {
    Circuit portable = derived(input, Portable.of(input));
    Circuit start = derived(portable, SwapElision.of(portable, context.settings().keep()));
    // Most of the default level's search would be undone by routing, so it waits for the map.
    Pipeline first =
        pipeline.toString().equals("O2") ? registry.parse(RoutingPasses.WHOLE) : pipeline;
    Circuit whole = run("lower", first.run(start, anyPairs), anyPairs);
    List<RoutingProblem> forms = new ArrayList<>(List.of(form(whole, fixed)));
    if (effort > 0 && !forms.get(0).isEmbedded() && !hurry.getAsBoolean()) {
      Circuit plain = run(RoutingPasses.PLAIN, start, anyPairs);
      if (!losesRotations(plain, whole)) {
        localForm(plain).ifPresent(local -> forms.add(form(local, fixed)));
        forms.add(form(plain, fixed));
      }
    }
    List<Circuit> routes = new Portfolio(context, effort, hurry).routes(forms);
    // A circuit that has been routed before may be best as it is.
    Circuit given = forms.get(0).isEmbedded() ? whole : run("lower", portable, anyPairs);
    if (given != whole
        && RoutingProblem.liesOn(given, device, fixed)
        && !losesRotations(given, whole)) {
      routes.add(derived(given, form(given, fixed).bySwaps(0)));
    }
    if (effort == 0) {
      if (!pipeline.toString().equals("O0")) {
        routes.replaceAll(route -> run(RoutingPasses.TIDY, route, context));
      }
      return new Tournament(context).best(routes);
    }
    routes = new Tournament(context).contenders(routes);
    routes.replaceAll(route -> run(RoutingPasses.MERGE, route, context));
    return run(RoutingPasses.FINISH, new Tournament(context).winner(routes, effort), context);
  }

  /** Searches a circuit on the pairs that it has, which keeps it as easy to route. */
  private Optional<Circuit> localForm(Circuit plain) {
    Settings ownPairs = anyPairs.settings().withCoupling(Coupling.usedBy(plain));
    Circuit local = run(RoutingPasses.LOCAL, plain, anyPairs.withSettings(ownPairs));
    long cnots = Cost.of(plain, context).counts().cx();
    return Optional.of(local)
        .filter(found -> Cost.of(found, context).counts().cx() < LOCAL_GAIN * cnots);
  }

  private boolean losesRotations(Circuit form, Circuit whole) {
    return context.settings().objective() == Objective.T
        && Cost.of(form, context).nonClifford() > Cost.of(whole, context).nonClifford();
  }

  private RoutingProblem form(Circuit circuit, int @Nullable [] fixed) {
    Settings settings = context.settings();
    boolean nativeRotations = CostModel.of(settings).hasNativeRotations();
    return new RoutingProblem(circuit, device, fixed, nativeRotations, settings.seed(), hurry);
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
}
