package dev.qpare.passes.search;

import dev.qpare.passes.cost.CostModel;
import dev.qpare.passes.cutting.UnionFind;
import dev.qpare.passes.skeleton.PackedOp;
import dev.qpare.passes.skeleton.Skeleton;
import dev.qpare.passes.skeleton.Xorshift;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/**
 * The plan of one search: cool in stages for as long as gates go, then polish. It must run inside a
 * fork-join pool.
 */
final class Annealing {
  // Results move by about 1% for starts from 0.3 to 0.55.
  private static final double HOT = 0.42;
  private static final double COLD = 0.17;
  // A shorter stage could not get rid of the gates that heat adds, so it starts cooler.
  private static final double SWEEPS_FOR_FULL_HEAT = 40;
  private static final int HOPS_PER_REROUTE = 4;
  private static final int MOST_CHAINS = 16;
  private static final int SLICE_SIZE = 160;
  // The polish prices a whole slice after each move.
  private static final int POLISHED_SLICE_SIZE = 80;
  private static final int SELECTIONS = 12;
  // Each stage has twice the moves of the one before it, and is the last unless it gains this much.
  private static final int STAGES = 4;
  private static final double STALLED_GAIN = 0.003;
  private static final double POLISH_SHARE = 0.15;
  private static final double POLISH_SHARE_FOR_DEPTH = 0.7;
  private static final double NATIVE_SHARE = 0.45;
  // The least part of its share that the polish gets, however soon the count has stalled.
  private static final double LEAST_POLISH = 0.4;

  private final Partition.Connectivity connectivity;
  private final CostModel model;
  private final Xorshift random;
  private final IntConsumer progress;

  Annealing(Partition.Connectivity connectivity, CostModel model, long seed, IntConsumer progress) {
    this.connectivity = connectivity;
    this.model = model;
    this.random = new Xorshift(seed);
    this.progress = progress;
  }

  /**
   * Returns the best skeleton met. It has no more two-qubit gates than the start, nor more depth
   * where that comes first.
   *
   * @param patient whether to use the whole budget, even if nothing is gained
   */
  Skeleton run(Skeleton start, Budget budget, boolean patient) {
    double polishShare = model.putsDepthFirst() ? POLISH_SHARE_FOR_DEPTH : POLISH_SHARE;

    double nativeShare = model.hasNativeRotations() ? NATIVE_SHARE * (1 - polishShare) : 0;
    int stages = patient ? 1 : STAGES;
    double stageShare = 1.0 / ((1 << stages) - 1);
    double used = 0;
    Skeleton best = start;
    for (int stage = 0; stage < stages && !isMinimal(best); stage++, stageShare *= 2) {
      int before = best.gateCount;
      best = cool(best, budget.part((1 - polishShare - nativeShare) * stageShare));
      used += stageShare;
      if (best.gateCount >= (1 - STALLED_GAIN) * before) {
        break;
      }
    }
    used = Math.max(used, LEAST_POLISH);
    Tally.Totals limit = Tally.of(start, model.hasNativeRotations());
    Tally.Totals cooled = Tally.of(best, model.hasNativeRotations());
    Prices prices = Prices.of(model, limit);
    boolean fewer = cooled.twoQubitGates() < limit.twoQubitGates();
    best =
        isAllowed(cooled, limit) && (fewer || prices.of(cooled) < prices.of(limit)) ? best : start;
    if (model.hasNativeRotations()) {
      best = polish(best, Prices.ofNativeGates(), limit, budget.part(nativeShare * used));
    }
    return polish(best, prices, limit, budget.part(polishShare * used));
  }

  /** Gates that form a forest cannot be fewer, since each entangles the two sides of its cut. */
  private static boolean isMinimal(Skeleton skeleton) {
    int[] leaders = IntStream.range(0, skeleton.wireCount()).toArray();
    for (long op : skeleton.ops) {
      int a = UnionFind.leader(leaders, PackedOp.a(op));
      int b = UnionFind.leader(leaders, PackedOp.b(op));
      if (a == b && PackedOp.isGate(op)) {
        return false;
      }
      leaders[a] = b;
    }
    return true;
  }

  private boolean isAllowed(Tally.Totals totals, Tally.Totals limit) {
    return totals.twoQubitGates() <= limit.twoQubitGates()
        && !(model.putsDepthFirst() && totals.depth() > limit.depth());
  }

  private Skeleton cool(Skeleton start, Budget budget) {
    Population population =
        new Population(start, MOST_CHAINS, SLICE_SIZE, connectivity, budget, random);
    Skeleton best = start;
    int selections = 0;
    double sweeps = (double) budget.expectedMoves() / start.gateCount;
    double hot = COLD + (HOT - COLD) * Math.min(1, sweeps / SWEEPS_FOR_FULL_HEAT);
    for (double done; (done = budget.used()) < 1 && best.gateCount > 1; ) {
      double oddsOfSlack = StrictMath.exp(-1 / (hot + (COLD - hot) * done));
      population.round(
          (skeleton, slices) ->
              (index, moves, own) -> wander(slices.get(index), moves, oddsOfSlack, own));
      if (population.members().get(0).gateCount <= best.gateCount) {
        best = population.members().get(0);
        progress.accept(best.gateCount);
      }
      if (done * SELECTIONS >= selections + 1) {
        selections++;
        population.select();
      }
    }
    return best;
  }

  /** A slice that reaches a new low gets more moves, so effort goes where it still gains. */
  private static int wander(Slice slice, int moves, double oddsOfSlack, Xorshift random) {
    Reroute reroute = new Reroute(slice, random);
    int fewest = slice.gateCount;
    int move = 0;

    for (int last = moves; move < last && slice.gateCount > 0; move++) {
      for (int hop = 0; hop < HOPS_PER_REROUTE; hop++) {
        Hop.attempt(slice, random);
      }
      reroute.attempt(oddsOfSlack);
      if (slice.gateCount < fewest) {
        fewest = slice.gateCount;
        last = Math.max(last, move + moves / 2);
      }
    }
    return move;
  }

  private Skeleton polish(Skeleton start, Prices prices, Tally.Totals limit, Budget budget) {
    Population population =
        new Population(start, 2, POLISHED_SLICE_SIZE, connectivity, budget, random);
    Skeleton best = start;
    double least = prices.of(Tally.of(start, prices.nativeRotations()));
    for (double done; (done = budget.used()) < 1 && best.gateCount > 1; ) {
      double temperature = prices.temperature(done);
      population.round(
          (skeleton, slices) -> {
            List<Polish> tasks = Polish.of(skeleton, slices, prices);
            return (index, moves, own) -> tasks.get(index).run(moves, temperature, own);
          });
      for (Skeleton candidate : population.members()) {
        Tally.Totals totals = Tally.of(candidate, prices.nativeRotations());
        if (prices.of(totals) < least && isAllowed(totals, limit)) {
          least = prices.of(totals);
          best = candidate;
        }
      }
    }
    return best;
  }
}
