package dev.qpare.passes.targets.routing.swaps;

import dev.qpare.passes.shared.graph.Graph;
import dev.qpare.passes.shared.graph.Permutations;
import dev.qpare.passes.synthesis.beam.Beam;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * How far some swaps have got: where each token is, and which tasks are done. A task is done as
 * soon as it can be. A move is an edge to swap on, or the complement of a task to bridge.
 */
final class Progress extends Beam.State<Progress> {
  /** A CNOT across one qubit takes three more. */
  static final int BRIDGE_PRICE = 3;

  /** Hears what the moves come to. */
  interface Listener {
    void did(int task);

    void bridged(int task);

    /** The task, if any, is one that was done before and may wait for this swap to absorb it. */
    void swapped(int edge, int mergedTask);

    /** The two tokens had not been used, so they may just as well start the other way round. */
    void exchanged(int edge);
  }

  private final Tasks tasks;
  private final Graph graph;
  private final boolean freeStart;
  private final IntList woken = new IntList();
  @Nullable Listener listener;

  final int[] nodes;
  final int[] tokens;
  // By wire, its group and the tasks left in that; by node, its depth; by edge, its latest task.
  private final int[] groups;
  private final int[] left;
  final int[] depths;
  private final int[] latest;
  // Words below the low one are full, and those above the high one are empty.
  final long[] done;
  int lowWord;
  private int highWord;
  int doneCount;
  int idleMoves;
  long price;
  long depthSum;
  long hash;

  Progress(Tasks tasks, Graph graph, int[] placement, boolean freeStart) {
    this.tasks = tasks;
    this.graph = graph;
    this.freeStart = freeStart;
    nodes = placement.clone();
    tokens = Permutations.inverse(nodes);
    groups = Arrays.copyOf(tasks.firstGroups, tasks.qubitCount + 1);
    left = new int[groups.length];
    Arrays.setAll(left, wire -> tasks.groupSize(groups[wire]));
    depths = new int[graph.size()];
    latest = new int[graph.edgeCount()];
    Arrays.fill(latest, Tasks.NONE);
    done = new long[tasks.count / Long.SIZE + 1];
  }

  /** Does all that needs no move. */
  void begin() {
    for (int wire = tasks.qubitCount; wire >= 0; wire--) {
      woken.add(wire);
    }
    settle();
  }

  @Override
  public void become(Progress other) {
    System.arraycopy(other.nodes, 0, nodes, 0, nodes.length);
    System.arraycopy(other.tokens, 0, tokens, 0, tokens.length);
    System.arraycopy(other.groups, 0, groups, 0, groups.length);
    System.arraycopy(other.left, 0, left, 0, left.length);
    System.arraycopy(other.depths, 0, depths, 0, depths.length);
    System.arraycopy(other.latest, 0, latest, 0, latest.length);
    int low = Math.min(lowWord, other.lowWord);
    System.arraycopy(other.done, low, done, low, Math.max(highWord, other.highWord) + 1 - low);
    lowWord = other.lowWord;
    highWord = other.highWord;
    doneCount = other.doneCount;
    idleMoves = other.idleMoves;
    price = other.price;
    depthSum = other.depthSum;
    hash = other.hash;
  }

  boolean isFinished() {
    return doneCount == tasks.count;
  }

  boolean isDone(int task) {
    return (done[task >>> 6] >>> task & 1) != 0;
  }

  /** Returns the first task that is left, which is always ready. */
  int firstOpen() {
    int word = lowWord;
    while (done[word] == -1) {
      word++;
    }
    return Long.SIZE * word + Long.numberOfTrailingZeros(~done[word]);
  }

  /** Returns whether no other task must come first. */
  boolean isReady(int task) {
    for (int end = tasks.endStarts[task]; end < tasks.endStarts[task + 1]; end++) {
      int group = tasks.endGroups[end];
      if (groups[tasks.groupWires[group]] != group) {
        return false;
      }
    }
    return true;
  }

  int swapPrice(int edge) {
    if (isFree(edge)) {
      return 0;
    }
    int merged = mergeable(edge);
    return merged == Tasks.NONE ? tasks.swapPrice : tasks.mergedSwapPrices[merged];
  }

  private boolean isFree(int edge) {
    return freeStart && (depths[graph.low(edge)] | depths[graph.high(edge)]) == 0;
  }

  /** Returns a task between the tokens on an edge that commutes with all that they did since. */
  private int mergeable(int edge) {
    int task = latest[edge];
    if (task == Tasks.NONE
        || tasks.mergedSwapPrices[task] >= tasks.swapPrice
        || Math.min(nodes[tasks.first[task]], nodes[tasks.second[task]]) != graph.low(edge)
        || Math.max(nodes[tasks.first[task]], nodes[tasks.second[task]]) != graph.high(edge)) {
      return Tasks.NONE;
    }
    for (int end = tasks.endStarts[task]; end < tasks.endStarts[task + 1]; end++) {
      int group = tasks.endGroups[end];
      int wire = tasks.groupWires[group];
      if (groups[wire] != group
          && (groups[wire] != group + 1 || left[wire] < tasks.groupSize(group + 1))) {
        return Tasks.NONE;
      }
    }
    return task;
  }

  /** Returns a hash of the state that a move leads to. */
  long hashAfter(int move) {
    if (move < 0) {
      return hash ^ mix(move);
    }
    long p = graph.low(move);
    long q = graph.high(move);
    long a = (long) tokens[(int) p] << Integer.SIZE;
    long b = (long) tokens[(int) q] << Integer.SIZE;
    return hash ^ mix(a | p) ^ mix(a | q) ^ mix(b | p) ^ mix(b | q);
  }

  private static long mix(long value) {
    long mixed = (value + 1) * 0x9E3779B97F4A7C15L;
    return (mixed ^ mixed >>> 29) * 0xBF58476D1CE4E5B9L;
  }

  @Override
  public void apply(int move) {
    idleMoves++;
    if (move < 0) {
      bridge(~move);
    } else {
      swap(move);
    }
    settle();
  }

  private void bridge(int task) {
    int from = nodes[tasks.first[task]];
    int to = nodes[tasks.second[task]];
    int middle = graph.between(from, to);
    price += BRIDGE_PRICE;
    deepen(from, middle, 2);
    deepen(middle, to, 2);
    if (listener != null) {
      listener.bridged(task);
    }
    finish(task);
  }

  private void swap(int edge) {
    int p = graph.low(edge);
    int q = graph.high(edge);
    int gates = swapPrice(edge);
    if (listener != null && isFree(edge)) {
      listener.exchanged(edge);
    } else if (listener != null) {
      listener.swapped(edge, mergeable(edge));
    }
    if (!isFree(edge)) {
      deepen(p, q, gates);
    }
    price += gates;
    latest[edge] = Tasks.NONE;
    hash = hashAfter(edge);
    Permutations.exchange(nodes, tokens, p, q);
    wake(tokens[p]);
    wake(tokens[q]);
  }

  private void wake(int token) {
    if (token < tasks.qubitCount) {
      woken.add(token);
    }
  }

  private void deepen(int p, int q, int layers) {
    int depth = Math.max(depths[p], depths[q]) + layers;
    depthSum += 2L * depth - depths[p] - depths[q];
    depths[p] = depth;
    depths[q] = depth;
  }

  private void settle() {
    while (woken.size() > 0) {
      int group = groups[woken.removeLast()];
      for (int k = tasks.groupStarts[group]; k < tasks.groupStarts[group + 1]; k++) {
        int task = tasks.groupTasks[k];
        if (!isDone(task) && isReady(task) && meets(task)) {
          if (listener != null) {
            listener.did(task);
          }
          finish(task);
        }
      }
    }
  }

  /** Returns whether the task's qubits are side by side, and if so books their edge. */
  private boolean meets(int task) {
    if (tasks.second[task] == Tasks.NONE) {
      return true;
    }
    int p = nodes[tasks.first[task]];
    int q = nodes[tasks.second[task]];
    if (graph.distancesFrom(p)[q] != 1) {
      return false;
    }
    latest[graph.edge(p, q)] = task;
    deepen(p, q, tasks.bridgeable[task] ? 1 : 2);
    return true;
  }

  private void finish(int task) {
    done[task >>> 6] |= 1L << task;
    highWord = Math.max(highWord, task >>> 6);
    while (lowWord < highWord && done[lowWord] == -1) {
      lowWord++;
    }
    doneCount++;
    idleMoves = 0;
    hash ^= mix(~task);
    for (int end = tasks.endStarts[task]; end < tasks.endStarts[task + 1]; end++) {
      int wire = tasks.groupWires[tasks.endGroups[end]];
      if (--left[wire] == 0) {
        left[wire] = tasks.groupSize(++groups[wire]);
        woken.add(wire);
      }
    }
  }
}
