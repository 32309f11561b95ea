package dev.qpare.passes.targets.routing.swaps;

import dev.qpare.passes.shared.cutting.UnionFind;
import dev.qpare.passes.shared.graph.Graph;
import dev.qpare.passes.shared.graph.Interactions;
import dev.qpare.passes.shared.graph.Permutations;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * What a router must get done, without the gates. A task lies on some wires, and may need two of
 * them side by side. On each wire the tasks form groups: those of a group commute there, and the
 * groups keep their order. At first, tasks are numbered layer by layer.
 */
public final class Tasks {
  static final int NONE = -1;
  // Bounds the work of looking through a group after each swap.
  private static final int LARGEST_GROUP = 128;
  private static final double LEAST_WEIGHT = 1e-6;

  final int count;
  final int qubitCount;
  final int swapPrice;
  // By task: the caller's name for it, the two qubits that must meet, and what a swap of those
  // costs directly after it.
  final int[] names;
  final int[] first;
  final int[] second;
  final byte[] mergedSwapPrices;
  final boolean[] bridgeable;
  // The ends of task t are those from endStarts[t] on; each lies in a group.
  final int[] endStarts;
  final int[] endGroups;
  // A wire's groups are numbered in a row, and end with an empty one.
  final int[] firstGroups;
  final int[] groupWires;
  final int[] groupStarts;
  final int[] groupTasks;

  private final Builder source;
  private final boolean backwards;
  private final boolean layered;

  private Tasks(Builder source, boolean backwards, boolean layered) {
    this.layered = layered;
    this.source = source;
    this.backwards = backwards;
    count = source.names.size();
    qubitCount = source.qubitCount;
    swapPrice = source.swapPrice;
    names = new int[count];
    first = new int[count];
    second = new int[count];
    mergedSwapPrices = new byte[count];
    bridgeable = new boolean[count];
    endStarts = new int[count + 1];
    endGroups = new int[source.endWires.size()];
    firstGroups = new int[qubitCount + 2];
    int[] endWires = copyInOrder();
    for (int wire = 0; wire <= qubitCount; wire++) {
      firstGroups[wire + 1] += firstGroups[wire] + 1;
    }
    groupWires = new int[firstGroups[qubitCount + 1]];
    groupStarts = new int[groupWires.length + 1];
    groupTasks = new int[endGroups.length];
    listGroups(endWires);
  }

  /** Fills in the tasks, with groups counted from 0 on each wire; returns each end's wire. */
  private int[] copyInOrder() {
    int[] endWires = new int[endGroups.length];
    int[] labels = new int[qubitCount + 1];
    int[] sizes = new int[qubitCount + 1];
    int[] order = source.order(backwards, layered);
    for (int task = 0, end = 0; task < count; task++) {
      int given = order[task];
      names[task] = source.names.get(given);
      first[task] = source.first.get(given);
      second[task] = source.second.get(given);
      mergedSwapPrices[task] = (byte) (source.traits.get(given) >> 1);
      bridgeable[task] = (source.traits.get(given) & 1) != 0;
      for (int k = source.endStarts.get(given); k < source.endOf(given); k++, end++) {
        int wire = source.endWires.get(k);
        if (sizes[wire] % LARGEST_GROUP == 0 || labels[wire] != source.endLabels.get(k)) {
          firstGroups[wire + 1]++;
          sizes[wire] = 0;
        }
        sizes[wire]++;
        labels[wire] = source.endLabels.get(k);
        endWires[end] = wire;
        endGroups[end] = firstGroups[wire + 1] - 1;
      }
      endStarts[task + 1] = end;
    }
    return endWires;
  }

  private void listGroups(int[] endWires) {
    for (int end = 0; end < endGroups.length; end++) {
      endGroups[end] += firstGroups[endWires[end]];
      groupWires[endGroups[end]] = endWires[end];
      groupStarts[endGroups[end]]++;
    }
    for (int group = 1; group < groupStarts.length; group++) {
      groupStarts[group] += groupStarts[group - 1];
    }
    for (int task = count - 1; task >= 0; task--) {
      for (int end = endStarts[task]; end < endStarts[task + 1]; end++) {
        groupTasks[--groupStarts[endGroups[end]]] = task;
      }
    }
  }

  int groupSize(int group) {
    return groupStarts[group + 1] - groupStarts[group];
  }

  /** Returns the number of tasks. */
  public int count() {
    return count;
  }

  /** Returns the swaps that the tasks would need, if each began from the same placement. */
  long stepsApart(Graph graph, int[] nodes) {
    return IntStream.range(0, count)
        .filter(task -> second[task] != NONE)
        .mapToLong(task -> graph.distancesFrom(nodes[first[task]])[nodes[second[task]]] - 1)
        .sum();
  }

  /** Returns the same tasks, by layers or as the program has them, and from either end. */
  public Tasks numbered(boolean byLayers, boolean lastFirst) {
    return byLayers == layered && lastFirst == backwards
        ? this
        : new Tasks(source, lastFirst, byLayers);
  }

  /** Returns the pairs that must meet. The last task weighs {@code fade} times the first. */
  public Interactions interactions(double fade) {
    return interactionsFading(StrictMath.pow(fade, 1.0 / Math.max(1, count)));
  }

  /** The same, where each task weighs {@code ratio} times the one before, but never nothing. */
  Interactions interactionsFading(double ratio) {
    Interactions.Builder pairs = new Interactions.Builder(qubitCount);
    double weight = 1;
    for (int task = 0; task < count; task++, weight = Math.max(LEAST_WEIGHT, weight * ratio)) {
      if (second[task] != NONE) {
        pairs.add(first[task], second[task], weight);
      }
    }
    for (int k = 0; k < source.hiddenPairs.size(); k += 2) {
      pairs.add(source.hiddenPairs.get(k), source.hiddenPairs.get(k + 1), 1);
    }
    return pairs.build();
  }

  /**
   * Returns the qubits in the order in which they come into touch with a hub, each beside those
   * that it has met before. A hub that walks along such a line passes each qubit once.
   */
  int[] asMetBy(int hub) {
    List<List<Integer>> met = new ArrayList<>();
    IntStream.range(0, qubitCount).forEach(qubit -> met.add(new ArrayList<>()));
    Set<Integer> order = new LinkedHashSet<>(List.of(hub));
    for (int task = 0; task < count; task++) {
      int a = first[task];
      int b = second[task];
      if (b != NONE && (order.contains(a) || order.contains(b))) {
        for (int qubit : new int[] {a, b}) {
          order.add(qubit);
          order.addAll(met.get(qubit));
          met.get(qubit).clear();
        }
      } else if (b != NONE) {
        met.get(a).add(b);
        met.get(b).add(a);
      }
    }
    IntStream.range(0, qubitCount).forEach(order::add);
    return order.stream().mapToInt(qubit -> qubit).toArray();
  }

  /** Returns the first so many pairs that must meet, and the later ones that join their groups. */
  Graph firstPairs(int most) {
    Interactions.Builder pairs = new Interactions.Builder(qubitCount);
    Set<Long> seen = new HashSet<>();
    int[] leaders = Permutations.identity(qubitCount);
    for (int task = 0; task < count; task++) {
      if (second[task] != NONE) {
        int a = Math.min(first[task], second[task]);
        int b = Math.max(first[task], second[task]);
        int leader = UnionFind.leader(leaders, a);
        if (seen.size() < most
            ? seen.add((long) a * qubitCount + b)
            : leader != UnionFind.leader(leaders, b)) {
          pairs.add(a, b, 1);
          leaders[leader] = UnionFind.leader(leaders, b);
        }
      }
    }
    return pairs.build().graph();
  }

  /** Takes tasks in program order. The wire after the qubits is for the classical state. */
  static final class Builder {
    private final int qubitCount;
    private final int swapPrice;
    private final IntList names = new IntList();
    private final IntList first = new IntList();
    private final IntList second = new IntList();
    private final IntList traits = new IntList();
    private final IntList endStarts = new IntList();
    private final IntList endWires = new IntList();
    private final IntList endLabels = new IntList();
    private final IntList hiddenPairs = new IntList();

    Builder(int qubitCount, int swapPrice) {
      this.qubitCount = qubitCount;
      this.swapPrice = swapPrice;
    }

    /** Starts a task, whose ends must follow. */
    void add(int name, int a, int b, int mergedSwapPrice, boolean mayBridge) {
      names.add(name);
      first.add(a);
      second.add(b);
      traits.add(mergedSwapPrice << 1 | (mayBridge ? 1 : 0));
      endStarts.add(endWires.size());
    }

    /** Puts the last task on a wire, where it commutes with its neighbours of the same label. */
    void addEnd(int wire, int label) {
      endWires.add(wire);
      endLabels.add(label);
    }

    /** Notes a pair that meets inside a task, which sees to that itself. */
    void addHiddenPair(int a, int b) {
      hiddenPairs.add(a);
      hiddenPairs.add(b);
    }

    Tasks build() {
      return new Tasks(this, false, true);
    }

    private int endOf(int task) {
      return task + 1 < endStarts.size() ? endStarts.get(task + 1) : endWires.size();
    }

    private int[] order(boolean backwards, boolean layered) {
      int count = names.size();
      int[] reached = new int[qubitCount + 1];
      long[] keys = new long[count];
      for (int i = 0; i < count; i++) {
        int task = backwards ? count - 1 - i : i;
        int layer = 0;
        for (int k = endStarts.get(task); k < endOf(task); k++) {
          layer = Math.max(layer, reached[endWires.get(k)]);
        }
        for (int k = endStarts.get(task); k < endOf(task); k++) {
          reached[endWires.get(k)] = layer + 1;
        }
        keys[i] = (long) (layered ? layer : i) << Integer.SIZE | task;
      }
      Arrays.sort(keys);
      int[] order = new int[count];
      Arrays.setAll(order, i -> (int) keys[i]);
      return order;
    }
  }
}
