package dev.qpare.passes.transforms.search;

import dev.qpare.pass.Budget;
import dev.qpare.passes.algebra.Xorshift;
import dev.qpare.passes.shared.SideBySide;
import dev.qpare.passes.synthesis.skeleton.Skeleton;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;

/**
 * Skeletons that change in rounds. A round cuts each into slices, works on all slices in parallel
 * and joins them. Every task draws its seed before the round starts, so the number of threads has
 * no bearing on the result. It takes its threads from {@link SideBySide}.
 */
final class Population {
  // A sweep is one move for each gate. Further chains pay only once each has this many.
  private static final int SWEEPS_PER_CHAIN = 12_000;
  private static final int FEWEST_ROUNDS = 12;
  private static final int MOST_SWEEPS_PER_ROUND = 4;
  // A circuit is cut into about this many slices, unless they would be too short or too long.
  private static final int SLICES = 6;
  private static final int SHORTEST_SLICE = 200;

  /** What a round does to the slices of one skeleton. */
  interface Work {
    /** Makes about so many moves, and returns how many it made. */
    int onSlice(int index, int moves, Xorshift random);
  }

  /** Prepares the work, while the slices are as they were cut. */
  interface Plan {
    Work prepare(Skeleton skeleton, List<Slice> slices);
  }

  private final Partition.Connectivity connectivity;
  private final Budget budget;
  private final Xorshift random;
  private final int sliceSize;
  private final int sweepsPerRound;
  private List<Skeleton> members;

  Population(
      Skeleton start,
      int mostChains,
      int longestSlice,
      Partition.Connectivity connectivity,
      Budget budget,
      Xorshift random) {
    this.connectivity = connectivity;
    this.budget = budget;
    sliceSize = Math.min(longestSlice, Math.max(SHORTEST_SLICE, start.ops.length / SLICES));
    this.random = random;
    long sweeps = MoveLimits.expected(budget) / Math.max(1, start.gateCount);
    // A circuit of one or two slices needs a second chain to keep a second core busy.
    int fewestChains = start.ops.length < 2 * sliceSize ? 2 : 1;
    int chains =
        Integer.highestOneBit(
            (int) Math.max(fewestChains, Math.min(mostChains, sweeps / SWEEPS_PER_CHAIN)));
    members = Collections.nCopies(chains, start);
    long even = sweeps / ((long) chains * FEWEST_ROUNDS);
    sweepsPerRound = (int) Math.max(1, Math.min(MOST_SWEEPS_PER_ROUND, even));
  }

  /** Returns the skeletons, the one with the fewest gates first. */
  List<Skeleton> members() {
    return members;
  }

  /** Replaces the worst quarter by copies of the best. */
  void select() {
    for (int k = 0; k < (members.size() + 2) / 4; k++) {
      members.set(members.size() - 1 - k, members.get(k));
    }
  }

  void round(Plan plan) {
    AtomicLong moves = new AtomicLong(1);
    List<Xorshift> randoms = offshoots(random, members.size());
    members =
        SideBySide.each(members.size(), k -> sweep(members.get(k), plan, randoms.get(k), moves));
    members.sort(Comparator.comparingInt(skeleton -> skeleton.gateCount));
    budget.spend(moves.get());
  }

  private Skeleton sweep(Skeleton skeleton, Plan plan, Xorshift chainRandom, AtomicLong made) {
    List<Slice> slices = Partition.cut(skeleton, sliceSize, connectivity, chainRandom);
    Work work = plan.prepare(skeleton, slices);
    List<Xorshift> randoms = offshoots(chainRandom, slices.size());
    int[] moves = slices.stream().mapToInt(slice -> sweepsPerRound * slice.gateCount).toArray();
    SideBySide.each(
            slices.size(), k -> budget.used() < 1 ? work.onSlice(k, moves[k], randoms.get(k)) : 0)
        .forEach(made::addAndGet);
    return Partition.join(skeleton, slices);
  }

  private static List<Xorshift> offshoots(Xorshift parent, int count) {
    return IntStream.range(0, count).mapToObj(k -> new Xorshift(parent.next())).toList();
  }
}
