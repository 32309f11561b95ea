package dev.qpare.passes.transforms.lowering;

import dev.qpare.ir.Block;
import dev.qpare.ir.Circuit;
import dev.qpare.pass.Pass;
import dev.qpare.pass.PassArguments;
import dev.qpare.pass.PassContext;
import dev.qpare.pass.Settings;
import dev.qpare.passes.shared.BuiltInPass;
import dev.qpare.passes.shared.Widening;
import java.util.List;
import java.util.function.Function;

/** The pass {@code open-controls}; see docs/methods/controls.md. */
final class OpenControlsPass extends BuiltInPass {
  OpenControlsPass() {
    super(
        "open-controls",
        "Builds gates with many controls, with the help of the clean and idle qubits at each.");
  }

  @Override
  public Pass create(PassArguments arguments) {
    return OpenControlsPass::open;
  }

  private static Circuit open(Circuit input, PassContext context) {
    Settings settings = context.settings();
    ControlSteps steps = new ControlSteps(input, settings);
    if (!steps.holdsWideGate(input.body())) {
      return input;
    }
    List<Function<Circuit, Block>> stages =
        List.of(
            each -> steps.uncovered(each.body()),
            each -> withoutUndone(each.body(), steps),
            each -> steps.grouped(each.body()),
            each -> steps.shared(each.body(), each.zeroQubits(), Widening.room(each, settings)),
            each -> ControlSteps.unwrapped(each.body()),
            each -> steps.built(each.body(), each.zeroQubits(), Widening.room(each, settings)),
            each -> ControlSteps.unwrapped(each.body()));
    Circuit circuit = input;
    for (Function<Circuit, Block> stage : stages) {
      Circuit next = Widening.withBody(circuit, stage.apply(circuit));
      if (next != circuit) {
        context.derived(circuit, next);
      }
      circuit = next;
    }
    return circuit;
  }

  private static Block withoutUndone(Block block, ControlSteps steps) {
    return UndoneCalls.drop(
        block.mapRegions(region -> withoutUndone(region, steps)), steps::mayOpen);
  }
}
