package dev.qpare.passes.toffoli;

import dev.qpare.passes.toffoli.ToffoliSite.Role;
import dev.qpare.passes.toffoli.WireValues.Value;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Gives each Toffoli the sign that cancels most earlier rotations, and sums the rotations of
 * controls that hold the same function, however far apart they are.
 */
final class ToffoliSigns {
  /** An S gate left on a sum costs CNOTs, and one left on a lone wire does not. */
  private static final int[] CONTROL_WEIGHTS = {1, 1, 16};

  private static final int TARGET_WEIGHT = 4;
  private static final int[] CONTROL_SIGNS = {1, 1, -1};
  private static final int[] TARGET_SIGNS = {1, -1, -1, 1};

  private record Place(ToffoliSite site, int index) {}

  private final Map<Value, Integer> totals = new HashMap<>();
  private final Map<Value, Value> runOffsets = new HashMap<>();
  private final Map<Value, Place> places = new HashMap<>();

  private ToffoliSigns() {}

  /** Fills in signs and control rotations, and returns the global phase in units of pi/4. */
  static int choose(List<ToffoliSite> sites) {
    ToffoliSigns signs = new ToffoliSigns();
    int phase = 0;
    for (ToffoliSite site : sites) {
      phase += signs.choose(site);
    }
    for (Map.Entry<Value, Place> entry : signs.places.entrySet()) {
      Place place = entry.getValue();
      int total = signs.total(entry.getKey());
      boolean negated = place.site().controlValues[place.index()].negated();
      place.site().controlEighths[place.index()] = negated ? -total : total;
      phase += negated ? total : 0;
    }
    return phase % 8;
  }

  private int choose(ToffoliSite site) {
    Value[] targets = targetParities(site);
    int gain = 0;
    for (int i = 0; i < 3; i++) {
      gain += CONTROL_WEIGHTS[i] * gain(site.controlValues[i], CONTROL_SIGNS[i]);
    }
    for (int i = 0; i < 4; i++) {
      gain += TARGET_WEIGHT * gain(targets[i], TARGET_SIGNS[i]);
    }
    site.sign = gain >= 0 ? 1 : -1;
    for (int i = 0; i < 4; i++) {
      add(targets[i], site.sign * TARGET_SIGNS[i]);
    }
    int phase = 0;
    for (int i = 0; i < 3; i++) {
      Value value = site.controlValues[i];
      int eighths = site.sign * CONTROL_SIGNS[i];
      add(value, eighths);
      phase += value.negated() ? eighths : 0;
      Place known = places.get(value.withoutConstant());
      if (known == null || known.index() == 2) {
        places.put(value.withoutConstant(), new Place(site, i));
      }
    }
    return phase;
  }

  /** Returns t, t^a, t^b and t^a^b. A CZ that is left out shifts t for the rest of its run. */
  private Value[] targetParities(ToffoliSite site) {
    Value run = site.targetRun.withoutConstant();
    Value offset = runOffsets.getOrDefault(run, WireValues.ZERO);
    Value middle = site.controlValues[site.middle];
    offset = site.negatesTarget ? offset.plus(WireValues.ONE) : offset;
    Value t = site.targetRun.plus(site.role == Role.UNCOMPUTE ? offset.plus(middle) : offset);
    runOffsets.put(run, site.role == Role.ALONE ? offset : offset.plus(middle));
    Value[] controls = site.controlValues;
    return new Value[] {t, t.plus(controls[0]), t.plus(controls[1]), t.plus(controls[2])};
  }

  /** Returns 1 if a rotation brings its function's total nearer to zero, -1 if further, or 0. */
  private int gain(Value value, int eighths) {
    int total = total(value.withoutConstant());
    int direction = total % 4 == 0 ? 0 : Integer.signum(total - 4);
    return value.negated() ? -direction * eighths : direction * eighths;
  }

  private int total(Value function) {
    return totals.getOrDefault(function, 0);
  }

  private void add(Value value, int eighths) {
    Value function = value.withoutConstant();
    totals.put(function, (total(function) + (value.negated() ? -eighths : eighths)) & 7);
  }
}
