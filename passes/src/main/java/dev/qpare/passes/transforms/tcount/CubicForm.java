package dev.qpare.passes.transforms.tcount;

import dev.qpare.passes.algebra.BitVectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Turns T gates that amount to CCZs and a Clifford into those CCZs, and back. A list of CCZs is an
 * array with the three parities of each in a row.
 */
final class CubicForm {
  /** T gates that are no part of a CCZ are set aside if they are at most one in so many. */
  static final int GATES_PER_STRAY = 8;

  private static final int UNCOLOURED = 3;

  private CubicForm() {}

  /**
   * Returns Campbell and Howard's signature, which two sets of T gates share if they differ by a
   * Clifford. For each a, and each b up to a, it has a row of words. Bit c of that row says whether
   * an odd number of parities hold a, b and c.
   */
  static long[][] signature(List<BitSet> parities, int width) {
    int words = wordsFor(width);
    long[][] signature = new long[width][];
    Arrays.setAll(signature, a -> new long[(a + 1) * words]);
    for (BitSet parity : parities) {
      long[] row = parity.toLongArray();
      int[] variables = BitVectors.ones(parity);
      for (int i = 0; i < variables.length; i++) {
        long[] rows = signature[variables[i]];
        for (int word = 0; word < row.length; word++) {
          for (int j = 0; j <= i; j++) {
            rows[variables[j] * words + word] ^= row[word];
          }
        }
      }
    }
    return signature;
  }

  private static int wordsFor(int width) {
    return (width + Long.SIZE - 1) / Long.SIZE;
  }

  /** Returns few T gates that, added to some others, leave nothing but CCZs and a Clifford. */
  static List<BitSet> strays(List<BitSet> parities, int width) {
    BitSet[] squares = new BitSet[width];
    Arrays.setAll(squares, a -> new BitSet());
    parities.forEach(parity -> addSquare(squares, parity));
    return squareRoots(squares);
  }

  /**
   * Returns vectors v whose matrices v v^T sum to a symmetric one, about as many as its rank. It
   * leaves the matrix zero.
   */
  static List<BitSet> squareRoots(BitSet[] matrix) {
    List<BitSet> roots = new ArrayList<>();
    while (true) {
      BitSet root = new BitSet();
      for (int a = 0; a < matrix.length; a++) {
        if (matrix[a].get(a)) {
          root = (BitSet) matrix[a].clone();
          break;
        }
        if (root.isEmpty() && !matrix[a].isEmpty()) {
          root.set(matrix[a].nextSetBit(0));
        }
      }
      if (root.isEmpty()) {
        return BitVectors.oddOnes(List.of(), roots);
      }
      roots.add(root);
      addSquare(matrix, root);
    }
  }

  private static void addSquare(BitSet[] matrix, BitSet vector) {
    for (int a = vector.nextSetBit(0); a >= 0; a = vector.nextSetBit(a + 1)) {
      matrix[a].xor(vector);
    }
  }

  /**
   * Returns the products of three variables that T gates without {@link #strays} amount to. As far
   * as possible, a variable has the same place in all of them.
   */
  static List<int[]> monomials(List<BitSet> parities, int width) {
    long[][] signature = signature(parities, width);
    int words = wordsFor(width);
    List<int[]> monomials = new ArrayList<>();
    for (int a = 0; a < width; a++) {
      for (int at = 0; at < a * words; at++) {
        for (long rest = signature[a][at]; rest != 0; rest &= rest - 1) {
          int c = at % words * Long.SIZE + Long.numberOfTrailingZeros(rest);
          if (c < at / words) {
            monomials.add(new int[] {c, at / words, a});
          }
        }
      }
    }
    int[] colours = colours(monomials, width);
    monomials.replaceAll(
        monomial ->
            Arrays.stream(monomial)
                .boxed()
                .sorted(Comparator.comparingInt(variable -> colours[variable]))
                .mapToInt(Integer::intValue)
                .toArray());
    return monomials;
  }

  /** Returns CCZs for some monomials in variables below 64. */
  static long[] cczsOf(List<int[]> monomials) {
    long[] best = summedIn(0, monomials);
    for (int place = 1; place < 3; place++) {
      long[] other = summedIn(place, monomials);
      best = price(other) < price(best) ? other : best;
    }
    return best;
  }

  /** Few CCZs are good, and so are few distinct factors, since equal ones allow flips. */
  private static long price(long[] cczs) {
    return cczs.length + Arrays.stream(cczs).distinct().count();
  }

  /** Colours the variables so that most monomials have one of each of three colours. */
  private static int[] colours(List<int[]> monomials, int width) {
    int[] colours = new int[width];
    Arrays.fill(colours, UNCOLOURED);
    while (true) {
      int[] mostKnown = null;
      int fewestOpen = 4;
      for (int i = 0; i < monomials.size() && fewestOpen > 1; i++) {
        int open = 0;
        for (int variable : monomials.get(i)) {
          open += colours[variable] == UNCOLOURED ? 1 : 0;
        }
        if (open > 0 && open < fewestOpen) {
          fewestOpen = open;
          mostKnown = monomials.get(i);
        }
      }
      if (mostKnown == null) {
        return colours;
      }
      for (int variable : mostKnown) {
        if (colours[variable] == UNCOLOURED) {
          int used = 1 << colours[mostKnown[0]] | 1 << colours[mostKnown[1]];
          colours[variable] = Integer.numberOfTrailingZeros(~(used | 1 << colours[mostKnown[2]]));
        }
      }
    }
  }

  /** Makes one CCZ of all monomials that agree outside a place. */
  private static long[] summedIn(int place, List<int[]> monomials) {
    Map<Integer, long[]> cczs = new LinkedHashMap<>();
    for (int[] monomial : monomials) {
      int first = (place + 1) % 3;
      int second = (place + 2) % 3;
      long[] ccz =
          cczs.computeIfAbsent(Long.SIZE * monomial[first] + monomial[second], key -> new long[3]);
      ccz[first] = 1L << monomial[first];
      ccz[second] = 1L << monomial[second];
      ccz[place] ^= 1L << monomial[place];
    }
    return cczs.values().stream().flatMapToLong(Arrays::stream).toArray();
  }

  /** Returns the T gates of some CCZs: seven each, less those that meet. */
  static long[] paritiesOf(long[] cczs) {
    long[] parities = new long[cczs.length / 3 * 8];
    for (int ccz = 0; ccz < cczs.length / 3; ccz++) {
      for (int set = 1; set < 8; set++) {
        parities[8 * ccz + set] =
            parities[8 * ccz + (set & (set - 1))]
                ^ cczs[3 * ccz + Integer.numberOfTrailingZeros(set)];
      }
    }
    return BitVectors.oddOnes(parities);
  }
}
