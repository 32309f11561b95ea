package dev.qpare.passes.transforms.tcount;

import dev.qpare.pass.Budget;
import dev.qpare.passes.algebra.BitVectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;

/**
 * Lowers the T count of a block that is too wide for TODD, if it is CCZs between three registers,
 * as a multiplier is. Each factor of a CCZ is then a word of its own register's variables.
 */
final class TrilinearReduction {
  /** The most variables, which is three registers of one word. */
  static final int MOST_WIDTH = 3 * Long.SIZE;

  /** A sparser block has too few CCZs that overlap. */
  static final int FEWEST_GATES_PER_VARIABLE = 4;

  private static final int NONE = -1;

  // By variable, its register and its bit there; and the other way round.
  private final int[] registers;
  private final int[] bits;
  private final int[][] variables = new int[3][Long.SIZE];
  private final int[] sizes = new int[3];

  private TrilinearReduction(int width) {
    registers = new int[width];
    Arrays.fill(registers, NONE);
    bits = new int[width];
  }

  /** Returns parities with the same signature, which are these unless far fewer CCZs are found. */
  static List<BitSet> reduce(
      List<BitSet> parities, int width, SplittableRandom random, Budget budget) {
    List<BitSet> strays = CubicForm.strays(parities, width);
    if (strays.size() * CubicForm.GATES_PER_STRAY > parities.size()) {
      return parities;
    }
    List<int[]> monomials = CubicForm.monomials(BitVectors.oddOnes(parities, strays), width);
    TrilinearReduction reduction = new TrilinearReduction(width);
    if (!monomials.stream().allMatch(reduction::renumber)) {
      return parities;
    }
    long[] before = CubicForm.cczsOf(monomials);
    int widest = Arrays.stream(reduction.sizes).max().orElseThrow();
    long[] after = RankReduction.reduce(before, widest, true, random, budget);
    // A small gain is not worth the locality, which TODD needs for its parts.
    if (3 * after.length > 2 * before.length) {
      return parities;
    }
    List<BitSet> cubes = new ArrayList<>();
    for (Cubes.Corner corner : Cubes.overlapping(after, random)) {
      cubes.add(reduction.parityOf(corner.first(), corner.second(), corner.third()));
    }
    return BitVectors.oddOnes(cubes, strays);
  }

  /** Replaces a monomial's variables by their bits, and returns whether each fits its register. */
  private boolean renumber(int[] monomial) {
    for (int place = 0; place < 3; place++) {
      int variable = monomial[place];
      if (registers[variable] == NONE && sizes[place] < Long.SIZE) {
        registers[variable] = place;
        bits[variable] = sizes[place];
        variables[place][sizes[place]++] = variable;
      }
      if (registers[variable] != place) {
        return false;
      }
      monomial[place] = bits[variable];
    }
    return true;
  }

  private BitSet parityOf(long... words) {
    BitSet parity = new BitSet();
    for (int place = 0; place < 3; place++) {
      for (long rest = words[place]; rest != 0; rest &= rest - 1) {
        parity.set(variables[place][Long.numberOfTrailingZeros(rest)]);
      }
    }
    return parity;
  }
}
