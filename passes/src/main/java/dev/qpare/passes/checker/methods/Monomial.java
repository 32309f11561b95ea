package dev.qpare.passes.checker.methods;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** An immutable product of Boolean variables. */
public final class Monomial {
  public static final Monomial ONE = new Monomial();

  /** In increasing order. */
  final int[] variables;

  private final int hash;

  Monomial(int... variables) {
    this.variables = variables;
    int mixed = 0;
    for (int variable : variables) {
      mixed = (mixed + variable + 1) * 0x9E3779B1;
      mixed ^= mixed >>> 15;
    }
    hash = mixed;
  }

  boolean contains(int variable) {
    return Arrays.binarySearch(variables, variable) >= 0;
  }

  /** Returns the value when each of some sorted variables has its bit of {@code ones}. */
  boolean holds(int[] assigned, int ones) {
    for (int variable : variables) {
      if ((ones >> Arrays.binarySearch(assigned, variable) & 1) == 0) {
        return false;
      }
    }
    return true;
  }

  /** Returns the quotient by a variable that this contains. */
  Monomial without(int variable) {
    int at = Arrays.binarySearch(variables, variable);
    int[] rest = Arrays.copyOf(variables, variables.length - 1);
    System.arraycopy(variables, at + 1, rest, at, rest.length - at);
    return new Monomial(rest);
  }

  Monomial times(Monomial other) {
    int[] union = Arrays.copyOf(variables, variables.length + other.variables.length);
    int size = variables.length;
    for (int variable : other.variables) {
      if (!contains(variable)) {
        union[size++] = variable;
      }
    }
    Arrays.sort(union, 0, size);
    return new Monomial(size == union.length ? union : Arrays.copyOf(union, size));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Monomial that && Arrays.equals(variables, that.variables);
  }

  @Override
  public int hashCode() {
    return hash;
  }
}
