package dev.qpare.passes.tcount;

import dev.qpare.pass.Objective;
import dev.qpare.pass.Option;
import dev.qpare.pass.Pass;
import dev.qpare.pass.PassArguments;
import dev.qpare.passes.cost.CostModel;
import dev.qpare.passes.cutting.FreeGates;
import dev.qpare.passes.support.BuiltInPass;
import dev.qpare.passes.support.TimeShare;

/** The pass {@code todd}. */
public final class ToddPass extends BuiltInPass {
  private static final Option<Integer> EFFORT =
      Option.ofInt("effort", 400, "the number of trials for each T gate");
  private static final Option<Boolean> ALWAYS =
      Option.ofBoolean("always", false, "accept more CNOTs, as the objective t does");

  /** Makes the factory. */
  public ToddPass() {
    super(
        "todd",
        "Lowers the T count by changing to an equivalent phase polynomial, without ancillas.",
        EFFORT,
        ALWAYS,
        TimeShare.OPTION);
  }

  @Override
  public Pass create(PassArguments arguments) {
    int effort = arguments.get(EFFORT);
    boolean always = arguments.get(ALWAYS);
    return CostModel.guard(
        (circuit, context) -> {
          boolean mayAddCnots = always || context.settings().objective() == Objective.T;
          TCountReduction reduction =
              new TCountReduction(effort, mayAddCnots, TimeShare.start(arguments, context));
          return context.shouldStop()
              ? circuit
              : FreeGates.rewrite(
                  circuit, context.settings(), TCountReduction::accepts, reduction::reduce);
        });
  }
}
