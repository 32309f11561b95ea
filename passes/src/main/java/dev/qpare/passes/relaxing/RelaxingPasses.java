package dev.qpare.passes.relaxing;

import dev.qpare.pass.PassFactory;
import dev.qpare.pass.PassProvider;
import java.util.List;
import java.util.Map;

/** The passes that use what a flag has loosened. Without the flag, each does nothing. */
public final class RelaxingPasses implements PassProvider {
  @Override
  public List<PassFactory> factories() {
    return List.of();
  }

  @Override
  public Map<String, String> namedPipelines() {
    return Map.of("relax", "");
  }
}
