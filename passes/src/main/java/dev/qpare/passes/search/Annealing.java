package dev.qpare.passes.search;

import dev.qpare.passes.skeleton.Skeleton;
import dev.qpare.passes.skeleton.Xorshift;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.ForkJoinTask;
import java.util.function.IntConsumer;
import java.util.function.Predicate;

/**
 * Anneals a population of skeletons in rounds. A round cuts each into slices, works on all slices
 * in parallel and joins them. Every task draws its seed before the round starts, so the number of
 * threads has no bearing on the result. It must run inside a fork-join pool.
 */
final class Annealing {
  // Results move by about 1% for starts from 0.2 to 0.4.
  private static final double HOT = 0.27;
  private static final double COLD = 0.17;
  private static final int HOPS_PER_REROUTE = 4;
  // A sweep is one move for each gate. Further chains pay only once each has this many.
  private static final int SWEEPS_PER_CHAIN = 12_000;
  private static final int SWEEPS_PER_ROUND = 20;
  private static final double POLISH_SHARE = 0.15;
  private static final double POLISH_HEAT = 0.3;
  private static final int LARGEST_POPULATION = 16;
  private static final int SELECTIONS = 12;

  private final Partition.Connectivity connectivity;
  private final Polish.Prices prices;
  private final Budget budget;
  private final Xorshift random;
  private final IntConsumer progress;
  private List<Skeleton> population = List.of();
  private int movesPerGate;

  Annealing(
      Partition.Connectivity connectivity,
      Polish.Prices prices,
      Budget budget,
      long seed,
      IntConsumer progress) {
    this.connectivity = connectivity;
    this.prices = prices;
    this.budget = budget;
    this.random = new Xorshift(seed);
    this.progress = progress;
  }

  /** Returns the best skeleton met, which has no more gates than the start. */
  Skeleton run(Skeleton start) {
    long sweeps = budget.expectedMoves() / start.gateCount;
    // A circuit of one or two slices needs a second chain to keep a second core busy.
    int fewestChains = start.ops.length < 2 * Partition.MEAN_SIZE ? 2 : 1;
    int chains =
        Integer.highestOneBit(
            (int) Math.max(fewestChains, Math.min(LARGEST_POPULATION, sweeps / SWEEPS_PER_CHAIN)));
    movesPerGate = (int) Math.max(4, Math.min(SWEEPS_PER_ROUND, sweeps / 16));
    population = Collections.nCopies(chains, start);
    double annealShare = prices.putDepthFirst() ? 0.4 : 1 - POLISH_SHARE;
    Skeleton fewest = anneal(start, annealShare);
    Predicate<Skeleton> allowed = noWorseThan(start);
    Skeleton chosen = allowed.test(fewest) ? fewest : start;
    population = Collections.nCopies(Math.min(chains, 2), chosen);
    return polish(chosen, annealShare, allowed);
  }

  /** No result has more gates than the start, nor more depth where that comes first. */
  private Predicate<Skeleton> noWorseThan(Skeleton start) {
    Predicate<Skeleton> noLonger = skeleton -> skeleton.gateCount <= start.gateCount;
    if (!prices.putDepthFirst()) {
      return noLonger;
    }
    int depth = Polish.depth(start);
    return noLonger.and(skeleton -> Polish.depth(skeleton) <= depth);
  }

  private Skeleton anneal(Skeleton start, double until) {
    Skeleton best = start;
    int selections = 0;
    for (double done; (done = budget.used() / until) < 1 && best.gateCount > 1; ) {
      double oddsOfSlack = StrictMath.exp(-1 / (HOT + (COLD - HOT) * done));
      round(
          (skeleton, slices) ->
              (index, moves, own) -> wander(slices.get(index), moves, oddsOfSlack, own));
      population.sort(Comparator.comparingInt(skeleton -> skeleton.gateCount));
      if (population.get(0).gateCount <= best.gateCount) {
        best = population.get(0);
        progress.accept(best.gateCount);
      }
      if (done * SELECTIONS >= selections + 1) {
        selections++;
        for (int k = 0; k < (population.size() + 2) / 4; k++) {
          population.set(population.size() - 1 - k, population.get(k));
        }
      }
    }
    return best;
  }

  private static void wander(Slice slice, int moves, double oddsOfSlack, Xorshift random) {
    Reroute reroute = new Reroute(slice, random);
    for (int move = 0; move < moves && slice.gateCount > 0; move++) {
      for (int hop = 0; hop < HOPS_PER_REROUTE; hop++) {
        Hop.attempt(slice, random);
      }
      reroute.attempt(oddsOfSlack);
    }
  }

  private Skeleton polish(Skeleton start, double from, Predicate<Skeleton> allowed) {
    Skeleton best = start;
    double least = Polish.price(start, prices);
    double heat = prices.putDepthFirst() ? 4 * POLISH_HEAT : POLISH_HEAT;
    for (double done; (done = (budget.used() - from) / (1 - from)) < 1 && best.gateCount > 1; ) {
      double temperature = heat * (1 - 0.7 * Math.max(0, done));
      round(
          (skeleton, slices) -> {
            List<Polish> tasks = Polish.of(skeleton, slices, prices);
            return (index, moves, own) -> tasks.get(index).run(2 * moves, temperature, own);
          });
      for (Skeleton candidate : population) {
        double price = Polish.price(candidate, prices);
        if (price < least && allowed.test(candidate)) {
          least = price;
          best = candidate;
        }
      }
    }
    return best;
  }

  private interface Work {
    void onSlice(int index, int moves, Xorshift own);
  }

  private interface Plan {
    Work prepare(Skeleton skeleton, List<Slice> slices);
  }

  private void round(Plan plan) {
    List<ForkJoinTask<Skeleton>> tasks = new ArrayList<>();
    long moves = 0;
    for (Skeleton skeleton : population) {
      Xorshift own = new Xorshift(random.next());
      tasks.add(ForkJoinTask.adapt(() -> sweep(skeleton, plan, own)));
      moves += (long) movesPerGate * Math.max(1, skeleton.gateCount);
    }
    population = new ArrayList<>();
    for (ForkJoinTask<Skeleton> task : ForkJoinTask.invokeAll(tasks)) {
      population.add(task.join());
    }
    budget.spend(moves);
  }

  private Skeleton sweep(Skeleton skeleton, Plan plan, Xorshift chainRandom) {
    List<Slice> slices = Partition.cut(skeleton, connectivity, chainRandom);
    Work work = plan.prepare(skeleton, slices);
    List<ForkJoinTask<?>> tasks = new ArrayList<>();
    for (int k = 0; k < slices.size(); k++) {
      int index = k;
      int moves = movesPerGate * slices.get(k).gateCount;
      Xorshift own = new Xorshift(chainRandom.next());
      tasks.add(
          ForkJoinTask.adapt(
              () -> {
                if (budget.used() < 1) {
                  work.onSlice(index, moves, own);
                }
              }));
    }
    ForkJoinTask.invokeAll(tasks);
    return Partition.join(skeleton, slices);
  }
}
