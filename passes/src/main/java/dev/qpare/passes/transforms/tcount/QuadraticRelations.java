package dev.qpare.passes.transforms.tcount;

import static dev.qpare.passes.algebra.BitVectors.add;
import static dev.qpare.passes.algebra.BitVectors.has;

import dev.qpare.pass.Budget;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/**
 * Finds the subsets of parities over which all polynomials of degree two sum to zero. One
 * elimination serves every direction z, as in Vandaele's FastTODD. Remainders are compared by
 * 64-bit hashes, so callers must check what they build from the answers.
 *
 * <p>This is the inner loop of the whole pass, so it keeps its own packed, fully reduced rows: the
 * bits of the subset, and then those of the monomials.
 */
final class QuadraticRelations {
  private final long[] columns;
  private final int width;
  private final int subsetWords;
  private final Budget budget;
  private final List<long[]> relations = new ArrayList<>();

  // By monomial, the row whose pivot it is, if any.
  private final long[][] pivotRows;
  // By column and variable, the hash of what elimination leaves of their wedge product.
  private final long[][] wedges;
  private final long[] hashes;
  private final long[] directions;

  QuadraticRelations(long[] columns, int width, Budget budget) {
    this.columns = columns;
    this.width = width;
    this.budget = budget;
    subsetWords = (columns.length + 63) >> 6;
    pivotRows = new long[monomial(0, width) + 1][];
    hashes = new long[width];
    directions = new long[width];
    eliminate();
    wedges = wedges(remainders());
  }

  private static int monomial(int a, int b) {
    return a <= b ? b * (b + 1) / 2 + a : monomial(b, a);
  }

  private void eliminate() {
    List<long[]> rows = new ArrayList<>();
    int[] pivots = new int[columns.length];
    for (int column = 0; column < columns.length; column++) {
      long[] fresh = rowOf(column);
      long sums = 0;
      for (int i = 0; i < rows.size(); i++) {
        if (has(fresh, pivots[i])) {
          add(fresh, rows.get(i));
          sums++;
        }
      }
      int word = subsetWords;
      while (word < fresh.length && fresh[word] == 0) {
        word++;
      }
      if (word == fresh.length) {
        relations.add(Arrays.copyOf(fresh, subsetWords));
      } else {
        int pivot = 64 * word + Long.numberOfTrailingZeros(fresh[word]);
        for (long[] row : rows) {
          if (has(row, pivot)) {
            add(row, fresh);
            sums++;
          }
        }
        pivots[rows.size()] = pivot;
        rows.add(fresh);
        pivotRows[pivot - 64 * subsetWords] = fresh;
      }
      budget.spend(4L * rows.size() + sums * (8 + fresh.length / 2));
    }
  }

  private long[] rowOf(int column) {
    long[] row = new long[subsetWords + ((pivotRows.length + 63) >> 6)];
    row[column >> 6] = 1L << column;
    int constant = pivotRows.length - 1;
    row[subsetWords + (constant >> 6)] = 1L << constant;
    for (long rest = columns[column]; rest != 0; rest &= rest - 1) {
      int b = Long.numberOfTrailingZeros(rest);
      long upToB = columns[column] & (-1L >>> (63 - b));
      int first = monomial(0, b);
      row[subsetWords + (first >> 6)] |= upToB << first;
      if ((first & 63) + b > 63) {
        row[subsetWords + (first >> 6) + 1] |= upToB >>> -first;
      }
    }
    return row;
  }

  /** Returns, by monomial, the hash of what elimination leaves of it. */
  private long[] remainders() {
    SplittableRandom random = new SplittableRandom(0);
    long[] keys = new long[pivotRows.length];
    for (int monomial = 0; monomial < keys.length; monomial++) {
      keys[monomial] = random.nextLong();
    }
    long[] remainders = keys.clone();
    long work = keys.length;
    for (int pivot = 0; pivot < keys.length; pivot++) {
      long[] row = pivotRows[pivot];
      for (int word = subsetWords; row != null && word < row.length; word++) {
        work += 1 + Long.bitCount(row[word]);
        for (long rest = row[word]; rest != 0; rest &= rest - 1) {
          remainders[pivot] ^= keys[64 * (word - subsetWords) + Long.numberOfTrailingZeros(rest)];
        }
      }
    }
    budget.spend(2 * work);
    return remainders;
  }

  private long[][] wedges(long[] remainders) {
    long[][] units = new long[width][width];
    for (int a = 0; a < width; a++) {
      for (int b = 0; b < width; b++) {
        units[a][b] = a == b ? 0 : remainders[monomial(a, b)];
      }
    }
    long[][] all = new long[columns.length][width];
    for (int column = 0; column < columns.length; column++) {
      for (long rest = columns[column]; rest != 0; rest &= rest - 1) {
        add(all[column], units[Long.numberOfTrailingZeros(rest)]);
      }
      budget.spend((long) width * (2 + Long.bitCount(columns[column])));
    }
    return all;
  }

  /** Returns the relations that hold whatever the direction. */
  List<long[]> plain() {
    return relations;
  }

  /**
   * Returns the further relations that hold once parities that differ by z, the sum of two columns,
   * count as equal. Their monomials sum to a wedge product of z with some x, so it is enough to
   * solve for x. Returns none unless there are more than {@code trivial}.
   */
  List<long[]> modulo(int first, int second, int trivial) {
    long z = columns[first] ^ columns[second];
    for (int variable = 0; variable < width; variable++) {
      hashes[variable] = wedges[first][variable] ^ wedges[second][variable];
    }
    budget.spend(20 + width * width / 2);
    // The wedge product of z with itself is always zero.
    if (nullity() <= trivial + 1) {
      return List.of();
    }
    for (int variable = 0; variable < width; variable++) {
      hashes[variable] = wedges[first][variable] ^ wedges[second][variable];
      directions[variable] = 1L << variable;
    }
    List<long[]> found = new ArrayList<>();
    for (int i = 0; i < width; i++) {
      if (hashes[i] == 0 && directions[i] != z) {
        found.add(subsetOfWedge(directions[i], z));
      }
      long pivot = Long.lowestOneBit(hashes[i]);
      for (int later = i + 1; later < width; later++) {
        if ((hashes[later] & pivot) != 0) {
          hashes[later] ^= hashes[i];
          directions[later] ^= directions[i];
        }
      }
    }
    budget.spend(2L * width * width);
    return found;
  }

  private int nullity() {
    int nullity = 0;
    for (int i = 0; i < width; i++) {
      long hash = hashes[i];
      if (hash == 0) {
        nullity++;
        continue;
      }
      int shift = Long.numberOfLeadingZeros(hash);
      for (int later = i + 1; later < width; later++) {
        hashes[later] ^= hash & (hashes[later] << shift >> 63);
      }
    }
    return nullity;
  }

  private long[] subsetOfWedge(long x, long z) {
    long[] sum = new long[subsetWords];
    for (long a = x; a != 0; a &= a - 1) {
      for (long b = z & ~Long.lowestOneBit(a); b != 0; b &= b - 1) {
        long[] row =
            pivotRows[monomial(Long.numberOfTrailingZeros(a), Long.numberOfTrailingZeros(b))];
        if (row != null) {
          add(sum, row);
        }
      }
    }
    budget.spend((long) Long.bitCount(x) * Long.bitCount(z) * (4 + subsetWords));
    return sum;
  }
}
