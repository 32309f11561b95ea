package dev.qpare.passes.transforms.relaxing;

import dev.qpare.ir.Block;
import dev.qpare.ir.Circuit;
import dev.qpare.pass.PassContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * Spends what is left of the error budget. Errors in operator norm add up at worst, so their sum is
 * a rigorous bound.
 */
final class Approximation {
  // Keeps a total that was summed in another order, and rounded upwards, within the budget.
  private static final double MARGIN = 1 - 1e-6;

  private Approximation() {}

  static Circuit run(Circuit circuit, PassContext context) {
    double budget = budgetOf(circuit, context);
    RotationOffers rotations = new RotationOffers(circuit.body(), budget, context);
    Circuit current = shortenRuns(circuit, rotations.offers(), context);
    if (current != circuit) {
      budget = budgetOf(current, context);
      rotations = new RotationOffers(current.body(), budget, context);
    }
    Map<Integer, Offer> taken = Offer.choose(rotations.offers(), budget);
    return taken.isEmpty()
        ? current
        : step(current, rotations.rounded(taken.keySet()), taken, context);
  }

  private static double budgetOf(Circuit circuit, PassContext context) {
    return MARGIN * context.settings().approximation() - circuit.errorBound();
  }

  /** Takes those runs that can compete with the rotations for the budget. */
  private static Circuit shortenRuns(Circuit circuit, List<Offer> rivals, PassContext context) {
    double budget = budgetOf(circuit, context);
    RunOffers runs = new RunOffers(circuit.body(), budget, context);
    if (runs.offers().isEmpty()) {
      return circuit;
    }
    List<Offer> all = new ArrayList<>(runs.offers());
    all.addAll(rivals);
    Map<Integer, Offer> taken = Offer.choose(all, budget);
    taken.keySet().removeIf(site -> site >= 0);
    Block exposed = runs.at(RunOffers.Stages::exposed, taken);
    Block rounded = runs.at(RunOffers.Stages::rounded, taken);
    Block shortened = runs.at(RunOffers.Stages::shortened, taken);
    // A sweep that was cut short would not match the others.
    if (taken.isEmpty() || context.shouldStop()) {
      return circuit;
    }
    Circuit current = step(circuit, exposed, Map.of(), context);
    current = step(current, rounded, taken, context);
    return step(current, shortened, Map.of(), context);
  }

  private static Circuit step(
      Circuit from, Block body, Map<Integer, Offer> taken, PassContext context) {
    double bound = from.errorBound();
    for (Offer offer : taken.values()) {
      bound = Math.nextUp(bound + offer.error());
    }
    Circuit to = from.withBody(body).withErrorBound(bound);
    context.derived(from, to);
    return to;
  }
}
