package dev.qpare.passes.transforms.tcount;

import dev.qpare.pass.PassFactory;
import dev.qpare.pass.PassProvider;
import java.util.List;

/** The passes that lower the T count. */
public final class TCountPasses implements PassProvider {
  @Override
  public List<PassFactory> factories() {
    return List.of(new ToddPass());
  }
}
