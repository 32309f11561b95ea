package dev.qpare.passes.transforms.flow;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** How much a sum of phases changes when one variable goes from 0 to 1, in units of pi/4. */
final class Derivative {
  private static final int MOST_PRODUCTS = 4096;

  private final int variable;
  private final Map<Monomial, Integer> coefficients = new HashMap<>();
  private int products;

  Derivative(int variable) {
    this.variable = variable;
  }

  /**
   * Adds the phase of a predicate, unless that is too much work. As an integer, a sum modulo 2 is
   * its summands, less twice their pairs, plus four times their triples, modulo 8.
   */
  boolean add(Polynomial predicate, int eighths) {
    List<Monomial> ordered = new ArrayList<>();
    int holding = 0;
    for (Monomial monomial : predicate.monomials) {
      if (monomial.contains(variable)) {
        ordered.add(holding++, monomial.restrictedTo(other -> other != variable));
      } else {
        ordered.add(monomial);
      }
    }
    for (int i = 0; i < holding; i++) {
      addProducts(ordered.get(i), eighths, ordered, i + 1);
    }
    return products <= MOST_PRODUCTS;
  }

  private void addProducts(Monomial product, int eighths, List<Monomial> factors, int from) {
    coefficients.merge(product, eighths, Integer::sum);
    products++;
    for (int i = from; eighths % 4 != 0 && i < factors.size() && products <= MOST_PRODUCTS; i++) {
      addProducts(product.times(factors.get(i)), -2 * eighths, factors, i + 1);
    }
  }

  /** Returns whether the change has a constant quarter turn beside its {@link #sign}. */
  boolean hasQuarterTurn() {
    return (coefficients.getOrDefault(Monomial.ONE, 0) & 2) != 0;
  }

  /** Returns R if the change is 4R or 2 + 4R, and otherwise null. */
  @Nullable Polynomial sign() {
    List<Monomial> halfTurns = new ArrayList<>();
    for (Map.Entry<Monomial, Integer> entry : coefficients.entrySet()) {
      if ((entry.getValue() & (entry.getKey().degree() == 0 ? 1 : 3)) != 0) {
        return null;
      }
      if ((entry.getValue() & 4) != 0) {
        halfTurns.add(entry.getKey());
      }
    }
    return Polynomial.sum(halfTurns);
  }
}
