package dev.qpare.passes.transforms.twoqubit;

import dev.qpare.ir.Circuit;
import dev.qpare.pass.Option;
import dev.qpare.pass.Pass;
import dev.qpare.pass.PassArguments;
import dev.qpare.passes.shared.BuiltInPass;
import dev.qpare.passes.shared.TimeShare;
import dev.qpare.passes.shared.cost.CostModel;
import dev.qpare.passes.shared.cutting.FreeGates;
import dev.qpare.passes.shared.cutting.Gadgets;

/** The passes {@code three-qubit-resynth} and {@code four-qubit-resynth}. They join no new pair. */
final class FittedResynthesisPass extends BuiltInPass {
  private static final Option<Boolean> PRUNE =
      Option.ofBoolean("prune", false, "also try to leave out each CNOT of a short run");
  private static final Option<Double> EFFORT =
      Option.ofDouble("effort", 1, "the steps of all fits, as a multiple of the usual");

  private final int wires;
  private final int spareCnots;
  private final double steps;

  private FittedResynthesisPass(
      String name, String width, int wires, int spareCnots, double steps) {
    super(
        name,
        "Fits lowered runs of general rotations on "
            + width
            + " qubits to about "
            + Template.enoughCnots(wires)
            + " CNOTs.",
        PRUNE,
        NewAngles.TRADE,
        EFFORT,
        TimeShare.OPTION);
    this.wires = wires;
    this.spareCnots = spareCnots;
    this.steps = steps;
  }

  /** The steps serve about thirty runs. */
  static FittedResynthesisPass onThreeQubits() {
    return new FittedResynthesisPass("three-qubit-resynth", "three", 3, 0, 3000);
  }

  /**
   * A step is sixty times as dear, so these serve only two or three, and a first try has CNOTs to
   * spare.
   */
  static FittedResynthesisPass onFourQubits() {
    return new FittedResynthesisPass("four-qubit-resynth", "four", 4, 2, 500);
  }

  @Override
  public Pass create(PassArguments arguments) {
    return CostModel.guard(
        (circuit, context) -> {
          if (!NewAngles.areAllowed(circuit, context)) {
            return circuit;
          }
          double effort = arguments.get(EFFORT) * context.effort();
          FittedResynthesis resynthesis =
              new FittedResynthesis(
                  new FittedResynthesis.Style(
                      wires,
                      spareCnots,
                      arguments.get(PRUNE),
                      NewAngles.trades(arguments, context),
                      effort > 1),
                  TimeShare.start(arguments, context).budget((long) (steps * effort)),
                  context.settings().seed());
          Circuit result =
              FreeGates.rewriteOnTheSamePairs(
                  circuit, context.settings(), Gadgets::accepts, resynthesis::rewrite);
          if (resynthesis.untried() > 0) {
            context.skipped(resynthesis.untried() + " runs, since the effort was spent");
          }
          return result;
        });
  }
}
