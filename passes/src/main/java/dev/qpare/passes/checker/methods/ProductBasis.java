package dev.qpare.passes.checker.methods;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;

/** Finds variables whose sign conditions, added together, hold no products. */
public final class ProductBasis {
  private record Row(Set<Monomial> products, BitSet variables) {}

  private final Map<Monomial, Row> rowLeadingWith = new HashMap<>();
  private final PhasePolynomial budget;

  public ProductBasis(PhasePolynomial budget) {
    this.budget = budget;
  }

  /**
   * Returns the earlier variables that cancel a variable's products, and leaves what they do not.
   */
  public BitSet add(int variable, Set<Monomial> products) {
    BitSet variables = new BitSet();
    while (!products.isEmpty()) {
      Monomial leading =
          Collections.max(products, (p, q) -> Arrays.compare(p.variables, q.variables));
      Row row = rowLeadingWith.get(leading);
      if (row == null || !budget.spend((products.size() + row.products.size()) / 4)) {
        variables.set(variable);
        rowLeadingWith.put(leading, new Row(products, variables));
        return new BitSet();
      }
      row.products.forEach(term -> PhasePolynomial.toggle(products, term));
      variables.xor(row.variables);
    }
    return variables;
  }
}
