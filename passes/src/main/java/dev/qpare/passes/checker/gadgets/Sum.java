package dev.qpare.passes.checker.gadgets;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** An immutable exclusive or of terms, which are numbers. The term 0 is the constant 1. */
final class Sum {
  static final Sum ZERO = new Sum();
  static final Sum ONE = new Sum(0);

  /** In increasing order. */
  final long[] terms;

  private Sum(long... terms) {
    this.terms = terms;
  }

  /** Spoils the array. */
  static Sum of(long... terms) {
    Arrays.sort(terms);
    int size = 0;
    for (long term : terms) {
      if (size > 0 && terms[size - 1] == term) {
        size--;
      } else {
        terms[size++] = term;
      }
    }
    return new Sum(Arrays.copyOf(terms, size));
  }

  Sum plus(Sum other) {
    long[] both = Arrays.copyOf(terms, terms.length + other.terms.length);
    System.arraycopy(other.terms, 0, both, terms.length, other.terms.length);
    return of(both);
  }

  boolean isNegated() {
    return terms.length > 0 && terms[0] == 0;
  }

  Sum withoutConstant() {
    return isNegated() ? plus(ONE) : this;
  }

  /** Returns the greatest term, or 0 for a constant. */
  long last() {
    return terms.length == 0 ? 0 : terms[terms.length - 1];
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Sum that && Arrays.equals(terms, that.terms);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(terms);
  }
}
