package dev.qpare.passes.targets.device;

import dev.qpare.pass.PassFactory;
import dev.qpare.pass.PassProvider;
import java.util.List;

/** The passes that write a circuit in a device's gates. */
public final class DevicePasses implements PassProvider {
  @Override
  public List<PassFactory> factories() {
    return List.of(new BasisPass());
  }
}
