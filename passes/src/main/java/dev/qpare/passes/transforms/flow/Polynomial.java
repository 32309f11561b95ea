package dev.qpare.passes.transforms.flow;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** A Boolean function in algebraic normal form, so that equal functions are equal objects. */
final class Polynomial {
  // A value with more of either is given up, and a new variable stands for it.
  private static final int MOST_MONOMIALS = 256;
  private static final int MOST_PRODUCTS = 16;

  static final Polynomial ZERO = new Polynomial();
  static final Polynomial ONE = new Polynomial(Monomial.ONE);

  /** In ascending order. */
  final Monomial[] monomials;

  private Polynomial(Monomial... monomials) {
    this.monomials = monomials;
  }

  static Polynomial variable(int variable) {
    return new Polynomial(Monomial.of(variable));
  }

  /** Returns the first variables, one for each wire. */
  static Polynomial[] variables(int count) {
    Polynomial[] variables = new Polynomial[count];
    Arrays.setAll(variables, Polynomial::variable);
    return variables;
  }

  /** Returns the sum of a list, which it sorts. */
  static Polynomial sum(List<Monomial> monomials) {
    Collections.sort(monomials);
    Monomial[] odd = new Monomial[monomials.size()];
    int size = 0;
    for (Monomial monomial : monomials) {
      if (size > 0 && odd[size - 1].equals(monomial)) {
        size--;
      } else {
        odd[size++] = monomial;
      }
    }
    return new Polynomial(Arrays.copyOf(odd, size));
  }

  int size() {
    return monomials.length;
  }

  boolean isTooLarge() {
    return size() > MOST_MONOMIALS
        || (size() > MOST_PRODUCTS && monomials[size() - 1 - MOST_PRODUCTS].degree() > 1);
  }

  boolean hasConstant() {
    return size() > 0 && monomials[0].degree() == 0;
  }

  boolean isConstant() {
    return size() == (hasConstant() ? 1 : 0);
  }

  Polynomial withoutConstant() {
    return hasConstant() ? new Polynomial(Arrays.copyOfRange(monomials, 1, size())) : this;
  }

  /** Returns the function where a variable is 0. */
  Polynomial without(int variable) {
    return new Polynomial(
        Arrays.stream(monomials)
            .filter(monomial -> !monomial.contains(variable))
            .toArray(Monomial[]::new));
  }

  /** Counts the monomials that hold a variable. */
  int occurrences(int variable) {
    int count = 0;
    for (Monomial monomial : monomials) {
      count += monomial.contains(variable) ? 1 : 0;
    }
    return count;
  }

  /** Visits each variable, once for each monomial that holds it. */
  void forEachVariable(IntConsumer visitor) {
    for (Monomial monomial : monomials) {
      for (int variable : monomial.variables) {
        visitor.accept(variable);
      }
    }
  }

  Polynomial plus(Polynomial other) {
    List<Monomial> both = new ArrayList<>(size() + other.size());
    Collections.addAll(both, monomials);
    Collections.addAll(both, other.monomials);
    return sum(both);
  }

  /** Puts a value in the place of each variable, or returns null if the result is too large. */
  @Nullable Polynomial substitute(IntFunction<Polynomial> values) {
    List<Monomial> all = new ArrayList<>();
    for (Monomial monomial : monomials) {
      Polynomial product = ONE;
      for (int variable : monomial.variables) {
        Polynomial factor = values.apply(variable);
        if (product.size() * factor.size() > 4 * MOST_MONOMIALS) {
          return null;
        }
        product = product.equals(ONE) ? factor : product.times(factor);
      }
      Collections.addAll(all, product.monomials);
    }
    Polynomial result = sum(all);
    return result.isTooLarge() ? null : result;
  }

  @Nullable Polynomial substitute(int variable, Polynomial value) {
    return substitute(other -> other == variable ? value : variable(other));
  }

  private Polynomial times(Polynomial other) {
    List<Monomial> products = new ArrayList<>();
    for (Monomial mine : monomials) {
      for (Monomial theirs : other.monomials) {
        products.add(mine.times(theirs));
      }
    }
    return sum(products);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Polynomial that && Arrays.equals(monomials, that.monomials);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(monomials);
  }
}
