package dev.qpare.passes.transforms.onequbit;

import dev.qpare.pass.Pass;
import dev.qpare.pass.PassArguments;
import dev.qpare.passes.shared.BuiltInPass;

/** The pass {@code clean-up}. */
final class CleanUpPass extends BuiltInPass {

  CleanUpPass() {
    super("clean-up", "Shortens each run of one-qubit gates.");
  }

  @Override
  public Pass create(PassArguments arguments) {
    return CleanUp::shorten;
  }
}
