package dev.qpare.passes.algebra;

import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Vectors over GF(2), packed in one word or in several. */
public final class BitVectors {
  private BitVectors() {}

  public static BitSet bits(long word) {
    return BitSet.valueOf(new long[] {word});
  }

  public static BitSet only(int bit) {
    BitSet vector = new BitSet();
    vector.set(bit);
    return vector;
  }

  public static List<BitSet> bits(long[] words) {
    return Arrays.stream(words).mapToObj(BitVectors::bits).toList();
  }

  /** Returns the first 64 bits. */
  public static long word(BitSet vector) {
    return vector.isEmpty() ? 0 : vector.toLongArray()[0];
  }

  public static long[] words(List<BitSet> vectors) {
    return vectors.stream().mapToLong(BitVectors::word).toArray();
  }

  /** Returns the bits that are set, in order. */
  public static int[] ones(BitSet vector) {
    int[] ones = new int[vector.cardinality()];
    for (int i = 0, bit = -1; i < ones.length; i++) {
      bit = vector.nextSetBit(bit + 1);
      ones[i] = bit;
    }
    return ones;
  }

  public static boolean has(long[] words, int bit) {
    return (words[bit >> 6] >>> bit & 1) != 0;
  }

  /** Adds as many words as the sum has. */
  public static void add(long[] sum, long[] other) {
    for (int word = 0; word < sum.length; word++) {
      sum[word] ^= other[word];
    }
  }

  /** Returns the sum of the vectors that a set names. */
  public static long sum(long[] vectors, long set) {
    long sum = 0;
    for (long rest = set; rest != 0; rest &= rest - 1) {
      sum ^= vectors[Long.numberOfTrailingZeros(rest)];
    }
    return sum;
  }

  /** Returns the vectors that occur an odd number of times, but for zero, in order. */
  public static long[] oddOnes(long[] vectors) {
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

  /** Returns the vectors that occur an odd number of times. The first list has no repeats. */
  public static List<BitSet> oddOnes(List<BitSet> first, List<BitSet> second) {
    Set<BitSet> odd = new LinkedHashSet<>(first);
    for (BitSet vector : second) {
      if (!odd.remove(vector)) {
        odd.add(vector);
      }
    }
    return List.copyOf(odd);
  }
}
