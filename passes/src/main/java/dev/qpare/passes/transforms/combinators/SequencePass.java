package dev.qpare.passes.transforms.combinators;

import dev.qpare.pass.Pass;
import dev.qpare.pass.PassArguments;
import dev.qpare.passes.shared.BuiltInPass;

/** The pass {@code seq(...)}. */
public final class SequencePass extends BuiltInPass {
  public SequencePass() {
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
