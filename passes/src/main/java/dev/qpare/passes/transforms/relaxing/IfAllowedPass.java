package dev.qpare.passes.transforms.relaxing;

import dev.qpare.pass.Pass;
import dev.qpare.pass.PassArguments;
import dev.qpare.passes.shared.BuiltInPass;

/**
 * Runs a pipeline only under a flag, so that other runs do not pay for what leads up to a saving.
 */
final class IfAllowedPass extends BuiltInPass {
  private final Relaxation allowance;

  IfAllowedPass(Relaxation allowance, String name, String description) {
    super(name, description);
    this.allowance = allowance;
  }

  @Override
  public boolean takesPipeline() {
    return true;
  }

  @Override
  public Pass create(PassArguments arguments) {
    return allowance.gating(arguments.body());
  }
}
