package dev.qpare.pass;

import dev.qpare.ir.Circuit;
import java.util.List;
import java.util.stream.Collectors;

/** Passes in a row. {@link PassRegistry#parse} reads the text that {@link #toString} prints. */
public final class Pipeline implements Pass {
  record Step(String name, String text, Pass pass) {}

  private final List<Step> steps;

  Pipeline(List<Step> steps) {
    this.steps = List.copyOf(steps);
  }

  /** Returns each pass as a pipeline of its own. */
  public List<Pipeline> steps() {
    return steps.stream().map(step -> new Pipeline(List.of(step))).toList();
  }

  /** Returns whether there is no pass. */
  public boolean isEmpty() {
    return steps.isEmpty();
  }

  @Override
  public Circuit run(Circuit circuit, PassContext context) {
    Circuit current = circuit;
    for (Step step : steps) {
      for (PassListener listener : context.listeners()) {
        listener.beforePass(step.name(), step.text(), current);
      }
      current = step.pass().run(current, context);
      for (PassListener listener : context.listeners()) {
        listener.afterPass(step.name(), current);
      }
    }
    return current;
  }

  @Override
  public String toString() {
    return steps.stream().map(Step::text).collect(Collectors.joining(","));
  }
}
