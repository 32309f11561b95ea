package dev.qpare.passes.transforms.toffoli;

import dev.qpare.pass.PassContext;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Carries each Toffoli through the gates before it, and merges it with one that shares two factors:
 * uvw + uvw' = uv(w + w'). Factors are compared as spans, so this covers cancellation, shared
 * operands and the majority identity ab + c(a + b) = (a + c)(b + c) + c.
 */
final class ToffoliMerging {
  /** The clock is read after so many terms. */
  static final int POLL_INTERVAL = 4096;

  /** How many terms on its own wires a Toffoli passes, at most. */
  private static final int WINDOW = 256;

  private static final int MAX_SWEEPS = 8;
  private static final int MAX_MOVING_WEIGHT = 16;

  private final int maxWeight;
  private final Terms placed;
  private final WireSlots slots;
  private final MovingToffoli moving;
  private boolean merged;

  private ToffoliMerging(Terms terms, int maxWeight) {
    this.maxWeight = maxWeight;
    placed = new Terms(terms.wireCount, terms.size());
    slots = new WireSlots(terms.wireCount);
    moving = new MovingToffoli(terms.wireCount);
  }

  /** Merges all but the spared, into Toffolis of at most {@code maxWeight} literals. */
  static Terms merge(Terms terms, int maxWeight, PassContext context) {
    Terms current = terms;
    int sweeps = 0;
    // The rules hold for the transposed circuit too, and there they carry Toffolis forwards.
    for (int idle = 0; idle < 2 && sweeps < MAX_SWEEPS; sweeps++) {
      ToffoliMerging merging = new ToffoliMerging(current, maxWeight);
      if (!merging.sweep(current, context)) {
        break;
      }
      idle = merging.merged ? 0 : idle + 1;
      current = merging.placed.reversed();
    }
    return sweeps % 2 == 0 ? current : current.reversed();
  }

  /** Places all the terms, one to a slot, and returns whether there was time for that. */
  private boolean sweep(Terms terms, PassContext context) {
    for (int slot = 0; slot < terms.size(); slot++) {
      if ((slot + 1) % POLL_INTERVAL == 0 && context.shouldStop()) {
        return false;
      }
      Terms.Kind kind = terms.kind(slot);
      Term onParities = kind == Terms.Kind.GROUP ? terms.group(slot).get(0) : null;
      boolean moves = kind == Terms.Kind.TOFFOLI && !terms.isSpared(slot);
      if (moves) {
        moving.become(terms, slot);
      } else if (onParities != null && onParities.isToffoli()) {
        moving.become(onParities);
        moves = true;
      }
      if (kind != Terms.Kind.ERASED && !(moves && mergeBefore(placed.size()))) {
        placed.addCopy(terms, slot);
        if (onParities == null) {
          slots.addPlain(placed, placed.size() - 1);
        } else {
          slots.add(onParities, placed.size() - 1);
        }
      }
    }
    return true;
  }

  /** Carries the moving Toffoli back from a slot, and returns whether it merged on the way. */
  private boolean mergeBefore(int start) {
    int slot = start;
    for (int step = 0;
        step < WINDOW && (step == 0 || moving.weight() <= MAX_MOVING_WEIGHT);
        step++) {
      slot = moving.nextSlot(slots, slot);
      if (slot == WireSlots.NONE) {
        return false;
      }
      Terms.Kind kind = placed.kind(slot);
      if (kind == Terms.Kind.GROUP) {
        List<Term> group = placed.group(slot);
        Term term = moving.toTerm();
        for (int i = group.size() - 1; i >= 0; i--) {
          if (group.get(i).isToffoli() && mergeInto(slot, term, group.subList(1, group.size()))) {
            return true;
          }
          term = term.movedPast(group.get(i));
          if (term == null) {
            return false;
          }
        }
        moving.become(term);
      } else if (kind == Terms.Kind.TOFFOLI
          && !placed.isSpared(slot)
          && moving.mayMergeWith(placed, slot)
          && mergeInto(slot, moving.toTerm(), List.of())) {
        return true;
      } else if (!moving.pass(placed, slot)) {
        return false;
      }
    }
    return false;
  }

  /** Merges a Toffoli into the one at the front of a slot if it can, and carries the sum on. */
  private boolean mergeInto(int slot, Term toffoli, List<Term> restOfSlot) {
    List<Term> sum = sum(placed.toffoli(slot), toffoli);
    if (sum == null) {
      return false;
    }
    merged = true;
    List<Term> group = new ArrayList<>(restOfSlot);
    // The parts commute. Only the last can be a Toffoli, and so move on.
    for (Term part : sum) {
      if (part.isToffoli()) {
        moving.become(part);
      }
      if (!part.isToffoli() || !mergeBefore(slot)) {
        group.add(0, part);
        slots.add(part, slot);
      }
    }
    placed.replace(slot, group);
    return true;
  }

  /** Returns the lightest way to write two Toffolis with at most one, if there is any. */
  private @Nullable List<Term> sum(Term first, Term second) {
    if (first.sharedLiterals(second) < 2 || !first.sharesBasisWith(second)) {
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
