package dev.qpare.passes.twoqubit;

import dev.qpare.ir.Counts;
import dev.qpare.pass.Pass;
import dev.qpare.pass.PassArguments;
import dev.qpare.passes.device.Basis;
import dev.qpare.passes.support.BuiltInPass;

/** The {@code two-qubit-resynth} pass. It joins no new pair, so it respects any coupling map. */
public final class TwoQubitResynthesisPass extends BuiltInPass {
  /** Makes the factory. */
  public TwoQubitResynthesisPass() {
    super(
        "two-qubit-resynth",
        "Rewrites lowered runs on two qubits in at most three CNOTs. Leaves Clifford+T alone.");
  }

  @Override
  public Pass create(PassArguments arguments) {
    return (circuit, context) -> {
      boolean discrete =
          context.settings().basis().map(gates -> new Basis(gates).isDiscrete()).orElse(false);
      return discrete || Counts.of(circuit.body()).rotations() == 0
          ? circuit
          : circuit.withBody(TwoQubitResynthesis.rewrite(circuit.body()));
    };
  }
}
