package dev.qpare.passes.toffoli;

import dev.qpare.pass.Pass;
import dev.qpare.pass.PassArguments;
import dev.qpare.pass.PassFactory;

/** The pass {@code recognize-toffolis}. */
public final class RecognizeToffolisPass implements PassFactory {
  @Override
  public String name() {
    return "recognize-toffolis";
  }

  @Override
  public String description() {
    return "Finds Toffolis that were expanded to Clifford+T, and writes them as ccz";
  }

  @Override
  public Pass create(PassArguments arguments) {
    return (circuit, context) ->
        FreeGates.rewrite(circuit, context.settings(), gate -> true, ToffoliRecognition::recognize);
  }
}
