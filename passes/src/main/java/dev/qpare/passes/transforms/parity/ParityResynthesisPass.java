package dev.qpare.passes.transforms.parity;

import dev.qpare.ir.Block;
import dev.qpare.ir.Circuit;
import dev.qpare.ir.Gate;
import dev.qpare.pass.Option;
import dev.qpare.pass.Pass;
import dev.qpare.pass.PassArguments;
import dev.qpare.passes.shared.BuiltInPass;
import dev.qpare.passes.shared.TimeShare;
import dev.qpare.passes.shared.cost.CostModel;
import dev.qpare.passes.shared.cutting.FreeGates;
import dev.qpare.passes.shared.cutting.Shape;
import dev.qpare.passes.synthesis.parity.Aim;

/** The pass {@code parity-resynth}. */
public final class ParityResynthesisPass extends BuiltInPass {
  private static final Option<Boolean> GREEDY =
      Option.ofBoolean("greedy", true, "try the cost-guided methods besides GraySynth");
  private static final Option<Boolean> POINTED =
      Option.ofBoolean("pointed", true, "also steer those towards the output map");
  private static final Option<Boolean> ENCODED =
      Option.ofBoolean("encoded", true, "choose among the solutions for dependent wires");

  private static final int LONG_CIRCUIT = 30_000;
  private static final double LITTLE = 0.005;

  /** Makes the factory. */
  public ParityResynthesisPass() {
    super(
        "parity-resynth",
        "Rebuilds the CNOT networks of a lowered circuit, where that is cheaper.",
        GREEDY,
        POINTED,
        ENCODED,
        TimeShare.OPTION);
  }

  @Override
  public Pass create(PassArguments arguments) {
    GroupSynthesis.Methods methods =
        new GroupSynthesis.Methods(
            arguments.get(GREEDY), arguments.get(POINTED), arguments.get(ENCODED));
    return CostModel.guard(
        (circuit, context) -> {
          if (!FreeGates.isFree(Gate.CX, context.settings())) {
            return circuit;
          }
          Aim aim =
              new Aim(
                  CostModel.of(context.settings()),
                  TimeShare.start(arguments, context)::shouldStop);
          GroupSynthesis synthesis = new GroupSynthesis(methods, aim);
          Circuit result = circuit;
          for (Layers.Cut cut : Layers.Cut.values()) {
            Circuit before = result;
            result =
                before.withBody(
                    ParityResynthesis.run(
                        before.body(),
                        before.zeroQubits(),
                        cut,
                        synthesis,
                        aim,
                        context.settings()));
            if (result != before) {
              context.derived(before, result);
            }
            if (cut == Layers.Cut.EARLY && gainedLittle(before.body(), result.body())) {
              context.skipped("two more ways to cut a long circuit, since the first gained little");
              break;
            }
          }
          if (synthesis.untried() > 0) {
            context.skipped(
                synthesis.untried() + " blocks, since those before them gained nothing");
          }
          return result;
        });
  }

  private static boolean gainedLittle(Block before, Block after) {
    return before.size() > LONG_CIRCUIT
        && Shape.of(after).cnots() > (1 - LITTLE) * Shape.of(before).cnots();
  }
}
