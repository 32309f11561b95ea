package dev.qpare.passes.toffoli;

import dev.qpare.ir.Angle;
import java.util.ArrayList;
import java.util.List;

/** Rewrites terms on parities as terms on plain literals, and cancels the Cliffords that meet. */
final class PlainTerms {
  private static final int WINDOW = 64;

  private final List<Term> plain = new ArrayList<>();

  private PlainTerms() {}

  /** Replaces the terms of a circuit by plain ones that are equal to {@code terms}. */
  static void replace(TermCircuit circuit, List<Term> terms) {
    PlainTerms result = new PlainTerms();
    for (Term term : terms) {
      if (term.isToffoli()) {
        result.addToffoli(term);
      } else if (term.factors.length == 1) {
        result.add(term);
      } else {
        result.addQuadratic(term.factors[0], term.factors[1]);
        if (term.factors[0].negated && term.factors[1].negated) {
          circuit.globalPhase = circuit.globalPhase.plus(Angle.PI).reduced();
        }
      }
    }
    circuit.terms.clear();
    circuit.terms.addAll(result.plain);
  }

  private void addQuadratic(Parity first, Parity second) {
    for (int a : first.literals) {
      for (int b : second.literals) {
        add(a == b ? Term.of(a) : Term.of(a, b));
      }
      if (second.negated) {
        add(Term.of(a));
      }
    }
    if (first.negated) {
      for (int b : second.literals) {
        add(Term.of(b));
      }
    }
  }

  /** Gathers each factor on a wire of its own, applies the Toffoli there, and scatters again. */
  private void addToffoli(Term term) {
    Parity[] factors = term.factors.clone();
    int[] pivots = new int[3];
    List<Term> gather = new ArrayList<>();
    for (int i = 0; i < 3; i++) {
      int pivot = pivot(factors, i);
      pivots[i] = pivot;
      for (int literal : factors[i].literals) {
        if (literal != pivot) {
          gather.add(Term.of(literal, Parity.conjugate(pivot)));
        }
      }
      if (factors[i].negated) {
        gather.add(Term.of(Parity.conjugate(pivot)));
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
    gather.forEach(this::add);
    add(Term.of(pivots[target == 0 ? 1 : 0], pivots[target == 2 ? 1 : 2], pivots[target]));
    for (int i = gather.size() - 1; i >= 0; i--) {
      add(gather.get(i));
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

  private void add(Term term) {
    if (term.angle == null && !term.isToffoli()) {
      for (int i = plain.size() - 1; i >= Math.max(0, plain.size() - WINDOW); i--) {
        Term earlier = plain.get(i);
        if (isSameClifford(earlier, term)) {
          plain.remove(i);
          return;
        }
        if ((earlier.footprint & term.footprint) != 0 && !earlier.commutesWith(term)) {
          break;
        }
      }
    }
    plain.add(term);
  }

  private static boolean isSameClifford(Term a, Term b) {
    int last = a.factors.length - 1;
    return a.angle == null
        && a.factors.length == b.factors.length
        && ((a.literal(0) == b.literal(0) && a.literal(last) == b.literal(last))
            || (a.literal(0) == b.literal(last) && a.literal(last) == b.literal(0)));
  }
}
