package dev.qpare.passes.transforms.lowering;

import dev.qpare.pass.PassFactory;
import dev.qpare.pass.PassProvider;
import java.util.List;

/** The passes that write a program in simpler terms. */
public final class LoweringPasses implements PassProvider {
  @Override
  public List<PassFactory> factories() {
    return List.of(
        new FoldConstantsPass(), new UnrollPass(), new OpenControlsPass(), new LowerPass());
  }
}
