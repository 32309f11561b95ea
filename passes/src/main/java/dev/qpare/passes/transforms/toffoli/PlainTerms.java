package dev.qpare.passes.transforms.toffoli;

import dev.qpare.ir.Angle;
import java.util.ArrayList;
import java.util.List;

/** Rewrites terms on parities as terms on plain literals, and cancels the Cliffords that meet. */
final class PlainTerms {
  /** How many terms a Clifford passes on each of its wires, at most. */
  private static final int WINDOW = 64;

  private static final int NONE = -1;

  private final Terms plain;
  private final WireSlots slots;

  private PlainTerms(Terms terms) {
    plain = new Terms(terms.wireCount, terms.size());
    slots = new WireSlots(terms.wireCount);
  }

  /** Replaces the terms of a circuit by plain ones that are equal to {@code terms}. */
  static void replace(TermCircuit circuit, Terms terms) {
    PlainTerms result = new PlainTerms(terms);
    circuit.terms = result.plain;
    for (int slot = 0; slot < terms.size(); slot++) {
      switch (terms.kind(slot)) {
        case PAULI -> result.add(terms.literal(slot, 0), NONE);
        case CLIFFORD -> result.add(terms.literal(slot, 0), terms.literal(slot, 1));
        case GROUP -> terms.group(slot).forEach(term -> result.addOnParities(term, circuit));
        case TOFFOLI, ROTATION -> {
          result.plain.addCopy(terms, slot);
          result.noteLast();
        }
        case ERASED -> {}
      }
    }
  }

  private void addOnParities(Term term, TermCircuit circuit) {
    if (term.isToffoli()) {
      addToffoli(term);
      return;
    }
    Parity first = term.factors[0];
    Parity second = term.factors[1];
    for (int a : first.literals) {
      for (int b : second.literals) {
        add(a, a == b ? NONE : b);
      }
      if (second.negated) {
        add(a, NONE);
      }
    }
    if (first.negated) {
      for (int b : second.literals) {
        add(b, NONE);
      }
      if (second.negated) {
        circuit.globalPhase = circuit.globalPhase.plus(Angle.PI).reduced();
      }
    }
  }

  /** Gathers each factor on a wire of its own, applies the Toffoli there, and scatters again. */
  private void addToffoli(Term term) {
    Parity[] factors = term.factors.clone();
    int[] pivots = new int[3];
    List<int[]> gather = new ArrayList<>();
    for (int i = 0; i < 3; i++) {
      int pivot = pivot(factors, i);
      pivots[i] = pivot;
      for (int literal : factors[i].literals) {
        if (literal != pivot) {
          gather.add(new int[] {literal, Parity.conjugate(pivot)});
        }
      }
      if (factors[i].negated) {
        gather.add(new int[] {Parity.conjugate(pivot), NONE});
      }
      for (int later = i + 1; later < 3; later++) {
        if (factors[later].contains(pivot)) {
          factors[later] = factors[later].agreement(factors[i]);
        }
      }
    }
    int target = 2;
    for (int i = 0; i < 3; i++) {
      target = factors[i].contains(term.target) ? i : target;
    }
    gather.forEach(step -> add(step[0], step[1]));
    plain.addToffoli(pivots[target == 0 ? 1 : 0], pivots[target == 2 ? 1 : 2], pivots[target]);
    noteLast();
    for (int i = gather.size() - 1; i >= 0; i--) {
      add(gather.get(i)[0], gather.get(i)[1]);
    }
  }

  /** Picks a literal of a factor, if possible one that no later factor reads. */
  private static int pivot(Parity[] factors, int index) {
    int pivot = factors[index].literals[0];
    for (int literal : factors[index].literals) {
      boolean shared = false;
      for (int later = index + 1; later < 3; later++) {
        shared |= factors[later].contains(literal);
      }
      pivot = shared ? pivot : literal;
    }
    return pivot;
  }

  /** Adds the product of two literals, or with {@link #NONE} the first alone. */
  private void add(int first, int second) {
    int twin = twinAlong(first, second);
    if (twin != NONE && (second == NONE || twinAlong(second, first) == twin)) {
      plain.replace(twin, List.of());
      slots.remove(Parity.wire(first), twin);
      if (second != NONE) {
        slots.remove(Parity.wire(second), twin);
      }
      return;
    }
    if (second == NONE) {
      plain.addPauli(first);
    } else {
      plain.addClifford(first, second);
    }
    noteLast();
  }

  private void noteLast() {
    slots.addPlain(plain, plain.size() - 1);
  }

  /** Returns the last equal term, if all since then read the wire of {@code own} in its basis. */
  private int twinAlong(int own, int other) {
    int slot = plain.size();
    for (int step = 0; step < WINDOW; step++) {
      slot = slots.before(Parity.wire(own), slot);
      if (slot == WireSlots.NONE || !holds(slot, own)) {
        break;
      }
      if (other == NONE
          ? plain.kind(slot) == Terms.Kind.PAULI
          : plain.kind(slot) == Terms.Kind.CLIFFORD && holds(slot, other)) {
        return slot;
      }
    }
    return NONE;
  }

  private boolean holds(int slot, int literal) {
    for (int i = 0; i < plain.kind(slot).arity; i++) {
      if (plain.literal(slot, i) == literal) {
        return true;
      }
    }
    return false;
  }
}
