package dev.qpare.passes.lowering;

import dev.qpare.ir.Block;
import dev.qpare.ir.Circuit;
import dev.qpare.pass.Pass;
import dev.qpare.pass.PassArguments;
import dev.qpare.pass.Settings;
import dev.qpare.passes.folding.Cancellation;
import dev.qpare.passes.folding.PhaseFolding;
import dev.qpare.passes.support.BuiltInPass;
import java.util.BitSet;

/** The pass {@code unroll}. */
final class UnrollPass extends BuiltInPass {

  UnrollPass() {
    super("unroll", "Writes out the constant loops that gain from it.");
  }

  @Override
  public Pass create(PassArguments arguments) {
    return (circuit, context) ->
        circuit.withBody(
            new Unrolling(block -> folded(block, circuit, context.settings()))
                .unroll(circuit.body()));
  }

  private static Block folded(Block block, Circuit circuit, Settings settings) {
    Block lowered = Cancellation.cancel(LowerPass.lowering(circuit, settings, true).lower(block));
    return Cancellation.cancel(
        PhaseFolding.fold(lowered, new BitSet(), settings.angleTolerance(), settings.seed()));
  }
}
