package dev.qpare.passes.transforms.folding;

import dev.qpare.pass.Pass;
import dev.qpare.pass.PassArguments;
import dev.qpare.passes.shared.BuiltInPass;

/** The pass {@code cancel}. */
final class CancelPass extends BuiltInPass {

  CancelPass() {
    super("cancel", "Removes inverse pairs through commuting gates, and X and H gates.");
  }

  @Override
  public Pass create(PassArguments arguments) {
    return (circuit, context) -> circuit.withBody(Cancellation.cancel(circuit.body(), context));
  }
}
