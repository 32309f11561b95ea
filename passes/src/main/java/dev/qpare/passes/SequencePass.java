package dev.qpare.passes;

import dev.qpare.pass.Pass;
import dev.qpare.pass.PassArguments;

/** The pass {@code seq(...)}. */
final class SequencePass extends BuiltInPass {
  SequencePass() {
    super("seq", "Runs a pipeline as one pass, as an alternative of best(...) needs.");
  }

  @Override
  public boolean takesPipeline() {
    return true;
  }

  @Override
  public Pass create(PassArguments arguments) {
    return arguments.body();
  }
}
