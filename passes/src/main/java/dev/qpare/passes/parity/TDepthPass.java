package dev.qpare.passes.parity;

import dev.qpare.pass.Pass;
import dev.qpare.pass.PassArguments;
import dev.qpare.passes.support.BuiltInPass;

/** The pass {@code t-par}, the heart of the pipeline {@code t-depth}. */
public final class TDepthPass extends BuiltInPass {
  /** Makes the factory. */
  public TDepthPass() {
    super("t-par", "Puts the rotations of a lowered circuit in few layers, at the price of CNOTs.");
  }

  @Override
  public Pass create(PassArguments arguments) {
    return (circuit, context) ->
        circuit.withBody(TDepth.run(circuit.body(), circuit.zeroQubits(), context.settings()));
  }
}
