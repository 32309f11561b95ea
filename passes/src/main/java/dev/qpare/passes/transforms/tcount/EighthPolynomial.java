package dev.qpare.passes.transforms.tcount;

import dev.qpare.passes.algebra.BitVectors;
import dev.qpare.passes.algebra.GeneralizedInverse;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A phase polynomial in units of pi/4. A parity is a set of variables, and is never changed. */
final class EighthPolynomial {
  private final int width;
  private final Map<BitSet, Integer> terms = new LinkedHashMap<>();

  EighthPolynomial(int width) {
    this.width = width;
  }

  void add(BitSet parity, int eighths) {
    terms.merge(parity, eighths & 7, (a, b) -> (a + b) & 7);
    terms.remove(parity, 0);
  }

  /** Returns the coefficients that are not zero. */
  Map<BitSet, Integer> terms() {
    return Collections.unmodifiableMap(terms);
  }

  /**
   * Returns the same function with T gates on exactly the given parities, and with few others.
   *
   * @throws IllegalArgumentException if no Clifford makes up the difference
   */
  EighthPolynomial withOddParities(List<BitSet> wanted) {
    List<BitSet> odd = terms.keySet().stream().filter(parity -> eighths(parity) % 2 == 1).toList();
    if (!Arrays.deepEquals(CubicForm.signature(odd, width), CubicForm.signature(wanted, width))) {
      throw new IllegalArgumentException("the parities differ by more than a Clifford");
    }
    EighthPolynomial result = new EighthPolynomial(width);
    for (BitSet parity : wanted) {
      result.add(parity, eighths(parity) | 1);
    }
    // A parity is the sum of its variables, less twice their pairs, plus four times their triples.
    int[][] missing = new int[width][width];
    terms.forEach((parity, eighths) -> addOnPairs(missing, parity, eighths));
    result.terms.forEach((parity, eighths) -> addOnPairs(missing, parity, -eighths));
    BitSet[] quarterTurns = new BitSet[width];
    for (int a = 0; a < width; a++) {
      quarterTurns[a] = new BitSet();
      for (int b = 0; b < width; b++) {
        quarterTurns[a].set(b, (missing[a][b] & 2) != 0);
      }
    }
    for (BitSet parity : withSquares(quarterTurns, wanted)) {
      result.add(parity, 2);
      addOnPairs(missing, parity, -2);
    }
    BitSet halfTurns = new BitSet();
    for (int a = 0; a < width; a++) {
      halfTurns.set(a, (missing[a][a] & 4) != 0);
    }
    result.addHalfTurn(halfTurns);
    return result;
  }

  private int eighths(BitSet parity) {
    return terms.getOrDefault(parity, 0);
  }

  private static void addOnPairs(int[][] sums, BitSet parity, int eighths) {
    int[] variables = BitVectors.ones(parity);
    for (int a : variables) {
      for (int b : variables) {
        sums[a][b] += eighths;
      }
    }
  }

  /** Returns parities whose squares sum to a matrix: if possible those that are there anyway. */
  private List<BitSet> withSquares(BitSet[] matrix, List<BitSet> present) {
    if (width > Long.SIZE) {
      return CubicForm.squareRoots(matrix);
    }
    GeneralizedInverse squares = new GeneralizedInverse(new BitSet[0]);
    long[] rows = new long[width];
    for (BitSet parity : present) {
      long word = BitVectors.word(parity);
      Arrays.setAll(rows, a -> (word >>> a & 1) * word);
      squares.addRow(BitSet.valueOf(rows));
    }
    Arrays.setAll(rows, a -> BitVectors.word(matrix[a]));
    return squares.spans(BitSet.valueOf(rows))
        ? squares.solve(BitSet.valueOf(rows)).stream().mapToObj(present::get).toList()
        : CubicForm.squareRoots(matrix);
  }

  /** Adds a Z gate on a parity, if possible spread over the terms that are there anyway. */
  private void addHalfTurn(BitSet parity) {
    BitSet[] present = terms.keySet().toArray(new BitSet[0]);
    GeneralizedInverse span = new GeneralizedInverse(present);
    if (span.spans(parity)) {
      span.solve(parity).stream().forEach(i -> add(present[i], 4));
    } else {
      add(parity, 4);
    }
  }
}
