package dev.qpare.passes.transforms.pauli;

import dev.qpare.ir.Block;
import dev.qpare.ir.Circuit;
import dev.qpare.ir.internal.PauliTerm;
import dev.qpare.ir.internal.Sweeps;
import dev.qpare.pass.Pass;
import dev.qpare.pass.PassContext;
import dev.qpare.pass.Pipeline;
import dev.qpare.pass.Settings;
import dev.qpare.passes.shared.cost.Cost;
import dev.qpare.passes.shared.cost.CostModel;
import dev.qpare.passes.synthesis.sums.SumPlan;
import dev.qpare.passes.synthesis.sums.SumSynthesis;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;

/**
 * Runs a pass on a circuit whose product formulas are opened: in the given order or, if that is
 * allowed, in the order that gives the best result.
 */
public final class Formulas implements Pass {
  private final Pass then;
  private final double effort;

  /** At effort 0 it tries one order, in linear time. */
  public Formulas(Pass then, double effort) {
    this.then = then;
    this.effort = effort;
  }

  @Override
  public Circuit run(Circuit input, PassContext context) {
    List<List<Sweeps.Sweep>> formulas = Sweeps.allIn(input.body());
    if (formulas.isEmpty()) {
      return then.run(input, context);
    } else if (!context.settings().reorder()) {
      return then.run(derived(input, Sweeps.opened(input.body()), context), context);
    }
    List<List<SumPlan>> plans = plans(input, context);
    int rounds = plans.stream().mapToInt(List::size).max().orElseThrow();
    CostModel model = CostModel.of(context.settings());
    Circuit best = null;
    for (int round = 0; best == null || (round < rounds && !context.shouldStop()); round++) {
      List<SumPlan> chosen = new ArrayList<>();
      for (List<SumPlan> each : plans) {
        chosen.add(each.get(Math.min(round, each.size() - 1)));
      }
      Circuit result = runWith(chosen, input, context.withTimeShare(1.0 / (rounds - round)));
      if (best == null || model.prefers(Cost.of(result, context), Cost.of(best, context))) {
        best = result;
      }
    }
    return best;
  }

  /** Returns the plans worth trying for each formula. Formulas of one shape share them. */
  private List<List<SumPlan>> plans(Circuit input, PassContext context) {
    Settings settings = context.settings();
    BooleanSupplier stop = context.withTimeShare(Pipeline.SHARE_BEFORE_ROUTING)::shouldStop;
    Map<List<String>, List<SumPlan>> known = new HashMap<>();
    List<List<SumPlan>> plans = new ArrayList<>();
    Sweeps.replaced(
        input.body(),
        (width, sweeps) -> {
          List<PauliTerm> terms = sweeps.get(0).terms();
          List<String> shape =
              terms.stream().map(term -> term.letters() + Arrays.toString(term.wires())).toList();
          if (!known.containsKey(shape)) {
            SumSynthesis synthesis = new SumSynthesis(terms, width, CostModel.of(settings), stop);
            if (effort > 0 && synthesis.isLong()) {
              context.skipped(
                  "the search for an order of " + terms.size() + " terms, which get the quick one");
            }
            boolean onMap = settings.coupling().isPresent() && !settings.routing();
            known.put(
                shape,
                onMap
                    ? List.of(synthesis.onOwnPairs())
                    : synthesis.plans(effort, settings.routing()));
          }
          plans.add(known.get(shape));
          return null;
        });
    if (stop.getAsBoolean()) {
      context.skipped("part of the search for an order of the terms, for lack of time");
    }
    return plans;
  }

  private Circuit runWith(List<SumPlan> plans, Circuit input, PassContext context) {
    List<List<Integer>> orders = plans.stream().map(SumPlan::order).toList();
    Iterator<SumPlan> next = plans.iterator();
    Block built =
        Sweeps.replaced(input.body(), (width, sweeps) -> next.next().write(width, sweeps));
    return then.run(derived(input, built, context), context).withTermOrders(orders);
  }

  private static Circuit derived(Circuit from, Block body, PassContext context) {
    Circuit to = from.withBody(body);
    context.derived(from, to);
    return to;
  }
}
