package dev.qpare.passes.transforms.lowering;

import dev.qpare.ir.Circuit;
import dev.qpare.ir.Format;
import dev.qpare.pass.Decomposition;
import dev.qpare.pass.Option;
import dev.qpare.pass.Pass;
import dev.qpare.pass.PassArguments;
import dev.qpare.pass.Settings;
import dev.qpare.passes.shared.BuiltInPass;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** The pass {@code lower}. */
public final class LowerPass extends BuiltInPass {
  private static final Option<Boolean> TOFFOLIS =
      Option.ofBoolean("toffolis", true, "if false, leave ccx and ccz whole");

  LowerPass() {
    super("lower", "Writes every gate in cx, h, x and phase gates.", TOFFOLIS);
  }

  @Override
  public Pass create(PassArguments arguments) {
    boolean toffolis = arguments.get(TOFFOLIS);
    return (circuit, context) ->
        circuit.withBody(lowering(circuit, context.settings(), toffolis).lower(circuit.body()));
  }

  /** Returns the lowering that the pass uses. */
  public static Lowering lowering(Circuit circuit, Settings settings, boolean toffolis) {
    Set<String> kept = new HashSet<>(settings.keep());
    if (!toffolis) {
      // A Toffoli that has a decomposition on offer is not left to the rules for Toffolis.
      Set<String> whole = new HashSet<>(List.of("ccx", "ccz"));
      for (Decomposition decomposition : settings.decompositions()) {
        whole.remove(decomposition.name());
      }
      kept.addAll(whole);
    }
    Lowering.Borrowing borrowing =
        circuit.format() == Format.QC
            ? Lowering.Borrowing.FOR_CLIFFORD_T
            : Lowering.Borrowing.WHERE_CHEAPER;
    boolean onDevice = settings.coupling().isPresent() || settings.initialLayout().isPresent();
    return new Lowering(kept, onDevice ? Lowering.Borrowing.NEVER : borrowing)
        .using(settings.decompositions());
  }
}
