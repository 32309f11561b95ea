package dev.qpare.passes.targets.routing;

import dev.qpare.ir.Circuit;
import dev.qpare.ir.CircuitException;
import dev.qpare.ir.internal.Portable;
import dev.qpare.pass.Coupling;
import dev.qpare.pass.Objective;
import dev.qpare.pass.PassContext;
import dev.qpare.pass.Pipeline;
import dev.qpare.pass.Settings;
import dev.qpare.passes.shared.cost.Cost;
import dev.qpare.passes.shared.cost.CostModel;
import dev.qpare.passes.shared.graph.Graph;
import dev.qpare.passes.transforms.lowering.LowerPass;
import dev.qpare.passes.transforms.lowering.Lowering;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One run of placing and routing. No order of the steps wins everywhere, so it tries several. */
final class Router {
  // The share of a time limit by which the routers should be done; the search has the rest.
  private static final double ROUTING_SHARE = 0.55;

  // A search hides which gates commute, so it must at least bring the count down to this share.
  private static final double LOCAL_GAIN = 0.9;
  // Routing undoes the last few gains of the main form.
  private static final double EFFORT_BEFORE_ROUTING = 0.3;
  // A route with this many times the input's CNOTs suggests that its form suits no placement.
  private static final double SHAPELESS = 4;
  // In placements of one qubit.
  private static final long EMBEDDING_WORK = 1_500_000;
  private static final long QUICK_EMBEDDING_WORK = 400_000;

  private final RoutePass.Options options;
  private final PassContext context;
  private final PassContext anyPairs;
  private final Graph device;
  private final int @Nullable [] fixed;
  private final BooleanSupplier hurry;

  private Router(
      RoutePass.Options options,
      PassContext context,
      Coupling coupling,
      int @Nullable [] fixed,
      boolean placed) {
    this.options = options;
    this.fixed = fixed;
    Settings settings = context.settings();
    // Routing adds gates in any case, so their number is no bound on a trade for depth.
    this.context =
        context
            .withSettings(settings.withCoupling(coupling).withRouting(false))
            .withGateCeiling(Long.MAX_VALUE);
    device = Graph.of(coupling);
    Settings unmapped = settings.withCoupling(coupling).withoutCoupling();
    anyPairs =
        context
            .withSettings(
                placed
                    ? unmapped.withInitialLayout(settings.initialLayout().orElseThrow())
                    : unmapped)
            .withTimeShare(Pipeline.SHARE_BEFORE_ROUTING)
            .withGateCeiling(0);
    hurry = context.withTimeShare(ROUTING_SHARE)::shouldStop;
  }

  /** Returns the circuit on the qubits of the settings' map, in either direction of its pairs. */
  static Circuit route(RoutePass.Options options, Circuit input, PassContext given) {
    Settings settings = given.settings();
    Coupling map = settings.coupling().orElseThrow();
    boolean placed = input.isPlaced() && input.qubitCount() == map.qubitCount();
    if (placed && settings.initialLayout().isEmpty() && options.start() == RoutePass.Start.PLACED) {
      settings = settings.withInitialLayout(IntStream.range(0, map.qubitCount()).boxed().toList());
    }
    PassContext context = given.withSettings(settings);
    int[] fixed = FixedLayout.of(input, map, settings);
    if (fixed != null) {
      return new Router(options, context, map, fixed, placed).run(input);
    }
    QuietPlacement quiet = new QuietPlacement(map, context);
    Circuit routed = new Router(options, context, quiet.soundPart(input), null, false).run(input);
    return quiet.move(routed, options.effort() == 0);
  }

  private Circuit run(Circuit input) {
    Circuit portable = derived(input, Portable.of(input));
    List<RoutingProblem> forms =
        formsOf(derived(portable, SwapElision.of(portable, context.settings().keep())));
    Circuit whole = forms.get(0).circuit;
    double effort = options.effort() * context.effort();
    List<Circuit> routes = new Portfolio(options, context, hurry).routes(forms);
    if (!forms.get(0).isEmbedded()) {
      boolean onlyRewritten = forms.size() == 1 && !options.first().isEmpty();
      asGiven(lowered(portable), whole, onlyRewritten ? routes : List.of()).ifPresent(routes::add);
    }
    Tournament tournament = new Tournament(context);
    if (effort > 0) {
      routes = tournament.contenders(routes);
    }
    routes.replaceAll(route -> options.each().run(route, context));
    Circuit best = effort == 0 ? tournament.best(routes) : tournament.winner(routes, options);
    return options.then().run(best, context);
  }

  /**
   * The input competes as it is if it has been routed before, or if rewriting has cost it the shape
   * that made it easy to route.
   */
  private Optional<Circuit> asGiven(Circuit given, Circuit whole, List<Circuit> rewritten) {
    long fewest = rewritten.stream().mapToLong(this::cnots).min().orElse(0);
    boolean competes =
        RoutingProblem.liesOn(given, device, fixed) || fewest > SHAPELESS * cnots(given);
    return given != whole && competes && !losesRotations(given, whole)
        ? formIfItFits(given).map(form -> derived(given, form.bySwaps(0)))
        : Optional.empty();
  }

  /** Returns the main form first, and last the one that is least changed. */
  private List<RoutingProblem> formsOf(Circuit start) {
    RoutingProblem plain =
        options.plain().isEmpty() || hurry.getAsBoolean()
            ? null
            : formIfItFits(lowered(options.plain().run(start, anyPairs))).orElse(null);
    boolean undone = plain != null && !plain.isEmbedded() && options.racesByCount(context);
    PassContext making = undone ? anyPairs.withEffort(EFFORT_BEFORE_ROUTING) : anyPairs;
    Circuit whole = lowered(options.first().run(start, making));
    List<RoutingProblem> forms = new ArrayList<>(List.of(form(whole)));
    if (plain == null || losesRotations(plain.circuit, whole)) {
      return forms;
    }
    if (!forms.get(0).isEmbedded()) {
      localForm(plain.circuit).ifPresent(local -> forms.add(form(local)));
      forms.add(plain);
    } else if (cnots(plain.circuit) < cnots(whole)) {
      forms.add(plain);
    }
    return forms;
  }

  private Optional<RoutingProblem> formIfItFits(Circuit circuit) {
    try {
      return Optional.of(form(circuit));
    } catch (CircuitException doesNotFit) {
      // The main form may have lost the gates that join too many qubits. If not, it says so itself.
      return Optional.empty();
    }
  }

  /** Searches a circuit on the pairs that it has, which keeps it as easy to route. */
  private Optional<Circuit> localForm(Circuit plain) {
    Settings ownPairs = anyPairs.settings().withCoupling(Coupling.usedBy(plain));
    Circuit local = lowered(options.local().run(plain, anyPairs.withSettings(ownPairs)));
    return Optional.of(local).filter(found -> cnots(found) < LOCAL_GAIN * cnots(plain));
  }

  private long cnots(Circuit circuit) {
    return Cost.of(circuit, context).counts().cx();
  }

  private boolean losesRotations(Circuit form, Circuit whole) {
    return context.settings().objective() == Objective.T
        && Cost.of(form, context).nonClifford() > Cost.of(whole, context).nonClifford();
  }

  private RoutingProblem form(Circuit circuit) {
    Settings settings = context.settings();
    boolean nativeRotations = CostModel.of(settings).hasNativeRotations();
    long work = options.effort() == 0 ? QUICK_EMBEDDING_WORK : EMBEDDING_WORK;
    return new RoutingProblem(
        circuit, device, fixed, nativeRotations, work, settings.seed(), hurry);
  }

  private Circuit lowered(Circuit circuit) {
    Lowering lowering = LowerPass.lowering(circuit, anyPairs.settings(), true);
    return derived(circuit, circuit.withBody(lowering.lower(circuit.body())));
  }

  private Circuit derived(Circuit from, Circuit to) {
    if (from != to) {
      context.derived(from, to);
    }
    return to;
  }
}
