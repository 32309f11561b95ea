package dev.qpare.passes.targets.routing;

import dev.qpare.pass.Extension;
import dev.qpare.pass.PassFactory;
import dev.qpare.pass.PassProvider;
import java.util.List;

/** The passes that place and route. */
public final class RoutingPasses implements PassProvider {
  @Override
  public List<PassFactory> factories() {
    return List.of(new PlacePass(), new RoutePass());
  }

  @Override
  public List<Extension> extensions() {
    return Placers.all();
  }
}
