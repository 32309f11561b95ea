package dev.qpare.passes.tcount;

import dev.qpare.passes.algebra.GeneralizedInverse;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;

/** A phase polynomial in units of pi/4. A parity is a mask of at most 64 variables. */
final class EighthPolynomial {
  private final int width;
  private final Map<Long, Integer> terms = new TreeMap<>();

  EighthPolynomial(int width) {
    this.width = width;
  }

  void add(long parity, int eighths) {
    terms.merge(parity, eighths & 7, (a, b) -> (a + b) & 7);
    terms.remove(parity, 0);
  }

  /** Returns the coefficients that are not zero. */
  Map<Long, Integer> terms() {
    return Collections.unmodifiableMap(terms);
  }

  /** Returns the parities that need a T gate. */
  long[] oddParities() {
    return terms.entrySet().stream()
        .filter(term -> term.getValue() % 2 == 1)
        .mapToLong(Map.Entry::getKey)
        .toArray();
  }

  /**
   * Returns the same function with T gates on exactly the given parities, and with few others.
   *
   * @throws IllegalArgumentException if no Clifford makes up the difference
   */
  EighthPolynomial withOddParities(long[] wanted) {
    if (!Arrays.deepEquals(
        CubicForm.signature(oddParities(), width), CubicForm.signature(wanted, width))) {
      throw new IllegalArgumentException("the parities differ by more than a Clifford");
    }
    EighthPolynomial result = new EighthPolynomial(width);
    for (long parity : wanted) {
      result.add(parity, terms.getOrDefault(parity, 1) | 1);
    }
    // A parity is the sum of its variables, less twice their pairs, plus four times their triples.
    long[] quarterTurns = new long[width];
    int[][] missing = excessOver(result);
    for (int a = 0; a < width; a++) {
      for (int b = 0; b < width; b++) {
        quarterTurns[a] |= (missing[a][b] >> 1 & 1L) << b;
      }
    }
    for (long parity : withSquares(quarterTurns, wanted)) {
      result.add(parity, 2);
    }
    missing = excessOver(result);
    long halfTurns = 0;
    for (int a = 0; a < width; a++) {
      halfTurns |= (missing[a][a] >> 2 & 1L) << a;
    }
    result.addHalfTurn(halfTurns);
    return result;
  }

  /** Returns, for each two variables, by how much the terms that hold both exceed another's. */
  private int[][] excessOver(EighthPolynomial other) {
    int[][] sums = new int[width][width];
    terms.forEach((parity, eighths) -> addOnPairs(sums, parity, eighths));
    other.terms.forEach((parity, eighths) -> addOnPairs(sums, parity, -eighths));
    return sums;
  }

  private static void addOnPairs(int[][] sums, long parity, int eighths) {
    for (long a = parity; a != 0; a &= a - 1) {
      for (long b = parity; b != 0; b &= b - 1) {
        sums[Long.numberOfTrailingZeros(a)][Long.numberOfTrailingZeros(b)] += eighths;
      }
    }
  }

  /** Returns parities whose squares sum to a matrix: if possible those that are there anyway. */
  private long[] withSquares(long[] matrix, long[] present) {
    GeneralizedInverse squares = new GeneralizedInverse(new BitSet[0]);
    for (long parity : present) {
      long[] square = new long[width];
      Arrays.setAll(square, a -> (parity >>> a & 1) * parity);
      squares.addRow(BitSet.valueOf(square));
    }
    return squares.spans(BitSet.valueOf(matrix))
        ? squares.solve(BitSet.valueOf(matrix)).stream().mapToLong(i -> present[i]).toArray()
        : CubicForm.squareRoots(matrix);
  }

  /** Adds a Z gate on a parity, if possible spread over the terms that are there anyway. */
  private void addHalfTurn(long parity) {
    long[] present = terms.keySet().stream().mapToLong(Long::longValue).toArray();
    GeneralizedInverse span =
        new GeneralizedInverse(Arrays.stream(present).mapToObj(Words::bits).toArray(BitSet[]::new));
    if (span.spans(Words.bits(parity))) {
      span.solve(Words.bits(parity)).stream().forEach(i -> add(present[i], 4));
    } else {
      add(parity, 4);
    }
  }
}
