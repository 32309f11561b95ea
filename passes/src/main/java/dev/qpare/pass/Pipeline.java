package dev.qpare.pass;

import dev.qpare.ir.Circuit;
import dev.qpare.ir.CircuitException;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Passes in a row. {@link PassRegistry#parse} reads the text that {@link #toString} prints. The
 * passes before one that routes see no coupling map, and those after it keep to the map.
 */
public final class Pipeline implements Pass {
  /** The share of a time limit that the passes before routing may use. */
  public static final double SHARE_BEFORE_ROUTING = 0.25;

  static final Pipeline EMPTY = new Pipeline(List.of());

  private final List<Step> steps;
  private final Role role;

  Pipeline(List<Step> steps) {
    this.steps = List.copyOf(steps);
    Role last = Role.REWRITE;
    for (Step step : steps) {
      last = step.role().movesQubits() || last == Role.REWRITE ? step.role() : last;
    }
    role = last;
  }

  /** Returns each pass as a pipeline of its own. */
  public List<Pipeline> steps() {
    return steps.stream().map(step -> new Pipeline(List.of(step))).toList();
  }

  /** Returns whether there is no pass. */
  public boolean isEmpty() {
    return steps.isEmpty();
  }

  /** Returns the role of the whole: that of the last pass that places or routes, if one does. */
  public Role role() {
    return role;
  }

  /** Returns whether it holds a pass or a named pipeline, at any depth. */
  public boolean uses(String name) {
    for (Step step : steps) {
      if (step.name().equals(name)
          || step.arguments().pipelines().stream().anyMatch(inner -> inner.uses(name))) {
        return true;
      }
    }
    return false;
  }

  /** Returns the registry that read it. */
  PassRegistry registry() {
    return steps.isEmpty() ? PassRegistry.load() : steps.get(0).arguments().registry();
  }

  /** Returns its step, or null unless it has just one. */
  @Nullable Step onlyStep() {
    return steps.size() == 1 ? steps.get(0) : null;
  }

  @Override
  public Circuit run(Circuit circuit, PassContext context) {
    if (role != Role.REWRITE) {
      return runForDevice(circuit, context);
    }
    Circuit current = circuit;
    for (Step step : steps) {
      current = step.run(current, context);
    }
    return current;
  }

  private Circuit runForDevice(Circuit circuit, PassContext context) {
    Coupling map = requireMap(context.settings());
    PassContext moving = context;
    PassContext rewriting = role.movesQubits() ? beforeRouting(context, map) : context;
    Circuit current = circuit;
    for (Step step : steps) {
      current = step.run(current, step.role().movesQubits() ? moving : rewriting);
      if (step.role() == Role.PLACEMENT) {
        List<Integer> inPlace = IntStream.range(0, map.qubitCount()).boxed().toList();
        moving = context.withSettings(context.settings().withInitialLayout(inPlace));
        rewriting = beforeRouting(moving, map);
      } else if (step.role() == Role.ROUTER) {
        rewriting = context.withSettings(context.settings().withRouting(false));
      }
    }
    return current;
  }

  private Coupling requireMap(Settings settings) {
    for (Step step : steps) {
      if (step.role() != Role.REWRITE && settings.coupling().isEmpty()) {
        throw new CircuitException("'" + step.name() + "' needs a coupling map");
      }
      if (step.role() == Role.AFTER_ROUTING && role == Role.PLACEMENT) {
        throw new CircuitException(
            "'" + step.name() + "' needs a routed circuit, but the pipeline only places it");
      }
    }
    return settings.coupling().orElseThrow();
  }

  /** A layout of the whole map stays known, since it tells that an idle wire may be far away. */
  private PassContext beforeRouting(PassContext context, Coupling map) {
    Settings anyPairs = context.settings().withoutCoupling();
    List<Integer> layout = context.settings().initialLayout().orElse(List.of());
    return context
        .withSettings(
            layout.size() == map.qubitCount() ? anyPairs.withInitialLayout(layout) : anyPairs)
        .withTimeShare(role == Role.ROUTER ? SHARE_BEFORE_ROUTING : 1);
  }

  @Override
  public String toString() {
    return steps.stream().map(Step::text).collect(Collectors.joining(","));
  }
}
