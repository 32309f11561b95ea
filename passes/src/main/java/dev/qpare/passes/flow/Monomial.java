package dev.qpare.passes.flow;

import java.util.Arrays;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** A product of distinct Boolean variables. Lower degrees come first. */
final class Monomial implements Comparable<Monomial> {
  static final Monomial ONE = new Monomial(new int[0]);

  /** In ascending order. */
  final int[] variables;

  private Monomial(int[] variables) {
    this.variables = variables;
  }

  static Monomial of(int variable) {
    return new Monomial(new int[] {variable});
  }

  int degree() {
    return variables.length;
  }

  boolean contains(int variable) {
    return Arrays.binarySearch(variables, variable) >= 0;
  }

  Monomial times(Monomial other) {
    int[] union = Arrays.copyOf(variables, degree() + other.degree());
    int size = degree();
    for (int variable : other.variables) {
      if (!contains(variable)) {
        union[size++] = variable;
      }
    }
    Arrays.sort(union, 0, size);
    return new Monomial(Arrays.copyOf(union, size));
  }

  /** Returns the product of the variables that pass a test. */
  Monomial restrictedTo(IntPredicate kept) {
    int[] rest = new int[degree()];
    int size = 0;
    for (int variable : variables) {
      if (kept.test(variable)) {
        rest[size++] = variable;
      }
    }
    return new Monomial(Arrays.copyOf(rest, size));
  }

  @Override
  public int compareTo(Monomial other) {
    return degree() == other.degree()
        ? Arrays.compare(variables, other.variables)
        : degree() - other.degree();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Monomial that && Arrays.equals(variables, that.variables);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(variables);
  }
}
