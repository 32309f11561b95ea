package dev.qpare.passes.transforms.search;

import dev.qpare.pass.Budget;
import dev.qpare.passes.algebra.Xorshift;
import dev.qpare.passes.shared.cost.CostModel;
import dev.qpare.passes.shared.cutting.UnionFind;
import dev.qpare.passes.synthesis.skeleton.PackedOp;
import dev.qpare.passes.synthesis.skeleton.Skeleton;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/**
 * The plan of one search: cool briefly, cool at length if that gained, then polish. It must run
 * inside a fork-join pool.
 */
final class Annealing {
  // The first temperatures. On a map, good circuits lie behind higher barriers.
  private static final double HOT = 0.36;
  private static final double HOT_ON_A_MAP = 0.9;
  private static final double COLD = 0.17;
  // A shorter run could not get rid of the gates that heat adds, so it starts cooler.
  private static final double SWEEPS_PER_DEGREE = 100;
  // The last sweeps add no gate, since they could not take it out again.
  private static final double QUENCHED_SWEEPS = 12;
  private static final int HOPS_PER_REROUTE = 3;
  // Shorter windows seldom gain, and longer ones are seldom solved.
  private static final int SHORTEST_WINDOW = 4;
  private static final int LONGEST_WINDOW = 7;
  private static final int MOST_CHAINS = 16;
  private static final int SLICE_SIZE = 500;
  // The polish prices a whole slice after each move.
  private static final int POLISHED_SLICE_SIZE = 100;
  private static final int SELECTIONS = 12;
  // A probe takes this share of the moves, or at least so many. The rest is spent only if it gains
  // so much.
  private static final double PROBE_SHARE = 0.13;
  private static final double SHORTEST_PROBE = 10_000;
  private static final double STALLED_GAIN = 0.001;
  // So many gates fall steadily, and one round without heat tells what more would gain.
  private static final int STEADY = 20_000;
  private static final double STALLED_GAIN_OF_A_ROUND = 0.001;
  // The gates on a wire from which a circuit on a map, or in Clifford+T, never stalls. Up to this
  // size, one gate of Clifford+T is so large a share that it cools for longer.
  private static final int DENSE = 5;
  private static final int SMALL_DRIFTER = 150;
  private static final double DRIFTING_EFFORT = 2;
  private static final double POLISH_SHARE = 0.22;
  private static final double POLISH_SHARE_FOR_DEPTH = 0.7;
  private static final double NATIVE_SHARE = 0.45;
  // The least part of its share that the polish gets, however soon the count has stalled.
  private static final double LEAST_POLISH = 0.5;

  private final Partition.Connectivity connectivity;
  private final boolean onMap;
  private final CostModel model;
  private final Xorshift random;
  private final IntConsumer progress;

  Annealing(Partition.Connectivity connectivity, CostModel model, long seed, IntConsumer progress) {
    this.connectivity = connectivity;
    this.model = model;
    onMap = connectivity != Partition.ALL_PAIRS;
    this.random = new Xorshift(seed);
    this.progress = progress;
  }

  /**
   * Returns the best skeleton met. It is no deeper than the start, where depth comes first.
   *
   * @param growth the most two-qubit gates, as a multiple of the start's
   * @param patient whether to use the whole budget, even if nothing is gained
   */
  Skeleton run(Skeleton start, double growth, Budget budget, boolean patient) {
    double polishShare = model.putsDepthFirst() ? POLISH_SHARE_FOR_DEPTH : POLISH_SHARE;
    double nativeShare = model.hasNativeRotations() ? NATIVE_SHARE * (1 - polishShare) : 0;
    double coolingShare = 1 - polishShare - nativeShare;
    boolean drifts = drifts(start);
    // Where the rest would be spent whatever a probe finds, one long cooling does better.
    double used =
        patient || (onMap && isDense(start))
            ? 1
            : Math.min(1, Math.max(PROBE_SHARE, SHORTEST_PROBE / MoveLimits.expected(budget)));
    Skeleton best =
        isMinimal(start) ? start : cool(start, budget.share(used * coolingShare), patient);
    if (used < 1
        && (drifts || best.gateCount < (1 - STALLED_GAIN) * start.gateCount)
        && !isMinimal(best)) {
      boolean small = start.gateCount <= SMALL_DRIFTER;
      double share = (drifts && small ? DRIFTING_EFFORT : 1) * (1 - used) * coolingShare;
      best = cool(best, budget.share(share), patient);
      used = 1;
    }
    used = model.putsDepthFirst() ? 1 : Math.max(used, LEAST_POLISH);
    Tally.Totals given = Tally.of(start, model.hasNativeRotations());
    Tally.Totals limit =
        new Tally.Totals(
            given.oneQubitGates(), (int) (growth * given.twoQubitGates()), given.depth());
    Tally.Totals cooled = Tally.of(best, model.hasNativeRotations());
    Prices prices = Prices.of(model, given);
    boolean fewer = cooled.twoQubitGates() < given.twoQubitGates() && !model.putsDepthFirst();
    best =
        isAllowed(cooled, limit) && (fewer || prices.of(cooled) < prices.of(given)) ? best : start;
    if (model.hasNativeRotations()) {
      best = polish(best, Prices.ofNativeGates(), limit, budget.share(nativeShare * used));
    }
    return polish(best, prices, limit, budget.share(polishShare * used));
  }

  /** T gates can hand quarter turns to a dense skeleton, whose gains come after long plateaus. */
  private static boolean drifts(Skeleton skeleton) {
    return skeleton.rotationCount() > 0 && skeleton.angles.size() == 1 && isDense(skeleton);
  }

  private static boolean isDense(Skeleton skeleton) {
    return skeleton.gateCount > DENSE * skeleton.wireCount();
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

  private Skeleton cool(Skeleton start, Budget budget, boolean patient) {
    // With few rounds, the borders seldom move, so there should be few.
    int sliceSize = start.gateCount > STEADY ? 4 * SLICE_SIZE : SLICE_SIZE;
    Population population =
        new Population(start, MOST_CHAINS, sliceSize, connectivity, budget, random);
    Skeleton best = start;
    int selections = 0;
    double sweeps = (double) MoveLimits.expected(budget) / start.gateCount;
    double hot = Math.min(onMap ? HOT_ON_A_MAP : HOT, COLD + sweeps / SWEEPS_PER_DEGREE);
    for (double done; (done = budget.used()) < 1 && best.gateCount > 1; ) {
      boolean quenched = (1 - done) * sweeps <= QUENCHED_SWEEPS;
      double oddsOfSlack = quenched ? 0 : StrictMath.exp(-1 / (hot + (COLD - hot) * done));
      int before = population.members().get(0).gateCount;
      population.round(
          (skeleton, slices) ->
              (index, moves, own) -> wander(slices.get(index), moves, oddsOfSlack, own));
      if (population.members().get(0).gateCount <= best.gateCount) {
        best = population.members().get(0);
        progress.accept(best.gateCount);
      }
      if (!patient
          && quenched
          && before > STEADY
          && best.gateCount > (1 - STALLED_GAIN_OF_A_ROUND) * before) {
        break;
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
      reroute.attempt(random.between(SHORTEST_WINDOW, LONGEST_WINDOW), oddsOfSlack);
      if (slice.gateCount < fewest) {
        fewest = slice.gateCount;
        last = Math.max(last, move + moves / 2);
      }
    }
    return move;
  }

  private Skeleton polish(Skeleton start, Prices prices, Tally.Totals limit, Budget budget) {
    if (MoveLimits.expected(budget) < start.gateCount) {
      return start;
    }
    Population population =
        new Population(start, 2, POLISHED_SLICE_SIZE, connectivity, budget, random);
    Skeleton best = start;
    double least = prices.of(Tally.of(start, prices.nativeRotations()));
    // Only a trade for depth would keep the count above its limit, instead of passing through.
    int mostGates = prices.layer() > prices.gate() ? limit.twoQubitGates() : Integer.MAX_VALUE;
    for (double done; (done = budget.used()) < 1 && best.gateCount > 1; ) {
      double temperature = prices.temperature(done);
      population.round(
          (skeleton, slices) -> {
            List<Polish> tasks = Polish.of(skeleton, slices, prices, mostGates);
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
