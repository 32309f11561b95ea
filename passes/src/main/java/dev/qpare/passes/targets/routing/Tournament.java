package dev.qpare.passes.targets.routing;

import dev.qpare.ir.Circuit;
import dev.qpare.pass.PassContext;
import dev.qpare.passes.shared.cost.Cost;
import dev.qpare.passes.shared.cost.CostModel;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Chooses among routes. Their counts say little about what the search will leave of them, so it
 * searches them ever longer, and drops those that fall behind.
 */
final class Tournament {
  // How far behind the best a route may be before each heat, and the effort of that heat.
  private static final double FIRST_MARGIN = 1.4;
  private static final double FIRST_EFFORT = 0.007;
  private static final double SECOND_MARGIN = 1.08;
  private static final double SECOND_EFFORT = 0.02;
  // Each doubling of the last search gains about 1%, and a large circuit needs more for that.
  private static final double LEAST_FINAL_EFFORT = 0.06;
  private static final double MOST_FINAL_EFFORT = 2.2;
  private static final double GATES_PER_FINAL_EFFORT = 3500;
  // On a route well over this long, the last search gains about so many second heats.
  private static final double FURTHER_HEATS = 2;
  private static final double LONG_ROUTE = 1000;
  // The long level and other objectives than the count search longer, as does a run with time left.
  private static final double THOROUGH = 5;
  private static final double MOST_THOROUGH_EFFORT = 3;
  // Deep circuits on few qubits gain most from it. In two-qubit gates for each qubit.
  private static final double USUAL_DENSITY = 10;
  private static final double MOST_FOR_DENSITY = 2.5;
  // Shares of the time left.
  private static final double HEAT_SHARE = 0.08;
  private static final double FINAL_SHARE = 0.9;

  private final PassContext context;
  private final CostModel model;

  Tournament(PassContext context) {
    this.context = context;
    // Placement among qubits of unlike quality comes later, so all count as alike here.
    model = CostModel.of(context.settings()).unplaced();
  }

  /** Returns the routes that are worth searching. */
  List<Circuit> contenders(List<Circuit> routes) {
    return within(FIRST_MARGIN, routes);
  }

  /** Returns the best route as it is. */
  Circuit best(List<Circuit> routes) {
    return routes.stream().min((a, b) -> model.compare(cost(a), cost(b))).orElseThrow();
  }

  /** Returns the route that searches best, searched. */
  Circuit winner(List<Circuit> contenders, RoutePass.Options options) {
    double effort = options.effort();
    List<Circuit> left = within(SECOND_MARGIN, heat(contenders, effort * FIRST_EFFORT));
    List<Circuit> searched = heat(left, effort * SECOND_EFFORT);
    boolean races = options.racesByCount(context);
    Circuit chosen = races ? mostPromising(left, searched) : best(searched);
    double sized =
        races && context.remainingTime().isEmpty()
            ? Math.min(MOST_FINAL_EFFORT, finalEffort(chosen))
            : Math.min(MOST_THOROUGH_EFFORT, THOROUGH * finalEffort(chosen));
    return MapSearch.run(chosen, context.withEffort(effort * sized), FINAL_SHARE, effort > 1);
  }

  /** A long route that is still falling will go on, where a short one may have been lucky. */
  private Circuit mostPromising(List<Circuit> before, List<Circuit> after) {
    IntToDoubleFunction outlook =
        k -> {
          double now = score(after.get(k));
          double trust = FURTHER_HEATS * now / (now + LONG_ROUTE);
          return now - trust * (score(before.get(k)) - now);
        };
    return after.get(
        IntStream.range(0, after.size())
            .boxed()
            .min(Comparator.comparingDouble(outlook::applyAsDouble))
            .orElseThrow());
  }

  private double finalEffort(Circuit route) {
    double gates = cost(route).twoQubitGates();
    double density = gates / Math.max(1, new Margins(route).coreQubits().length);
    return (LEAST_FINAL_EFFORT + gates / GATES_PER_FINAL_EFFORT)
        * Math.max(1, Math.min(MOST_FOR_DENSITY, Math.sqrt(density / USUAL_DENSITY)));
  }

  private List<Circuit> heat(List<Circuit> routes, double effort) {
    PassContext brief = context.withEffort(effort);
    return routes.size() == 1
        ? routes
        : routes.stream().map(route -> MapSearch.run(route, brief, HEAT_SHARE, false)).toList();
  }

  private List<Circuit> within(double margin, List<Circuit> routes) {
    double least = routes.stream().mapToDouble(this::score).min().orElseThrow();
    List<Circuit> kept = new ArrayList<>(routes);
    // A plug-in's cost function may like a route that has many gates.
    Circuit favourite = model.hasCostFunction() ? best(routes) : null;
    kept.removeIf(route -> route != favourite && score(route) > margin * least);
    return kept;
  }

  private double score(Circuit route) {
    Cost cost = cost(route);
    return model.score(cost.twoQubitGates(), cost.twoQubitDepth());
  }

  private Cost cost(Circuit route) {
    return model.cost(route, context);
  }
}
