package dev.qpare.passes.checker.gadgets;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/**
 * Boolean variables, some of them defined by a product of sums of earlier ones. The definitions are
 * kept in echelon form, so a product that is a sum of known ones gets no variable of its own.
 */
final class Products {
  private static final int MOST_TERMS = 1 << 20;

  // By its greatest product of two variables, a polynomial that is zero.
  private final Map<Long, Sum> identities = new HashMap<>();
  // Products as the sets of all their factors, which are the same in any order of multiplying.
  private final Map<Sum, Set<Sum>> factors = new HashMap<>();
  private final Map<Set<Sum>, Sum> byFactors = new HashMap<>();
  private int variables;
  private long workLeft;

  Products(long work) {
    workLeft = work;
  }

  /** Once this holds, the answers are meaningless. */
  boolean isExhausted() {
    return workLeft < 0;
  }

  Sum newVariable() {
    return Sum.of(++variables);
  }

  Sum plus(Sum first, Sum second) {
    workLeft -= first.terms.length + second.terms.length;
    return first.plus(second);
  }

  /** Returns {@code base + left * right}. A new variable stands for all that, to keep it short. */
  Sum plusProduct(Sum base, Sum left, Sum right) {
    long count = (long) left.terms.length * right.terms.length;
    workLeft = count > MOST_TERMS ? -1 : workLeft - count;
    if (isExhausted()) {
      return base;
    }
    long[] terms = new long[(int) count];
    int size = 0;
    for (long i : left.terms) {
      for (long j : right.terms) {
        long low = Math.min(i, j);
        terms[size++] = low == 0 || i == j ? Math.max(i, j) : Math.max(i, j) << Integer.SIZE | low;
      }
    }
    Sum rest = plus(Sum.of(terms), base);
    while (rest.last() >>> Integer.SIZE != 0 && !isExhausted()) {
      Sum identity = identities.get(rest.last());
      if (identity == null) {
        Sum value = define(base, left, right);
        identities.put(rest.last(), rest.plus(value));
        return value;
      }
      rest = plus(rest, identity);
    }
    return rest;
  }

  private Sum define(Sum base, Sum left, Sum right) {
    Set<Sum> all = new HashSet<>(factors.getOrDefault(left, Set.of(left)));
    all.addAll(factors.getOrDefault(right, Set.of(right)));
    workLeft -= all.size();
    Sum product = byFactors.computeIfAbsent(all, key -> newVariable().plus(base));
    factors.put(product, all);
    return product.plus(base);
  }
}
