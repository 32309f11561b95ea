package dev.qpare.passes.tcount;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;

/**
 * Turns T gates that amount to CCZs and a Clifford into those CCZs, and back. A list of CCZs is an
 * array with the three parities of each in a row.
 */
final class CubicForm {
  private static final int UNCOLOURED = 3;

  private CubicForm() {}

  /**
   * Returns Campbell and Howard's signature, which two sets of T gates share if they differ by a
   * Clifford. Bit c of entry [a][b] says whether an odd number of parities hold a, b and c.
   */
  static long[][] signature(long[] parities, int width) {
    long[][] signature = new long[width][width];
    for (long parity : parities) {
      for (long a = parity; a != 0; a &= a - 1) {
        addSquare(signature[Long.numberOfTrailingZeros(a)], parity);
      }
    }
    return signature;
  }

  /** Returns few T gates that, added to some others, leave nothing but CCZs and a Clifford. */
  static long[] strays(long[] parities, int width) {
    long[] squares = new long[width];
    for (long parity : parities) {
      addSquare(squares, parity);
    }
    return squareRoots(squares);
  }

  /** Returns vectors v whose matrices v v^T sum to a symmetric one, about as many as its rank. */
  static long[] squareRoots(long[] matrix) {
    long[] rest = matrix.clone();
    LongStream.Builder roots = LongStream.builder();
    while (true) {
      long root = 0;
      for (int a = 0; a < rest.length; a++) {
        if ((rest[a] >>> a & 1) != 0) {
          root = rest[a];
          break;
        }
        root = root == 0 && rest[a] != 0 ? Long.lowestOneBit(rest[a]) : root;
      }
      if (root == 0) {
        return Words.oddOnes(roots.build().toArray());
      }
      roots.add(root);
      addSquare(rest, root);
    }
  }

  private static void addSquare(long[] matrix, long vector) {
    for (long rest = vector; rest != 0; rest &= rest - 1) {
      matrix[Long.numberOfTrailingZeros(rest)] ^= vector;
    }
  }

  /** Returns CCZs with the signature of T gates that have no {@link #strays}. */
  static long[] cczsOf(long[] parities, int width) {
    long[][] signature = signature(parities, width);
    List<int[]> monomials = new ArrayList<>();
    for (int a = 0; a < width; a++) {

      for (int b = 0; b < a; b++) {
        for (long c = signature[a][b] & ((1L << b) - 1); c != 0; c &= c - 1) {
          monomials.add(new int[] {Long.numberOfTrailingZeros(c), b, a});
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
    return Words.oddOnes(parities);
  }
}
