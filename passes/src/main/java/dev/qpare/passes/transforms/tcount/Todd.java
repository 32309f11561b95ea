package dev.qpare.passes.transforms.tcount;

import static dev.qpare.passes.algebra.BitVectors.has;

import dev.qpare.pass.Budget;
import dev.qpare.passes.algebra.BitVectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * Heyfron and Campbell's TODD. Adding z to a subset y of the parities changes the gate only by a
 * Clifford if every polynomial of degree two that ignores z sums to zero over y. Two parities that
 * differ by z then cancel if just one of them is in y.
 */
final class Todd {
  /**
   * How to descend.
   *
   * @param choices a step takes the best of at most so many moves that save something
   * @param patience where no move saves anything, how many in a row to make that do not
   */
  record Manner(int choices, int patience) {}

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Move(long z, long[] subset, int saving) {}

  // Column 0 is the empty parity, whose rotation is free.
  private final long[] columns;
  private final int width;
  private final SplittableRandom random;
  private final Budget budget;
  private final QuadraticRelations relations;
  private final Differences differences;

  private Todd(long[] parities, int width, SplittableRandom random, Budget budget) {
    columns = new long[parities.length + 1];
    for (int i = 1; i < columns.length; i++) {
      int place = 1 + random.nextInt(i);
      columns[i] = columns[place];
      columns[place] = parities[i - 1];
    }
    this.width = width;
    this.random = random;
    this.budget = budget;
    relations = new QuadraticRelations(columns, width, budget);
    differences = new Differences(columns, random);
    budget.spend(30L * differences.pairCount());
  }

  /** Returns at most as many parities of {@code width} variables. */
  static long[] reduce(
      long[] parities, int width, Manner manner, SplittableRandom random, Budget budget) {
    long[] best = parities;
    long[] current = parities;
    for (int idle = 0;
        idle <= manner.patience() && current.length > 1 && !budget.isSpent();
        idle++) {
      Todd step = new Todd(current, width, random, budget);
      Move move = step.bestMove(manner.choices());
      if (move == null) {
        break;
      }
      current = step.isValid(move) ? step.apply(move) : current;
      if (current.length < best.length) {
        best = current;
        idle = -1;
      }
    }
    return best;
  }

  private @Nullable Move bestMove(int choices) {
    Move best = null;
    int ties = 0;
    int gaining = 0;
    boolean free = relations.plain().stream().anyMatch(this::isProper);
    for (int group : differences.groups) {
      if (gaining >= choices
          || budget.isSpent()
          || (best != null && best.saving() >= 2 * differences.size(group))) {
        break;
      }
      // Any two pairs of a group are a relation, which only swaps their members.
      List<long[]> found =
          relations.modulo(
              differences.first(group),
              differences.second(group),
              free ? 0 : differences.size(group) - 1);
      if (found.isEmpty() && !free && differences.first(group) != 0) {
        continue;
      }
      Move move = moveFor(group, found);
      if (move != null) {
        gaining += move.saving() > 0 ? 1 : 0;
        ties = best == null || move.saving() > best.saving() ? 0 : ties;
        if (best == null || move.saving() >= best.saving()) {
          best = random.nextInt(++ties) == 0 ? move : best;
        }
      }
    }
    return best;
  }

  /** Returns whether a relation is more than a shift of all the parities. */
  private boolean isProper(long[] subset) {
    return size(subset) < columns.length - 1;
  }

  private static int size(long[] subset) {
    int size = 0;
    for (long word : subset) {
      size += Long.bitCount(word);
    }
    return size;
  }

  /** Sums relations greedily, in a random order. Returns null if that would change nothing. */
  private @Nullable Move moveFor(int group, List<long[]> found) {
    List<long[]> all = new ArrayList<>(found);
    all.addAll(relations.plain());
    if (all.isEmpty()) {
      return null;
    }
    long[] subset = new long[all.get(0).length];
    int bestSaving = 0;
    int start = random.nextInt(all.size());
    for (int i = 0; i < 2 * all.size(); i++) {
      long[] relation = all.get((start + i) % all.size());
      BitVectors.add(subset, relation);
      int saving = saving(subset, group);
      if (saving > bestSaving || (saving == bestSaving && random.nextBoolean())) {
        bestSaving = saving;
      } else {
        BitVectors.add(subset, relation);
      }
    }
    budget.spend(40 + 2L * all.size() * (10 + subset.length + 4 * differences.size(group)));
    int unpaired = size(subset);
    for (int pair = group; pair >= 0; pair = differences.next(pair)) {
      unpaired -= has(subset, differences.first(pair)) ? 2 : 0;
    }
    boolean changes = unpaired > 0 && unpaired < columns.length - 1 - 2 * differences.size(group);
    long z = columns[differences.first(group)] ^ columns[differences.second(group)];
    return bestSaving > 0 || changes ? new Move(z, subset, bestSaving) : null;
  }

  private int saving(long[] subset, int group) {
    boolean addsColumn = has(subset, 0) && differences.first(group) != 0;
    int saving = addsColumn ? -1 : 0;
    for (int pair = group; pair >= 0; pair = differences.next(pair)) {
      if (has(subset, differences.first(pair)) != has(subset, differences.second(pair))) {
        saving += differences.first(pair) == 0 ? 1 : 2;
      }
    }
    return saving;
  }

  /** Checks exactly what the hashes proposed. */
  private boolean isValid(Move move) {
    long[] sums = new long[width];
    for (int i = 0; i < columns.length; i++) {
      if (has(move.subset(), i)) {
        long parity = columns[i] ^ ((columns[i] & Long.lowestOneBit(move.z())) == 0 ? 0 : move.z());
        for (long rest = parity; rest != 0; rest &= rest - 1) {
          sums[Long.numberOfTrailingZeros(rest)] ^= parity;
        }
      }
    }
    return size(move.subset()) % 2 == 0 && Arrays.stream(sums).allMatch(sum -> sum == 0);
  }

  private long[] apply(Move move) {
    long[] shifted = new long[columns.length];
    Arrays.setAll(shifted, i -> has(move.subset(), i) ? columns[i] ^ move.z() : columns[i]);
    return BitVectors.oddOnes(shifted);
  }
}
