package dev.qpare.passes.targets.device;

import dev.qpare.pass.Pass;
import dev.qpare.pass.PassArguments;
import dev.qpare.passes.shared.BuiltInPass;
import dev.qpare.passes.transforms.basis.Basis;

/** The {@code basis} pass. */
public final class BasisPass extends BuiltInPass {
  /** Makes the factory. */
  public BasisPass() {
    super("basis", "Writes the circuit in the gates of --basis, or else in cx and u3.");
  }

  @Override
  public Pass create(PassArguments arguments) {
    return (circuit, context) -> {
      Basis basis = context.settings().basis().map(Basis::new).orElse(Basis.CX_U3);
      return Device.translate(circuit, basis, context);
    };
  }
}
