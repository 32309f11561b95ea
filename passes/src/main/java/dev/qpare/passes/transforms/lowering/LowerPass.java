package dev.qpare.passes.transforms.lowering;

import dev.qpare.ir.Circuit;
import dev.qpare.ir.Format;
import dev.qpare.pass.Option;
import dev.qpare.pass.Pass;
import dev.qpare.pass.PassArguments;
import dev.qpare.pass.Settings;
import dev.qpare.passes.shared.BuiltInPass;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** The pass {@code lower}. */
final class LowerPass extends BuiltInPass {
  private static final Option<Boolean> TOFFOLIS =
      Option.ofBoolean("toffolis", true, "if false, leave ccx and ccz whole");

  LowerPass() {
    super("lower", "Writes every gate in cx, h, x and phase gates.", TOFFOLIS);
  }

  @Override
  public Pass create(PassArguments arguments) {
    return (circuit, context) ->
        circuit.withBody(
            lowering(circuit, context.settings(), arguments.get(TOFFOLIS)).lower(circuit.body()));
  }

  static Lowering lowering(Circuit circuit, Settings settings, boolean toffolis) {
    Set<String> kept = new HashSet<>(settings.keep());
    if (!toffolis) {
      kept.addAll(List.of("ccx", "ccz"));
    }
    Lowering.Borrowing borrowing =
        circuit.format() == Format.QC
            ? Lowering.Borrowing.FOR_CLIFFORD_T
            : Lowering.Borrowing.WHERE_CHEAPER;
    return new Lowering(
        kept, settings.coupling().isPresent() ? Lowering.Borrowing.NEVER : borrowing);
  }
}
