package dev.qpare.passes.transforms.onequbit;

import dev.qpare.pass.PassFactory;
import dev.qpare.pass.PassProvider;
import java.util.List;

/** The passes on runs of one-qubit gates. */
public final class OneQubitPasses implements PassProvider {
  @Override
  public List<PassFactory> factories() {
    return List.of(new CleanUpPass());
  }
}
