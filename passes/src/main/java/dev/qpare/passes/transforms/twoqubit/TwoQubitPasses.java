package dev.qpare.passes.transforms.twoqubit;

import dev.qpare.pass.PassFactory;
import dev.qpare.pass.PassProvider;
import java.util.List;

/** The passes on runs of gates on few qubits. */
public final class TwoQubitPasses implements PassProvider {
  @Override
  public List<PassFactory> factories() {
    return List.of(
        new TwoQubitResynthesisPass(),
        FittedResynthesisPass.onThreeQubits(),
        FittedResynthesisPass.onFourQubits());
  }
}
