package dev.qpare.passes.transforms.tcount;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;

/**
 * Writes CCZs between three registers with few T gates. A CCZ is T gates on the eight corners of a
 * cube of parities, and shifting the cube changes it only by a Clifford. So each is put where most
 * corners cancel: at least one, and two if it shares a factor with another.
 */
final class Cubes {
  private static final int ROUNDS = 3;

  /** A parity, as a word for each register. */
  record Corner(long first, long second, long third) {}

  private static final Corner EMPTY = new Corner(0, 0, 0);

  private final long[] cczs;
  private final SplittableRandom random;
  private final Set<Corner> corners = new LinkedHashSet<>();

  private Cubes(long[] cczs, SplittableRandom random) {
    this.cczs = cczs;
    this.random = random;
  }

  /** Returns the parities of the T gates. */
  static List<Corner> overlapping(long[] cczs, SplittableRandom random) {
    Cubes cubes = new Cubes(cczs, random);
    Corner[] shifts = new Corner[cczs.length / 3];
    for (int round = 0; round < ROUNDS; round++) {
      for (int ccz = 0; ccz < shifts.length; ccz++) {
        if (round > 0) {
          cubes.toggle(ccz, shifts[ccz]);
        }
        shifts[ccz] = cubes.bestShift(ccz);
        cubes.toggle(ccz, shifts[ccz]);
      }
    }
    // Shifting all of them changes no more than shifting each, and the empty parity is free.
    Corner origin =
        cubes.corners.contains(EMPTY) ? EMPTY : cubes.corners.stream().findFirst().orElse(EMPTY);
    return cubes.corners.stream()
        .filter(corner -> !corner.equals(origin))
        .map(corner -> sum(corner, origin.first, origin.second, origin.third))
        .toList();
  }

  private static Corner sum(Corner corner, long first, long second, long third) {
    return new Corner(corner.first ^ first, corner.second ^ second, corner.third ^ third);
  }

  private void toggle(int ccz, Corner shift) {
    for (int set = 0; set < 8; set++) {
      Corner corner =
          sum(
              shift,
              (set & 1) * cczs[3 * ccz],
              (set >> 1 & 1) * cczs[3 * ccz + 1],
              (set >> 2) * cczs[3 * ccz + 2]);
      if (!corners.remove(corner)) {
        corners.add(corner);
      }
    }
  }

  private Corner bestShift(int ccz) {
    Map<Corner, Integer> overlaps = new HashMap<>(2 * corners.size());
    Corner best = EMPTY;
    int most = 0;
    int ties = 0;
    for (Corner corner : corners) {
      Corner shift =
          new Corner(
              modulo(corner.first, cczs[3 * ccz]),
              modulo(corner.second, cczs[3 * ccz + 1]),
              modulo(corner.third, cczs[3 * ccz + 2]));
      int overlap = overlaps.merge(shift, 1, Integer::sum);
      ties = overlap > most ? 0 : ties;
      if (overlap >= most && random.nextInt(++ties) == 0) {
        best = shift;
        most = overlap;
      }
    }
    return best;
  }

  private static long modulo(long word, long factor) {
    return (word & Long.lowestOneBit(factor)) == 0 ? word : word ^ factor;
  }
}
