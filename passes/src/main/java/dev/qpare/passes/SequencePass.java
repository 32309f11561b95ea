package dev.qpare.passes;

import dev.qpare.pass.Pass;
import dev.qpare.pass.PassArguments;
import dev.qpare.pass.PassFactory;

/** The pass {@code seq(...)}. */
final class SequencePass implements PassFactory {
  @Override
  public String name() {
    return "seq";
  }

  @Override
  public String description() {
    return "Runs a pipeline as one pass, as an alternative of best(...) needs.";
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
