package dev.qpare.passes.transforms.parity;

import dev.qpare.ir.Block;
import dev.qpare.ir.Gate;
import dev.qpare.pass.Pass;
import dev.qpare.pass.PassArguments;
import dev.qpare.pass.PassContext;
import dev.qpare.passes.shared.BuiltInPass;
import dev.qpare.passes.shared.cutting.FreeGates;
import dev.qpare.passes.shared.cutting.Windows;
import java.util.BitSet;

/** The pass {@code t-par}, the heart of the pipeline {@code t-depth}. */
public final class TDepthPass extends BuiltInPass {
  /** Makes the factory. */
  public TDepthPass() {
    super("t-par", "Puts the rotations of a lowered circuit in few layers, at the price of CNOTs.");
  }

  @Override
  public Pass create(PassArguments arguments) {
    return (circuit, context) -> {
      if (context.settings().coupling().isPresent()) {
        context.skipped("the circuit, since its new CNOTs would leave the coupling map");
        return circuit;
      }
      if (circuit.qubitCount() <= PathState.WIDEST_BLOCK) {
        return circuit.withBody(
            TDepth.run(
                circuit.body(), circuit.zeroQubits(), context.settings(), context::shouldStop));
      }
      return FreeGates.rewrite(
          circuit, context.settings(), Gate::isPrimitive, stretch -> inWindows(stretch, context));
    };
  }

  /** Windows do not know which of their wires are zero. */
  private static Block inWindows(Block stretch, PassContext context) {
    return Windows.rewrite(
        stretch,
        PathState.WIDEST_BLOCK,
        Windows.ANY,
        op -> false,
        (window, wires) ->
            TDepth.run(window, new BitSet(), context.settings(), context::shouldStop));
  }
}
