package dev.qpare.passes.toffoli;

import dev.qpare.pass.Pass;
import dev.qpare.pass.PassArguments;
import dev.qpare.passes.cutting.FreeGates;
import dev.qpare.passes.support.BuiltInPass;

/** The pass {@code recognize-toffolis}. */
public final class RecognizeToffolisPass extends BuiltInPass {
  /** Makes the factory. */
  public RecognizeToffolisPass() {
    super(
        "recognize-toffolis",
        "Finds Toffolis that were expanded to Clifford+T, and writes them as ccz.");
  }

  @Override
  public Pass create(PassArguments arguments) {
    return (circuit, context) ->
        FreeGates.rewrite(circuit, context.settings(), gate -> true, ToffoliRecognition::recognize);
  }
}
