package dev.qpare.passes.transforms.folding;

import dev.qpare.pass.Pass;
import dev.qpare.pass.PassArguments;
import dev.qpare.pass.PassContext;
import dev.qpare.passes.shared.BuiltInPass;

/** The pass {@code phase-fold}. */
final class PhaseFoldPass extends BuiltInPass {

  PhaseFoldPass() {
    super("phase-fold", "Merges the rotations of each parity over the whole circuit.");
  }

  @Override
  public Pass create(PassArguments arguments) {
    return (circuit, context) ->
        circuit.withBody(
            PhaseFolding.fold(
                circuit.body(),
                circuit.zeroQubits(),
                context.settings().angleTolerance(),
                context.settings().seed(),
                () -> isLate(context)));
  }

  private static boolean isLate(PassContext context) {
    boolean late = context.shouldStop();
    if (late) {
      context.skipped("the rest of a long block, as time ran out");
    }
    return late;
  }
}
