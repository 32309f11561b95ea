package dev.qpare.passes.transforms.tcount;

import dev.qpare.pass.Budget;
import dev.qpare.passes.shared.cutting.UnionFind;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.LongStream;

/** Shortens a list of CCZs: it regroups them, then walks each cluster alone, and then all. */
final class RankReduction {
  // Work, for each pair of CCZs.
  private static final int SLICE_WORK = 200;
  private static final int CLUSTER_WORK = 10_000;
  private static final int WALK_WORK = 5_000;

  /** A wide block gets one attempt where others get many, so its walks are longer. */
  private static final int WIDE_FACTOR = 8;

  /** A longer list gains no more from regrouping, or from a walk over all of it. */
  private static final int MOST_PAIRED = 3000;

  private static final int MOST_WALKED = 100;

  private RankReduction() {}

  /**
   * Returns the same form with at most as many CCZs. If {@code apart}, the bits of a factor stand
   * for other variables in each of the three places.
   */
  static long[] reduce(
      long[] cczs, int width, boolean apart, SplittableRandom random, Budget budget) {
    long[] start = cczs;
    for (int place = 0; place < 3; place++) {
      long work = Math.min(budget.left() / 4, SLICE_WORK * pairs(cczs, MOST_PAIRED));
      long[] regrouped = SliceBasis.regroup(cczs, width, place, random, budget.part(work));
      start = regrouped.length < start.length ? regrouped : start;
    }
    LongStream.Builder walked = LongStream.builder();
    long allowed = budget.left() - budget.left() / 4;
    for (long[] cluster : clusters(start)) {
      long wanted = CLUSTER_WORK * pairs(cluster, MOST_WALKED) * (apart ? WIDE_FACTOR : 1);
      long work = Math.min(allowed / start.length * cluster.length, wanted);
      Arrays.stream(FlipGraph.shorten(cluster, apart, random, budget.part(work))).forEach(walked);
    }
    long[] all = walked.build().toArray();
    return FlipGraph.shorten(all, apart, random, budget.part(WALK_WORK * pairs(all, MOST_WALKED)));
  }

  private static long pairs(long[] cczs, int most) {
    long count = Math.min(most, cczs.length / 3);
    return count * (count - 1);
  }

  /** Returns the sets of CCZs that equal factors in equal places connect. */
  private static Collection<long[]> clusters(long[] cczs) {
    int[] leaders = new int[cczs.length / 3];
    Arrays.setAll(leaders, ccz -> ccz);
    for (int place = 0; place < 3; place++) {
      Map<Long, Integer> byFactor = new HashMap<>();
      for (int ccz = 0; ccz < leaders.length; ccz++) {
        Integer other = byFactor.put(cczs[3 * ccz + place], ccz);
        if (other != null) {
          leaders[UnionFind.leader(leaders, other)] = UnionFind.leader(leaders, ccz);
        }
      }
    }
    Map<Integer, LongStream.Builder> clusters = new LinkedHashMap<>();
    for (int slot = 0; slot < cczs.length; slot++) {
      clusters
          .computeIfAbsent(UnionFind.leader(leaders, slot / 3), leader -> LongStream.builder())
          .add(cczs[slot]);
    }
    return clusters.values().stream().map(cluster -> cluster.build().toArray()).toList();
  }
}
