package dev.qpare.passes.transforms.toffoli;

import dev.qpare.passes.algebra.ParityTable;
import dev.qpare.passes.transforms.toffoli.WireValues.Value;
import java.util.Arrays;
import java.util.BitSet;

/**
 * Finds Toffolis that compute and uncompute: the later one finds on its controls and its target the
 * values that the earlier one left. Both can then be relative-phase Toffolis (Maslov, arXiv
 * 1508.03273), whatever lies between them, since the two phases cancel on every path.
 */
final class ToffoliPairing {
  private static final int NONE = -1;

  private final Terms terms;
  private final WireValues values;
  private final ToffoliSites sites;
  private final boolean pairs;
  private final int[] lastChange;

  // By the functions on three wires, the first Toffoli that left them; and by that one, the latest
  // that did and has no partner yet.
  private final ParityTable firstToLeave = new ParityTable();
  private int[] open = new int[1];
  private final BitSet leftNegatedTarget = new BitSet();

  private ToffoliPairing(Terms terms, long seed, boolean pairs) {
    this.terms = terms;
    this.pairs = pairs;
    values = new WireValues(terms.wireCount, seed);
    sites = new ToffoliSites(values);
    lastChange = new int[terms.wireCount];
  }

  /** Returns a site for each Toffoli among plain terms, in order, paired if {@code pairs}. */
  static ToffoliSites sites(Terms terms, long seed, boolean pairs) {
    ToffoliPairing pairing = new ToffoliPairing(terms, seed, pairs);
    for (int slot = 0; slot < terms.size(); slot++) {
      pairing.step(slot);
    }
    return pairing.sites;
  }

  private void step(int slot) {
    Terms.Kind kind = terms.kind(slot);
    int first = terms.literal(slot, 0);
    if (kind == Terms.Kind.TOFFOLI) {
      stepToffoli(slot);
    } else if (kind == Terms.Kind.ROTATION) {
      values.read(first);
    } else if (kind == Terms.Kind.PAULI && !values.tracks(first)) {
      values.add(Parity.conjugate(first), WireValues.ONE);
    } else if (kind == Terms.Kind.CLIFFORD) {
      int second = terms.literal(slot, 1);
      if (!values.tracks(second)) {
        change(Parity.conjugate(second), values.read(first), slot);
      } else if (!values.tracks(first)) {
        change(Parity.conjugate(first), values.read(second), slot);
      }
    }
  }

  private void change(int literal, Value by, int slot) {
    values.add(literal, by);
    lastChange[Parity.wire(literal)] = slot + 1;
  }

  private void stepToffoli(int slot) {
    Value first = values.read(terms.literal(slot, 0));
    Value second = values.read(terms.literal(slot, 1));
    int site = sites.add(values.name(first), values.name(second));
    // In a ladder, the rotations around the steadier control cancel with those of the next rung.
    sites.secondIsMiddle.set(site, lastChangeOf(slot, 1) > lastChangeOf(slot, 0));
    int flipped = Parity.conjugate(terms.literal(slot, 2));
    Value before = values.read(flipped);
    change(flipped, values.times(first, second), slot);
    if (!pairs) {
      return;
    }
    // The key names both controls exactly, whatever their order and constants.
    long controls = WireValues.pairOf(sites.control(site, 0), sites.control(site, 1));
    int leader = firstToLeave.get(before.high() + controls, before.low());
    if (leader != NONE && open[leader] != NONE && pair(open[leader], site, before)) {
      open[leader] = NONE;
      return;
    }
    Value after = values.read(flipped);
    open = site < open.length ? open : Arrays.copyOf(open, 2 * site);
    open[firstToLeave.firstOr(after.high() + controls, after.low(), site)] = site;
    leftNegatedTarget.set(site, after.negated());
  }

  private int lastChangeOf(int slot, int index) {
    return lastChange[Parity.wire(terms.literal(slot, index))];
  }

  private boolean pair(int earlier, int later, Value target) {
    int middle = sites.control(later, sites.middle(later));
    for (int i = 0; i < 2; i++) {
      if (WireValues.function(middle) == WireValues.function(sites.control(earlier, i))) {
        sites.secondIsMiddle.set(earlier, i == 1);
        sites.computes.set(earlier);
        sites.uncomputes.set(later);
        // at + (a + m)(t + n) = na + m(t + n), where a and t are the earlier values.
        sites.negatesMiddle.set(earlier, target.negated() != leftNegatedTarget.get(earlier));
        sites.negatesTarget.set(later, middle != sites.control(earlier, i));
        return true;
      }
    }
    return false;
  }
}
