package dev.qpare.passes.tcount;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.LongStream;

/** One randomised attempt to find fewer T gates with the signature of some given ones. */
final class ParityReduction {
  private static final int FEWEST_CCZS_REGROUPED = 3;

  /** T gates that are no part of a CCZ are set aside if they are at most one in so many. */
  private static final int GATES_PER_STRAY = 8;

  // Work, for each pair of CCZs.
  private static final int SLICE_WORK = 200;
  private static final int WALK_WORK = 10_000;

  /** How many moves in a row that save nothing a thorough TODD makes. */
  private static final int PATIENCE = 3;

  private ParityReduction() {}

  /**
   * Returns at most as many parities. A thorough attempt also rebuilds CCZs, and crosses plateaus.
   */
  static long[] reduce(
      long[] parities, int width, boolean thorough, SplittableRandom random, Effort effort) {
    if (!thorough) {
      return Todd.reduce(parities, width, 0, random, effort);
    }
    long[] rebuilt = rebuilt(parities, width, random, effort);
    // From a start with half as many again, TODD seldom catches up.
    if (rebuilt != parities && 2 * rebuilt.length < 3 * parities.length + 16) {
      long[] reduced = Todd.reduce(rebuilt, width, PATIENCE, random, effort);
      if (reduced.length < parities.length) {
        return reduced;
      }
    }
    return Todd.reduce(parities, width, PATIENCE, random, effort);
  }

  /** Returns the T gates of a short list of CCZs, or the parities if they are not mostly CCZs. */
  private static long[] rebuilt(
      long[] parities, int width, SplittableRandom random, Effort effort) {
    long[] strays = CubicForm.strays(parities, width);
    effort.spend((long) parities.length * width * 4);
    if (strays.length * GATES_PER_STRAY > parities.length) {
      return parities;
    }
    long[] cczs = CubicForm.cczsOf(joined(parities, strays), width);
    if (cczs.length >= 3 * FEWEST_CCZS_REGROUPED) {
      cczs = fewerCczs(cczs, width, random, effort.part(effort.left() / 2));
    }
    return joined(CubicForm.paritiesOf(cczs), strays);
  }

  static long[] fewerCczs(long[] cczs, int width, SplittableRandom random, Effort effort) {
    long[] start = cczs;
    for (int place = 0; place < 3; place++) {
      long work = Math.min(effort.left() / 8, SLICE_WORK * pairs(cczs));
      long[] regrouped = SliceBasis.regroup(cczs, width, place, random, effort.part(work));
      start = regrouped.length < start.length ? regrouped : start;
    }
    return FlipGraph.shorten(start, random, effort.part(WALK_WORK * pairs(start)));
  }

  private static long pairs(long[] cczs) {
    return (long) cczs.length * cczs.length / 9;
  }

  private static long[] joined(long[] first, long[] second) {
    return Words.oddOnes(LongStream.concat(Arrays.stream(first), Arrays.stream(second)).toArray());
  }
}
