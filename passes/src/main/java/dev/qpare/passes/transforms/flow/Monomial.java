package dev.qpare.passes.transforms.flow;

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
    int[] union = new int[degree() + other.degree()];
    int size = 0;
    for (int i = 0, j = 0; i < degree() || j < other.degree(); ) {
      int mine = i < degree() ? variables[i] : Integer.MAX_VALUE;
      int theirs = j < other.degree() ? other.variables[j] : Integer.MAX_VALUE;
      union[size++] = Math.min(mine, theirs);
      i += mine <= theirs ? 1 : 0;
      j += theirs <= mine ? 1 : 0;
    }
    return new Monomial(size == union.length ? union : Arrays.copyOf(union, size));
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
