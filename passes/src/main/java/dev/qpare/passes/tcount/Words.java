package dev.qpare.passes.tcount;

import java.util.Arrays;
import java.util.BitSet;

/** Vectors over GF(2), packed in one word or in several. */
final class Words {
  private Words() {}

  static BitSet bits(long word) {
    return BitSet.valueOf(new long[] {word});
  }

  static boolean has(long[] words, int bit) {
    return (words[bit >> 6] >>> bit & 1) != 0;
  }

  /** Adds as many words as the sum has. */
  static void add(long[] sum, long[] other) {
    for (int word = 0; word < sum.length; word++) {
      sum[word] ^= other[word];
    }
  }

  /** Returns the sum of the vectors that a set names. */
  static long sum(long[] vectors, long set) {
    long sum = 0;
    for (long rest = set; rest != 0; rest &= rest - 1) {
      sum ^= vectors[Long.numberOfTrailingZeros(rest)];
    }
    return sum;
  }

  /** Returns the vectors that occur an odd number of times, but for zero, in order. */
  static long[] oddOnes(long[] vectors) {
    long[] sorted = vectors.clone();
    Arrays.sort(sorted);
    int size = 0;
    for (long vector : sorted) {
      if (size > 0 && sorted[size - 1] == vector) {
        size--;
      } else if (vector != 0) {
        sorted[size++] = vector;
      }
    }
    return Arrays.copyOf(sorted, size);
  }
}
