package dev.qpare.passes.transforms.tcount;

import dev.qpare.pass.Budget;
import dev.qpare.passes.algebra.BitVectors;
import dev.qpare.passes.transforms.tcount.Todd.Manner;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;

/** One randomised attempt to find fewer T gates with the signature of some given ones. */
final class ParityReduction {
  private static final int FEWEST_CCZS_REGROUPED = 3;

  private static final Manner BRIEF = new Manner(8, 0);

  /** Hasty and careful descents end in different places, and neither is always the lower. */
  private static final List<Manner> THOROUGH = List.of(new Manner(1, 3), new Manner(100, 3));

  private ParityReduction() {}

  /**
   * Returns at most as many parities. A thorough attempt also rebuilds CCZs, and crosses plateaus.
   */
  static long[] reduce(
      long[] parities, int width, boolean thorough, SplittableRandom random, Budget budget) {
    if (!thorough) {
      return Todd.reduce(parities, width, BRIEF, random, budget);
    }
    Manner manner = THOROUGH.get(random.nextInt(THOROUGH.size()));
    long[] rebuilt = rebuilt(parities, width, random, budget);
    // From a start with half as many again, TODD seldom catches up.
    if (rebuilt != parities && 2 * rebuilt.length < 3 * parities.length + 16) {
      long[] reduced = Todd.reduce(rebuilt, width, manner, random, budget);
      if (reduced.length < parities.length) {
        return reduced;
      }
    }
    return Todd.reduce(parities, width, manner, random, budget);
  }

  /** Returns the T gates of a short list of CCZs, or the parities if they are not mostly CCZs. */
  private static long[] rebuilt(
      long[] parities, int width, SplittableRandom random, Budget budget) {
    List<BitSet> sets = BitVectors.bits(parities);
    List<BitSet> strays = CubicForm.strays(sets, width);
    budget.spend((long) parities.length * width * 8);
    if (strays.size() * CubicForm.GATES_PER_STRAY > parities.length) {
      return parities;
    }
    long[] cczs = CubicForm.cczsOf(CubicForm.monomials(BitVectors.oddOnes(sets, strays), width));
    if (cczs.length >= 3 * FEWEST_CCZS_REGROUPED) {
      cczs = RankReduction.reduce(cczs, width, false, random, budget.part(budget.left() / 2));
    }
    return BitVectors.words(
        BitVectors.oddOnes(BitVectors.bits(CubicForm.paritiesOf(cczs)), strays));
  }
}
