package dev.qpare.passes.transforms.flow;

import dev.qpare.passes.algebra.GeneralizedInverse;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;

/**
 * One state that covers several: the first, plus any sum of some directions. This is Karr's affine
 * hull, except that a direction may be switched by a product of inputs that no state has changed.
 * So any number of rounds of {@code cx a,b} leave b + ka, which keeps (1 + a)b.
 */
final class Hull {
  private static final int MOST_SWITCHED_DIRECTIONS = 64;

  private final Polynomial[] base;
  private final Polynomial[] values;
  private final Supplier<Polynomial> unknowns;
  private final BitSet steady = new BitSet();
  private final Map<Monomial, GeneralizedInverse> directions = new HashMap<>();
  private int switchedCount;

  /** Covers some states, in which the variables below the number of wires are inputs. */
  Hull(List<Polynomial[]> states, Supplier<Polynomial> unknowns) {
    base = states.get(0);
    values = base.clone();
    this.unknowns = unknowns;
    for (int wire = 0; wire < base.length; wire++) {
      steady.set(wire);
      for (Polynomial[] state : states) {
        if (!state[wire].equals(Polynomial.variable(wire))) {
          steady.clear(wire);
        }
      }
    }
    states.forEach(this::cover);
  }

  Polynomial[] values() {
    return values.clone();
  }

  /** Grows to cover a state, and returns whether it had to. */
  boolean cover(Polynomial[] state) {
    Map<Monomial, BitSet> differences = new TreeMap<>();
    for (int wire = 0; wire < base.length; wire++) {
      for (Monomial monomial : state[wire].plus(base[wire]).monomials) {
        differences.computeIfAbsent(monomial, unseen -> new BitSet()).set(wire);
      }
    }
    boolean grew = false;
    for (Map.Entry<Monomial, BitSet> entry : differences.entrySet()) {
      grew |= add(entry.getKey().restrictedTo(steady::get), entry.getValue());
    }
    return grew;
  }

  /** Grows to cover any value of one wire. */
  void free(int wire) {
    BitSet direction = new BitSet();
    direction.set(wire);
    add(Monomial.ONE, direction);
  }

  private boolean add(Monomial condition, BitSet direction) {
    if (span(Monomial.ONE).spans(direction) || span(condition).spans(direction)) {
      return false;
    }
    Monomial used =
        condition.degree() > 0 && switchedCount++ < MOST_SWITCHED_DIRECTIONS
            ? condition
            : Monomial.ONE;
    span(used).addRow(direction);
    Polynomial step =
        Polynomial.sum(new ArrayList<>(List.of(used.times(unknowns.get().monomials[0]))));
    direction.stream().forEach(wire -> values[wire] = values[wire].plus(step));
    return true;
  }

  private GeneralizedInverse span(Monomial condition) {
    return directions.computeIfAbsent(condition, unseen -> new GeneralizedInverse(new BitSet[0]));
  }
}
