package dev.qpare.passes.tcount;

import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** A phase polynomial in units of pi/4. A parity is a mask of at most 63 wires. */
final class EighthPolynomial {
  private final Map<Long, Integer> terms = new TreeMap<>();

  void add(long parity, int eighths) {
    int sum = (remove(parity) + eighths) & 7;
    if (sum != 0) {
      terms.put(parity, sum);
    }
  }

  /** Removes a parity's term and returns its coefficient. */
  int remove(long parity) {
    Integer eighths = terms.remove(parity);
    return eighths == null ? 0 : eighths;
  }

  /** Returns a copy of the parities whose coefficient is not zero. */
  Set<Long> parities() {
    return new LinkedHashSet<>(terms.keySet());
  }

  /** Returns the parities that need a T gate. */
  Set<Long> oddParities() {
    Set<Long> odd = parities();
    odd.removeIf(parity -> terms.getOrDefault(parity, 0) % 2 == 0);
    return odd;
  }

  /**
   * Makes exactly the given parities odd, and adds the S and CZ terms that keep the function the
   * same. Returns false, and spoils the polynomial, if no Clifford does that.
   */
  boolean exchangeOddParities(Set<Long> wanted, int wireCount) {
    EighthPolynomial missing = new EighthPolynomial();
    Set<Long> odd = oddParities();
    for (long parity : odd) {
      if (!wanted.contains(parity)) {
        missing.add(parity, remove(parity));
      }
    }
    for (long parity : wanted) {
      if (!odd.contains(parity)) {
        moveFrom(missing, parity, 1);
      }
    }
    // A parity is the sum of its wires, less twice their pairs, plus four times their triples.
    for (int a = 0; a < wireCount; a++) {
      for (int b = a + 1; b < wireCount; b++) {
        long pair = (1L << a) | (1L << b);
        for (int c = 0; c < wireCount; c++) {
          if (missing.sumOver(pair | (1L << c)) % 2 != 0) {
            return false;
          }
        }
        moveFrom(missing, pair, missing.sumOver(pair) % 4);
      }
    }
    for (int a = 0; a < wireCount; a++) {
      moveFrom(missing, 1L << a, missing.sumOver(1L << a));
    }
    return oddParities().equals(wanted);
  }

  private void moveFrom(EighthPolynomial source, long parity, int eighths) {
    add(parity, eighths);
    source.add(parity, -eighths);
  }

  /** Sums the coefficients of the parities that hold all of some wires. */
  private int sumOver(long wires) {
    int sum = 0;
    for (Map.Entry<Long, Integer> term : terms.entrySet()) {
      sum += (term.getKey() & wires) == wires ? term.getValue() : 0;
    }
    return sum;
  }
}
