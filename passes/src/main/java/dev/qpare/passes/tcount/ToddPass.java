package dev.qpare.passes.tcount;

import dev.qpare.pass.Objective;
import dev.qpare.pass.Option;
import dev.qpare.pass.Pass;
import dev.qpare.pass.PassArguments;
import dev.qpare.pass.PassFactory;
import dev.qpare.passes.toffoli.FreeGates;
import java.util.List;

/** The pass {@code todd}. */
public final class ToddPass implements PassFactory {
  private static final Option<Integer> EFFORT =
      Option.ofInt("effort", 400, "the number of trials for each T gate");
  private static final Option<Boolean> ALWAYS =
      Option.ofBoolean("always", false, "accept more CNOTs, as the objective t does");

  @Override
  public String name() {
    return "todd";
  }

  @Override
  public String description() {
    return "Lowers the T count by changing to an equivalent phase polynomial, without ancillas";
  }

  @Override
  public List<Option<?>> options() {
    return List.of(EFFORT, ALWAYS);
  }

  @Override
  public Pass create(PassArguments arguments) {
    int effort = arguments.get(EFFORT);
    boolean always = arguments.get(ALWAYS);
    return (circuit, context) -> {
      boolean mayAddCnots = always || context.settings().objective() == Objective.T;
      TCountReduction reduction = new TCountReduction(effort, mayAddCnots, context::shouldStop);
      return FreeGates.rewrite(
          circuit, context.settings(), TCountReduction::accepts, reduction::reduce);
    };
  }
}
