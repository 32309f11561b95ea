package dev.qpare.passes.transforms.feedforward;

import dev.qpare.ir.Circuit;
import dev.qpare.pass.Analysis;
import dev.qpare.pass.Option;
import dev.qpare.pass.Pass;
import dev.qpare.pass.PassArguments;
import dev.qpare.pass.PassContext;
import dev.qpare.pass.Settings;
import dev.qpare.passes.shared.BuiltInPass;
import dev.qpare.passes.shared.Widening;
import dev.qpare.passes.shared.Workspace;

/** A pass that adds measurements, and so runs only where they are allowed. */
final class GadgetPass extends BuiltInPass {
  /** A rewrite that may add so many ancillas. */
  interface Rewrite {
    Circuit apply(Circuit circuit, int room, PassArguments arguments, PassContext context);
  }

  private final Rewrite rewrite;

  GadgetPass(String name, String description, Rewrite rewrite, Option<?>... options) {
    super(name, description, options);
    this.rewrite = rewrite;
  }

  @Override
  public Pass create(PassArguments arguments) {
    return (circuit, context) -> {
      Settings settings = context.settings();
      String obstacle = Workspace.obstacle(circuit, settings);
      if (obstacle != null) {
        context.skipped("added measurements, as " + obstacle);
        return circuit;
      }
      int room = Widening.room(circuit, settings);
      // One ancilla is kept for the rotations' fallbacks, which save the most for it.
      boolean reserved =
          room > 0
              && settings.approximation() > 0
              && context.analysis(Analysis.COUNTS, circuit).rotations() > 0;
      return rewrite.apply(circuit, reserved ? room - 1 : room, arguments, context);
    };
  }
}
