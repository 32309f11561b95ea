package dev.qpare.passes.transforms.folding;

import dev.qpare.ir.Circuit;
import dev.qpare.pass.Pass;
import dev.qpare.pass.PassArguments;
import dev.qpare.pass.PassContext;
import dev.qpare.passes.shared.BuiltInPass;
import dev.qpare.passes.transforms.flow.FlowFolding;

/** The pass {@code flow-fold}. */
final class FlowFoldPass extends BuiltInPass {
  /** A merge lets the gates around it cancel, which can bring further rotations together. */
  private static final int MOST_ROUNDS = 4;

  FlowFoldPass() {
    super("flow-fold", "Merges rotations across branches, loops and subroutine calls.");
  }

  @Override
  public Pass create(PassArguments arguments) {
    return (circuit, context) ->
        FlowFolding.hasControlFlow(circuit.body()) ? fold(circuit, context) : circuit;
  }

  private static Circuit fold(Circuit circuit, PassContext context) {
    Circuit current = circuit;
    for (int round = 0; round < MOST_ROUNDS; round++) {
      Circuit folded = current.withBody(FlowFolding.fold(current, context));
      if (folded.equals(current)) {
        break;
      }
      context.derived(current, folded);
      current = folded.withBody(Cancellation.cancel(folded.body(), context));
      context.derived(folded, current);
    }
    return current;
  }
}
