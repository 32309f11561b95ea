package dev.qpare.passes.transforms.toffoli;

import dev.qpare.passes.transforms.toffoli.WireValues.Value;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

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
  private static final int SUM = 2;

  /** Gates that commute with a target literal t. Rotations of t plus a function add up in them. */
  private static final class Run {
    final Map<Value, Integer> totals = new HashMap<>();

    /** What t has been shifted by: by Pauli gates, and by each CZ that is left out. */
    Value offset = WireValues.ZERO;
  }

  private final Terms terms;
  private final ToffoliSites sites;
  private final @Nullable Run[] runs;

  // By function of the controls: its rotations so far, and where they are written. A place is 0 for
  // none, and otherwise 1 + 3 * site + the index of the control or SUM.
  private byte[] totals = new byte[0];
  private int[] places = new int[0];
  private int phase;

  private ToffoliSigns(Terms terms, ToffoliSites sites) {
    this.terms = terms;
    this.sites = sites;
    runs = new Run[2 * terms.wireCount];
  }

  /** Fills in signs and control rotations, and returns the global phase in units of pi/4. */
  static int choose(Terms terms, ToffoliSites sites) {
    ToffoliSigns signs = new ToffoliSigns(terms, sites);
    for (int slot = 0, site = 0; slot < terms.size(); slot++) {
      if (terms.kind(slot) == Terms.Kind.TOFFOLI) {
        signs.choose(site++, terms.literal(slot, 2));
      }
      signs.interruptRuns(slot);
    }
    signs.writeTotals();
    return signs.phase % 8;
  }

  private void interruptRuns(int slot) {
    for (int i = 0; i < terms.kind(slot).arity; i++) {
      int other = Parity.conjugate(terms.literal(slot, i));
      Run run = runs[other];
      if (run != null && terms.kind(slot) == Terms.Kind.PAULI) {
        run.offset = run.offset.plus(WireValues.ONE);
      } else {
        runs[other] = null;
      }
    }
  }

  private void choose(int site, int target) {
    Run run = runs[target];
    if (run == null) {
      run = new Run();
      runs[target] = run;
    }
    Value[] controls = {control(site, 0), control(site, 1), control(site, SUM)};
    int[] names = {
      sites.control(site, 0), sites.control(site, 1), sites.values.name(controls[SUM])
    };
    if (sites.values.functionCount() > totals.length) {
      totals = Arrays.copyOf(totals, 3 * sites.values.functionCount() / 2);
      places = Arrays.copyOf(places, totals.length);
    }
    Value[] targets = targetParities(site, controls, run);
    int gain = 0;
    for (int i = 0; i < 3; i++) {
      int total = totals[WireValues.function(names[i])];
      gain += CONTROL_WEIGHTS[i] * gain(total, controls[i], CONTROL_SIGNS[i]);
    }
    for (int i = 0; i < 4; i++) {
      int total = run.totals.getOrDefault(targets[i].withoutConstant(), 0);
      gain += TARGET_WEIGHT * gain(total, targets[i], TARGET_SIGNS[i]);
    }
    boolean inGrid = sites.inGrids.get(site);
    int sign = gain < 0 && !inGrid ? -1 : 1;
    sites.negative.set(site, sign < 0);
    for (int i = 0; i < 4; i++) {
      int eighths = (targets[i].negated() ? -sign : sign) * TARGET_SIGNS[i];
      run.totals.merge(targets[i].withoutConstant(), eighths & 7, (a, b) -> (a + b) & 7);
    }
    for (int i = 0; i < (inGrid ? SUM : 3); i++) {
      int function = WireValues.function(names[i]);
      int eighths = sign * CONTROL_SIGNS[i];
      totals[function] =
          (byte) ((totals[function] + (controls[i].negated() ? -eighths : eighths)) & 7);
      phase += controls[i].negated() ? eighths : 0;
      if (places[function] == 0 || (places[function] - 1) % 3 == SUM) {
        places[function] = 1 + 3 * site + i;
      }
    }
  }

  private Value control(int site, int index) {
    return index == SUM
        ? control(site, 0).plus(control(site, 1))
        : sites.values.named(sites.control(site, index));
  }

  /** Returns what t, t^a, t^b and t^a^b add to the target literal, and shifts the run. */
  private Value[] targetParities(int site, Value[] controls, Run run) {
    Value before = sites.negatesTarget.get(site) ? run.offset.plus(WireValues.ONE) : run.offset;
    run.offset = sites.isPaired(site) ? before.plus(controls[sites.middle(site)]) : before;
    Value t = sites.uncomputes.get(site) ? run.offset : before;
    return new Value[] {t, t.plus(controls[0]), t.plus(controls[1]), t.plus(controls[SUM])};
  }

  /** Returns 1 if a rotation brings its function's total nearer to zero, -1 if further, or 0. */
  private static int gain(int total, Value value, int eighths) {
    int direction = total % 4 == 0 ? 0 : Integer.signum(total - 4);
    return value.negated() ? -direction * eighths : direction * eighths;
  }

  private void writeTotals() {
    for (int function = 0; function < places.length; function++) {
      if (places[function] != 0) {
        int site = (places[function] - 1) / 3;
        int index = (places[function] - 1) % 3;
        boolean negated = control(site, index).negated();
        sites.rotate(site, index, negated ? -totals[function] : totals[function]);
        phase += negated ? totals[function] : 0;
      }
    }
  }
}
