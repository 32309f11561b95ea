package example;

import dev.qpare.pass.PassFactory;
import dev.qpare.pass.PassProvider;
import java.util.List;

/** Named in META-INF/services/dev.qpare.pass.PassProvider. */
public final class ExamplePasses implements PassProvider {
  @Override
  public List<PassFactory> factories() {
    return List.of(new CzAsCx());
  }
}
