package dev.qpare.passes.transforms.toffoli;

import dev.qpare.pass.Pass;
import dev.qpare.pass.PassArguments;
import dev.qpare.passes.shared.BuiltInPass;
import dev.qpare.passes.shared.cutting.FreeGates;

/** The pass {@code recognize-toffolis}. */
final class RecognizeToffolisPass extends BuiltInPass {
  RecognizeToffolisPass() {
    super(
        "recognize-toffolis",
        "Finds Toffolis that were expanded to Clifford+T, and writes them as ccz.");
  }

  @Override
  public Pass create(PassArguments arguments) {
    return (circuit, context) ->
        ToffoliRecognition.oddRotations(circuit.body()) < CczCandidate.FEWEST_ODD_ROTATIONS
            ? circuit
            : FreeGates.rewrite(
                circuit,
                context.settings(),
                gate -> true,
                gates -> ToffoliRecognition.recognize(gates, context));
  }
}
