package dev.qpare.passes.transforms.combinators;

import dev.qpare.pass.Option;
import dev.qpare.pass.Pass;
import dev.qpare.pass.PassArguments;
import dev.qpare.pass.Pipeline;
import dev.qpare.pass.Role;
import dev.qpare.passes.shared.BuiltInPass;

/** The pass {@code seq(...)}. */
public final class SequencePass extends BuiltInPass {
  private static final Option<Double> EFFORT =
      Option.ofDouble("effort", 1, "multiplies the effort of every pass inside");

  public SequencePass() {
    super("seq", "Runs a pipeline as one pass, as an alternative of best(...) needs.", EFFORT);
  }

  @Override
  public boolean takesPipeline() {
    return true;
  }

  @Override
  public Role role(PassArguments arguments) {
    return arguments.body().role();
  }

  @Override
  public Pass create(PassArguments arguments) {
    double effort = arguments.get(EFFORT);
    if (effort < 0) {
      throw new IllegalArgumentException("effort cannot be negative");
    }
    Pipeline body = arguments.body();
    return effort == 1 ? body : (circuit, context) -> body.run(circuit, context.withEffort(effort));
  }
}
