package dev.qpare.passes.transforms.search;

import dev.qpare.pass.PassFactory;
import dev.qpare.pass.PassProvider;
import java.util.List;

/** The search, and the passes that share its form of a circuit. */
public final class SearchPasses implements PassProvider {
  @Override
  public List<PassFactory> factories() {
    return List.of(new RotationMergePass(), new SearchPass());
  }
}
