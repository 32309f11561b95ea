package dev.qpare.passes.routing;

import dev.qpare.pass.PassFactory;
import dev.qpare.pass.PassProvider;
import java.util.List;

/** The passes that place and route a circuit. */
public final class RoutingPasses implements PassProvider {
  @Override
  public List<PassFactory> factories() {
    return List.of();
  }
}
