package dev.qpare.passes.toffoli;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Carries each Toffoli through the gates before it, and merges it with one that shares two factors:
 * uvw + uvw' = uv(w + w'). Factors are compared as spans, so this covers cancellation, shared
 * operands and the majority identity ab + c(a + b) = (a + c)(b + c) + c.
 */
final class ToffoliMerging {
  private static final int WINDOW = 256;
  private static final int MAX_SWEEPS = 8;
  private static final int MAX_MOVING_WEIGHT = 16;

  private final int maxWeight;
  private final Set<Term> spared;
  private final List<Term> placed = new ArrayList<>();
  private boolean merged;

  private ToffoliMerging(int maxWeight, Set<Term> spared) {
    this.spared = spared;
    this.maxWeight = maxWeight;
  }

  /** Merges all but the spared, into Toffolis of at most {@code maxWeight} literals. */
  static List<Term> merge(List<Term> terms, int maxWeight, Set<Term> spared) {
    List<Term> current = terms;
    boolean progress = true;
    for (int sweep = 0; progress && sweep < MAX_SWEEPS; sweep += 2) {
      progress = false;
      // The rules hold for the transposed circuit too, and there they carry Toffolis forwards.
      for (int direction = 0; direction < 2; direction++) {
        ToffoliMerging merging = new ToffoliMerging(maxWeight, spared);
        for (Term term : current) {
          merging.place(term, merging.placed.size());
        }
        current = merging.placed;
        Collections.reverse(current);
        progress |= merging.merged;
      }
    }
    return current;
  }

  private void place(Term term, int position) {
    Term moving = term.isToffoli() && !spared.contains(term) ? term : null;
    for (int i = position - 1; moving != null && i >= Math.max(0, position - WINDOW); i--) {
      Term earlier = placed.get(i);
      if ((earlier.footprint & moving.footprint) == 0) {
        continue;
      }
      List<Term> sum =
          earlier.isToffoli() && !spared.contains(earlier) ? sum(earlier, moving) : null;
      if (sum != null) {
        merged = true;
        placed.remove(i);
        // The parts commute. Only the last can be a Toffoli, and so move on.
        for (Term part : sum) {
          place(part, i);
        }
        return;
      }
      moving = moving.movedPast(earlier);
      if (moving != null && moving.weight() > MAX_MOVING_WEIGHT) {
        break;
      }
    }
    placed.add(position, term);
  }

  /** Returns the lightest way to write two Toffolis with at most one, if there is any. */
  private @Nullable List<Term> sum(Term first, Term second) {
    if (Long.bitCount(first.footprint & second.footprint) < 2 || !first.sharesBasisWith(second)) {
      return null;
    }
    List<Parity> firstSpan = span(first.factors);
    List<Parity> secondSpan = span(second.factors);
    List<Parity> agreed = new ArrayList<>();
    List<Parity> opposed = new ArrayList<>();
    for (Parity mine : firstSpan) {
      for (Parity theirs : secondSpan) {
        if (mine.hasSameLiterals(theirs)) {
          (mine.negated == theirs.negated ? agreed : opposed).add(mine);
        }
      }
    }
    if (agreed.size() == 7) {
      return List.of();
    }
    if (agreed.size() + opposed.size() < 3) {
      return null;
    }
    Parity u = agreed.get(0);
    if (agreed.size() == 3 && !opposed.isEmpty()) {
      return List.of(Term.product(first.target, u, agreed.get(1)));
    }
    Parity v = opposed.isEmpty() ? agreed.get(1) : opposed.get(0);
    Parity w = outside(firstSpan, u, v);
    Parity otherW = outside(secondSpan, u, v);
    List<Term> parts = new ArrayList<>();
    if (!opposed.isEmpty()) {
      // uvw + u(v + 1)w' = uv(w + w') + uw' = u(v + 1)(w + w') + uw.
      boolean keepFirst = otherW.weight() <= w.weight();
      parts.add(Term.product(first.target, u, keepFirst ? otherW : w));
      v = keepFirst ? v : v.not();
    }
    List<Parity> span = span(u, v, w.plus(otherW));
    Term toffoli =
        Term.product(
            first.target, span.get(0), span.get(1), outside(span, span.get(0), span.get(1)));
    parts.add(toffoli);
    return toffoli.weight() <= maxWeight ? parts : null;
  }

  /** Returns the seven parities that are 1 wherever all three factors are, lightest first. */
  private static List<Parity> span(Parity... factors) {
    List<Parity> span = new ArrayList<>();
    for (Parity factor : factors) {
      for (int i = span.size() - 1; i >= 0; i--) {
        span.add(span.get(i).agreement(factor));
      }
      span.add(factor);
    }
    span.sort(Comparator.comparingInt(Parity::weight));
    return span;
  }

  private static Parity outside(List<Parity> span, Parity u, Parity v) {
    Parity both = u.plus(v);
    int i = 0;
    while (span.get(i).hasSameLiterals(u)
        || span.get(i).hasSameLiterals(v)
        || span.get(i).hasSameLiterals(both)) {
      i++;
    }
    return span.get(i);
  }
}
