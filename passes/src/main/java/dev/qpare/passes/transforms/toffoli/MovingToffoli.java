package dev.qpare.passes.transforms.toffoli;

import java.util.Arrays;

/** A Toffoli on its way back through a sequence, in a form that plain terms change in place. */
final class MovingToffoli {
  // By literal, a bit for each factor that holds it.
  private final byte[] holders;
  private int[] wires = new int[3];
  // Beside each wire, the slot that comes next on it, or a later one if that is not known.
  private int[] fronts = new int[3];
  private int width;
  private int negatedFactors;
  private int target;
  private int weight;

  MovingToffoli(int wireCount) {
    holders = new byte[2 * wireCount];
  }

  /** Becomes a Toffoli on parities. */
  void become(Term term) {
    clear(term.target);
    for (int factor = 0; factor < 3; factor++) {
      negatedFactors |= term.factors[factor].negated ? 1 << factor : 0;
      for (int literal : term.factors[factor].literals) {
        toggle(literal, 1 << factor);
      }
    }
  }

  /** Becomes the plain Toffoli in a slot. */
  void become(Terms terms, int slot) {
    clear(terms.literal(slot, 2));
    for (int factor = 0; factor < 3; factor++) {
      toggle(terms.literal(slot, factor), 1 << factor);
    }
  }

  private void clear(int newTarget) {
    while (width > 0) {
      int wire = wires[--width];
      holders[2 * wire] = 0;
      holders[2 * wire + 1] = 0;
    }
    negatedFactors = 0;
    weight = 0;
    target = newTarget;
  }

  /** Adds a literal to some factors. */
  private void toggle(int literal, int factors) {
    int old = holders[literal];
    holders[literal] = (byte) (old ^ factors);
    weight += Integer.bitCount(old ^ factors) - Integer.bitCount(old);
    if (factors == 0) {
      return;
    }
    if (old == 0) {
      if (width == wires.length) {
        wires = Arrays.copyOf(wires, 2 * width);
        fronts = Arrays.copyOf(fronts, 2 * width);
      }
      fronts[width] = Integer.MAX_VALUE;
      wires[width++] = Parity.wire(literal);
    } else if (old == factors) {
      int at = 0;
      while (wires[at] != Parity.wire(literal)) {
        at++;
      }
      wires[at] = wires[--width];
      fronts[at] = fronts[width];
    }
  }

  int weight() {
    return weight;
  }

  Term toTerm() {
    Parity[] factors = new Parity[3];
    for (int factor = 0; factor < 3; factor++) {
      int[] literals = new int[width];
      int count = 0;
      for (int i = 0; i < width; i++) {
        int literal = 2 * wires[i] + (holders[2 * wires[i]] == 0 ? 1 : 0);
        if ((holders[literal] >> factor & 1) != 0) {
          literals[count++] = literal;
        }
      }
      Arrays.sort(literals, 0, count);
      factors[factor] =
          new Parity(Arrays.copyOf(literals, count), (negatedFactors >> factor & 1) != 0);
    }
    return Term.product(target, factors);
  }

  /** Returns the last slot before the given one that touches this Toffoli's wires. */
  int nextSlot(WireSlots slots, int slot) {
    int next = WireSlots.NONE;
    for (int i = 0; i < width; i++) {
      if (fronts[i] >= slot) {
        fronts[i] = slots.before(wires[i], slot);
      }
      next = Math.max(next, fronts[i]);
    }
    return next;
  }

  /** Returns whether this reads two literals of a plain Toffoli, as it must to merge with it. */
  boolean mayMergeWith(Terms terms, int slot) {
    int shared = 0;
    for (int i = 0; i < 3; i++) {
      shared += holders[terms.literal(slot, i)] != 0 ? 1 : 0;
    }
    return shared >= 2;
  }

  /** Moves past a plain term, as {@link Term#movedPast} does. It is spoilt if it cannot. */
  boolean pass(Terms terms, int slot) {
    Terms.Kind kind = terms.kind(slot);
    int first = terms.literal(slot, 0);
    if (kind == Terms.Kind.PAULI) {
      negatedFactors ^= clashes(first);
      return true;
    }
    if (kind == Terms.Kind.CLIFFORD) {
      int second = terms.literal(slot, 1);
      int withFirst = clashes(first);
      int withSecond = clashes(second);
      // Otherwise a wire would be read in both bases.
      if (withFirst != 0 && withSecond != 0) {
        return false;
      }
      toggle(second, withFirst);
      toggle(first, withSecond);
      return true;
    }
    for (int i = 0; i < kind.arity; i++) {
      if (clashes(terms.literal(slot, i)) != 0) {
        return false;
      }
    }
    return true;
  }

  /** Returns the factors that read a literal's wire in the other basis. */
  private int clashes(int literal) {
    return holders[Parity.conjugate(literal)];
  }
}
