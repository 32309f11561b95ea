package dev.qpare.passes.toffoli;

import dev.qpare.passes.toffoli.ToffoliSite.Role;
import dev.qpare.passes.toffoli.WireValues.Value;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Finds Toffolis that compute and uncompute: the later one finds on its controls and its target the
 * values that the earlier one left. Both can then be relative-phase Toffolis (Maslov, arXiv
 * 1508.03273), whatever lies between them, since the two phases cancel on every path.
 */
final class ToffoliPairing {
  private record Computed(ToffoliSite site, Value target) {}

  private final WireValues values;
  private final boolean pairs;
  private final int[] lastChange;
  private final Value[] targetRuns;
  private final Map<Value, Computed> open = new HashMap<>();
  private final List<ToffoliSite> sites = new ArrayList<>();
  private int time;

  private ToffoliPairing(int wireCount, long seed, boolean pairs) {
    values = new WireValues(wireCount, seed);
    this.pairs = pairs;
    lastChange = new int[wireCount];
    targetRuns = new Value[2 * wireCount];
    for (int literal = 0; literal < targetRuns.length; literal++) {
      targetRuns[literal] = values.fresh();
    }
  }

  /** Returns a site for each Toffoli among plain terms, in order, paired if {@code pairs}. */
  static List<ToffoliSite> sites(List<Term> terms, int wireCount, long seed, boolean pairs) {
    ToffoliPairing pairing = new ToffoliPairing(wireCount, seed, pairs);
    for (Term term : terms) {
      pairing.step(term);
    }
    return pairing.sites;
  }

  private void step(Term term) {
    time++;
    int first = term.literal(0);
    if (term.isToffoli()) {
      stepToffoli(term);
    } else if (term.angle != null) {
      values.read(first);
    } else if (term.factors.length == 1) {
      if (!values.tracks(first)) {
        values.add(Parity.conjugate(first), WireValues.ONE);
      }
    } else {
      int second = term.literal(1);
      if (!values.tracks(second)) {
        change(Parity.conjugate(second), values.read(first));
      } else if (!values.tracks(first)) {
        change(Parity.conjugate(first), values.read(second));
      }
    }
    for (int i = 0; i < term.factors.length; i++) {
      int other = Parity.conjugate(term.literal(i));
      boolean isPauli = term.factors.length == 1 && term.angle == null;
      targetRuns[other] = isPauli ? targetRuns[other].plus(WireValues.ONE) : values.fresh();
    }
  }

  private void change(int literal, Value by) {
    values.add(literal, by);
    lastChange[Parity.wire(literal)] = time;
  }

  private void stepToffoli(Term term) {
    Value first = values.read(term.literal(0));
    Value second = values.read(term.literal(1));
    ToffoliSite site = new ToffoliSite(term, first, second, targetRuns[term.literal(2)]);
    sites.add(site);
    // In a ladder, the rotations around the steadier control cancel with those of the next rung.
    site.middle =
        lastChange[Parity.wire(term.literal(1))] > lastChange[Parity.wire(term.literal(0))] ? 1 : 0;
    int flipped = Parity.conjugate(site.target);
    Value before = values.read(flipped);
    change(flipped, values.times(first, second));
    if (!pairs) {
      return;
    }
    Computed computed = open.remove(key(site, before));
    if (computed == null || !pair(computed, site, before)) {
      Value after = values.read(flipped);
      open.put(key(site, after), new Computed(site, after));
    }
  }

  /** Proposes partners by the values of all three wires, whatever their order and constants. */
  private Value key(ToffoliSite site, Value target) {
    Value controls =
        values.times(
            site.controlValues[0].withoutConstant(), site.controlValues[1].withoutConstant());
    return values.times(controls, target.withoutConstant());
  }

  private static boolean pair(Computed computed, ToffoliSite later, Value target) {
    ToffoliSite earlier = computed.site();
    Value middle = later.controlValues[later.middle];
    for (int i = 0; i < 2; i++) {
      Value middleChange = middle.plus(earlier.controlValues[i]);
      Value targetChange = target.plus(computed.target());
      if (middleChange.withoutConstant().equals(WireValues.ZERO)
          && targetChange.withoutConstant().equals(WireValues.ZERO)) {
        earlier.middle = i;
        earlier.role = Role.COMPUTE;
        later.role = Role.UNCOMPUTE;
        // at + (a + m)(t + n) = na + m(t + n), where a and t are the earlier values.
        earlier.negatesMiddle = targetChange.negated();
        later.negatesTarget = middleChange.negated();
        return true;
      }
    }
    return false;
  }
}
