package dev.qpare.passes.parity;

import dev.qpare.ir.Block;
import dev.qpare.pass.Pass;
import dev.qpare.pass.PassArguments;
import dev.qpare.pass.PassFactory;

/** The pass {@code parity-resynth}. */
public final class ParityResynthesisPass implements PassFactory {
  @Override
  public String name() {
    return "parity-resynth";
  }

  @Override
  public String description() {
    return "Rebuilds the CNOT networks of a lowered circuit with GraySynth, where that is cheaper.";
  }

  @Override
  public Pass create(PassArguments arguments) {
    return (circuit, context) -> {
      Block body = circuit.body();
      for (Layers.Cut cut : Layers.Cut.values()) {
        if (!context.shouldStop()) {
          body = ParityResynthesis.run(body, circuit.zeroQubits(), cut, context.settings());
        }
      }
      return circuit.withBody(body);
    };
  }
}
