package dev.qpare.passes.transforms.toffoli;

import dev.qpare.pass.PassFactory;
import dev.qpare.pass.PassProvider;
import java.util.List;

/** The passes on Toffolis. */
public final class ToffoliPasses implements PassProvider {
  @Override
  public List<PassFactory> factories() {
    return List.of(new RecognizeToffolisPass(), new ToffoliPass());
  }
}
