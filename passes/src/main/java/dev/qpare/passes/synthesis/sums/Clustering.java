package dev.qpare.passes.synthesis.sums;

import dev.qpare.ir.internal.PauliTerm;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Cuts a sum into clusters on few wires each. */
final class Clustering {
  /** The widest cluster, unless one term is wider. */
  static final int MOST_WIRES = 512;

  // A sum in which so many supports meet, for each wire of each, has no clusters to find.
  private static final int WORK_PER_WIRE = 150;
  private static final int LEAST_WORK = 2_000_000;

  private final List<PauliTerm> sum;
  // The distinct supports, the widest first, and the terms of each.
  private final List<int[]> supports = new ArrayList<>();
  private final List<List<Integer>> owners = new ArrayList<>();
  private final List<List<Integer>> onWire = new ArrayList<>();
  private long allowedWork = LEAST_WORK;

  Clustering(List<PauliTerm> sum, int width) {
    this.sum = sum;
    Map<List<Integer>, List<Integer>> bySupport = new LinkedHashMap<>();
    for (int place = 0; place < sum.size(); place++) {
      List<Integer> wires = Arrays.stream(sum.get(place).wires()).sorted().boxed().toList();
      if (!wires.isEmpty()) {
        bySupport.computeIfAbsent(wires, unused -> new ArrayList<>()).add(place);
      }
    }
    IntStream.range(0, width).forEach(wire -> onWire.add(new ArrayList<>()));
    for (List<Integer> wires :
        bySupport.keySet().stream()
            .sorted(Comparator.comparingInt(each -> -each.size()))
            .toList()) {
      wires.forEach(wire -> onWire.get(wire).add(supports.size()));
      supports.add(wires.stream().mapToInt(Integer::intValue).toArray());
      owners.add(bySupport.get(wires));
      allowedWork += (long) WORK_PER_WIRE * wires.size();
    }
  }

  /**
   * Grows each cluster from the widest term left, by the terms that add the fewest wires, up to a
   * width. It takes all terms that lie within it. Returns null if that is too much work.
   */
  @Nullable List<Cluster> grown(int width, int mostTerms) {
    List<Cluster> clusters = new ArrayList<>();
    BitSet taken = new BitSet();
    long work = 0;
    for (int seed = 0; seed < supports.size(); seed = taken.nextClearBit(seed)) {
      BitSet wires = new BitSet();
      List<Integer> terms = new ArrayList<>();
      // For each support that the cluster touches, its wires outside.
      Map<Integer, Integer> outside = new LinkedHashMap<>();
      for (int next = seed; next >= 0; next = nearest(outside, width - wires.cardinality())) {
        for (int wire : supports.get(next)) {
          for (int other : wires.get(wire) ? List.<Integer>of() : onWire.get(wire)) {
            work++;
            if (!taken.get(other)
                && outside.merge(other, supports.get(other).length - 1, (old, unused) -> old - 1)
                    == 0) {
              outside.remove(other);
              taken.set(other);
              terms.addAll(owners.get(other));
            }
          }
          wires.set(wire);
        }
        work += outside.size();
      }
      if (work > allowedWork) {
        return null;
      }
      clusters.addAll(runs(terms, mostTerms));
    }
    return clusters;
  }

  /** Prefers, of equally near supports, the one that shares most. */
  private int nearest(Map<Integer, Integer> outside, int room) {
    int best = -1;
    int fewest = room;
    for (Map.Entry<Integer, Integer> entry : outside.entrySet()) {
      int added = entry.getValue();
      if (added < fewest
          || (added == fewest
              && (best < 0 || supports.get(entry.getKey()).length > supports.get(best).length))) {
        best = entry.getKey();
        fewest = added;
      }
    }
    return best;
  }

  /** Returns clusters that are as large as they may be. */
  List<Cluster> whole(int mostTerms) {
    return runs(owners.stream().flatMap(List::stream).toList(), mostTerms);
  }

  /** Returns a cluster for each support. */
  List<Cluster> bySupport() {
    return owners.stream().map(terms -> Cluster.of(terms, sum)).toList();
  }

  /** Cuts terms into runs of about equal length, in an order that keeps like supports together. */
  private List<Cluster> runs(List<Integer> terms, int mostTerms) {
    if (terms.isEmpty()) {
      return List.of();
    }
    List<Integer> sorted = new ArrayList<>(terms);
    sorted.sort(Comparator.comparing(place -> sum.get(place).wires(), Arrays::compare));
    int length = (sorted.size() - 1) / ((sorted.size() - 1) / mostTerms + 1) + 1;
    List<Cluster> runs = new ArrayList<>();
    for (int from = 0, to = 0; from < sorted.size(); from = to) {
      Set<Integer> wires = new HashSet<>();
      for (; to < sorted.size() && to - from < length; to++) {
        Arrays.stream(sum.get(sorted.get(to)).wires()).forEach(wires::add);
        if (wires.size() > MOST_WIRES && to > from) {
          break;
        }
      }
      runs.add(Cluster.of(sorted.subList(from, to), sum));
    }
    return runs;
  }
}
