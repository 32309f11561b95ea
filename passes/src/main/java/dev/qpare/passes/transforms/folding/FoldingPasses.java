package dev.qpare.passes.transforms.folding;

import dev.qpare.pass.PassFactory;
import dev.qpare.pass.PassProvider;
import java.util.List;

/** The passes that cancel gates and merge rotations in one sweep. */
public final class FoldingPasses implements PassProvider {
  @Override
  public List<PassFactory> factories() {
    return List.of(new CancelPass(), new PhaseFoldPass(), new FlowFoldPass());
  }
}
