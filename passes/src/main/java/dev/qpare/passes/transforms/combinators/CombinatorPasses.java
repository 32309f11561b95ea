package dev.qpare.passes.transforms.combinators;

import dev.qpare.pass.PassFactory;
import dev.qpare.pass.PassProvider;
import java.util.List;

/** The passes that run other passes. */
public final class CombinatorPasses implements PassProvider {
  @Override
  public List<PassFactory> factories() {
    return List.of(
        new IfBetterPass(),
        new SequencePass(),
        new RepeatPass(),
        new BestPass(),
        new BothObjectivesPass());
  }
}
