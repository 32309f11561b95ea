package dev.qpare.passes.algebra;

import java.util.Arrays;
import java.util.BitSet;

/** BitMatrices over GF(2), as arrays of rows. */
public final class BitMatrices {
  private BitMatrices() {}

  public static BitSet[] identity(int size) {
    BitSet[] rows = new BitSet[size];
    for (int i = 0; i < size; i++) {
      rows[i] = new BitSet(size);
      rows[i].set(i);
    }
    return rows;
  }

  public static BitSet[] copy(BitSet[] rows) {
    BitSet[] copy = new BitSet[rows.length];
    Arrays.setAll(copy, i -> (BitSet) rows[i].clone());
    return copy;
  }

  public static BitSet[] transpose(BitSet[] rows, int columnCount) {
    BitSet[] columns = new BitSet[columnCount];
    Arrays.setAll(columns, j -> new BitSet(rows.length));
    for (int i = 0; i < rows.length; i++) {
      for (int j = rows[i].nextSetBit(0); j >= 0; j = rows[i].nextSetBit(j + 1)) {
        columns[j].set(i);
      }
    }
    return columns;
  }

  public static BitSet sum(BitSet a, BitSet b) {
    BitSet sum = (BitSet) a.clone();
    sum.xor(b);
    return sum;
  }

  /** Returns the inverse of an invertible matrix. */
  public static BitSet[] inverse(BitSet[] rows) {
    return new GeneralizedInverse(rows).solveAll(identity(rows.length));
  }

  /** Packs rows of up to 64 columns. */
  public static long[] words(BitSet[] rows) {
    return Arrays.stream(rows).mapToLong(row -> row.isEmpty() ? 0 : row.toLongArray()[0]).toArray();
  }

  public static BitSet[] of(long[] words) {
    return Arrays.stream(words)
        .mapToObj(word -> BitSet.valueOf(new long[] {word}))
        .toArray(BitSet[]::new);
  }
}
