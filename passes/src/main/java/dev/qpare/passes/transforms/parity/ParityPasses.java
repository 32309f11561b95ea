package dev.qpare.passes.transforms.parity;

import dev.qpare.pass.PassFactory;
import dev.qpare.pass.PassProvider;
import java.util.List;

/** The passes on CNOT networks with rotations. */
public final class ParityPasses implements PassProvider {
  @Override
  public List<PassFactory> factories() {
    return List.of(new ParityResynthesisPass(), new TDepthPass());
  }
}
