package dev.qpare.passes.tcount;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;

/**
 * Finds the subsets of parities over which all polynomials of degree two sum to zero. One
 * elimination serves every direction z, as in Vandaele's FastTODD. Remainders are compared by
 * 64-bit hashes, so callers must check what they build from the answers.
 */
final class QuadraticRelations {
  private final int wireCount;
  private final List<BitSet> relations = new ArrayList<>();

  // By monomial: a subset of the columns, and the hash of what its sum has besides the monomial.
  private final BitSet[] subsets;
  private final long[] remainders;

  private record Row(int pivot, BitSet monomials, BitSet subset) {
    void add(Row other) {
      monomials.xor(other.monomials);
      subset.xor(other.subset);
    }
  }

  QuadraticRelations(long[] columns, int wireCount) {
    this.wireCount = wireCount;
    int monomialCount = (wireCount * wireCount) + 1;
    long[] keys = new SplittableRandom(0).longs(monomialCount).toArray();
    remainders = keys.clone();
    subsets = new BitSet[monomialCount];
    for (Row row : eliminate(columns)) {
      subsets[row.pivot()] = row.subset();
      for (int m = row.pivot(); m >= 0; m = row.monomials().nextSetBit(m + 1)) {
        remainders[row.pivot()] ^= keys[m];
      }
    }
  }

  /** Returns the reduced echelon form of the columns' monomials, and notes the relations. */
  private List<Row> eliminate(long[] columns) {
    List<Row> rows = new ArrayList<>();
    for (int i = 0; i < columns.length; i++) {
      Row fresh = new Row(0, monomials(columns[i]), new BitSet());
      fresh.subset().set(i);
      for (Row row : rows) {
        if (fresh.monomials().get(row.pivot())) {
          fresh.add(row);
        }
      }
      int pivot = fresh.monomials().nextSetBit(0);
      if (pivot < 0) {
        relations.add(fresh.subset());
        continue;
      }
      for (Row row : rows) {
        if (row.monomials().get(pivot)) {
          row.add(fresh);
        }
      }
      rows.add(new Row(pivot, fresh.monomials(), fresh.subset()));
    }
    return rows;
  }

  private BitSet monomials(long parity) {
    BitSet monomials = new BitSet();
    monomials.set(wireCount * wireCount);
    for (long a = parity; a != 0; a &= a - 1) {
      for (long b = a; b != 0; b &= b - 1) {
        monomials.set(monomial(Long.numberOfTrailingZeros(a), Long.numberOfTrailingZeros(b)));
      }
    }
    return monomials;
  }

  private int monomial(int a, int b) {
    return (Math.min(a, b) * wireCount) + Math.max(a, b);
  }

  /**
   * Returns the relations that hold once parities that differ by z count as equal. Their monomials
   * sum to a wedge product of z with some x, so it is enough to solve for x.
   */
  List<BitSet> modulo(long z) {
    List<BitSet> found = new ArrayList<>(relations);
    long[] hashes = new long[wireCount];
    long[] directions = new long[wireCount];
    int rank = 0;
    for (int wire = 0; wire < wireCount; wire++) {
      if (wire == Long.numberOfTrailingZeros(z)) {
        continue;
      }
      long x = 1L << wire;
      long hash = 0;
      for (long rest = z & ~x; rest != 0; rest &= rest - 1) {
        hash ^= remainders[monomial(wire, Long.numberOfTrailingZeros(rest))];
      }
      for (int i = 0; i < rank; i++) {
        if ((hash & Long.lowestOneBit(hashes[i])) != 0) {
          hash ^= hashes[i];
          x ^= directions[i];
        }
      }
      if (hash == 0) {
        found.add(subsetOfWedge(x, z));
      } else {
        hashes[rank] = hash;
        directions[rank++] = x;
      }
    }
    return found;
  }

  private BitSet subsetOfWedge(long x, long z) {
    BitSet sum = new BitSet();
    for (long a = x; a != 0; a &= a - 1) {
      for (long b = z & ~Long.lowestOneBit(a); b != 0; b &= b - 1) {
        BitSet subset =
            subsets[monomial(Long.numberOfTrailingZeros(a), Long.numberOfTrailingZeros(b))];
        if (subset != null) {
          sum.xor(subset);
        }
      }
    }
    return sum;
  }
}
