package dev.qpare.ir.evaluation;

import dev.qpare.ir.Effects;
import dev.qpare.ir.Variable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The values that variables surely have at one point. A trail leads back to earlier points. */
final class KnownValues {
  private record Change(Variable variable, @Nullable Quantity before) {}

  private final Map<Variable, Quantity> values = new LinkedHashMap<>();
  private final List<Change> trail = new ArrayList<>();

  @Nullable Quantity get(Variable variable) {
    return values.get(variable);
  }

  /** Null makes the value unknown. */
  void set(Variable variable, @Nullable Quantity value) {
    Quantity before = put(variable, value);
    if (before != null || value != null) {
      trail.add(new Change(variable, before));
    }
  }

  private @Nullable Quantity put(Variable variable, @Nullable Quantity value) {
    return value == null ? values.remove(variable) : values.put(variable, value);
  }

  void forget(Iterable<Variable> variables) {
    variables.forEach(variable -> set(variable, null));
  }

  void forgetAll() {
    forget(List.copyOf(values.keySet()));
  }

  /** Forgets what may be written. */
  void forget(Effects effects) {
    if (effects.usesAnyVariable()) {
      forgetAll();
    }
    effects.writes().forEach(cell -> set(cell.variable(), null));
  }

  int mark() {
    return trail.size();
  }

  /** Goes back to a mark, and returns the variables that had changed since. */
  List<Variable> undoTo(int mark) {
    List<Variable> changed = new ArrayList<>();
    while (trail.size() > mark) {
      Change change = trail.remove(trail.size() - 1);
      put(change.variable(), change.before());
      changed.add(change.variable());
    }
    return changed;
  }
}
