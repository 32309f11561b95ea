package dev.qpare.passes.transforms.pivot;

import static dev.qpare.passes.transforms.pivot.TermGraph.NONE;

import java.util.Arrays;
import java.util.PriorityQueue;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;

/**
 * The order of the pivots, and the CNOTs that it saves. A step between two neighbours saves one,
 * since their own edge is the link. Other links must be made and undone.
 *
 * <p>An order is valid if each variable comes before the next on its wire, and before all
 * neighbours of that one.
 */
final class PivotOrder {
  /** The CNOTs of a link between variables that have no edge. */
  static final int PRICE_OF_LINK = 2;

  private static final double FIRST_TEMPERATURE = 0.5;
  private static final double LAST_TEMPERATURE = 0.15;
  private static final int STAGES = 32;
  private static final long KEY_SPACING = 1L << 40;

  private final TermGraph graph;
  // By variable, its edges in the order of their other ends. Its walk is those that come before it.
  private final int[][] edgesOf;
  // The order as a ring, which one more element closes, with rising keys.
  private final int ring;
  private final int[] before;
  private final int[] after;
  private final long[] keys;
  // By pair, the walks that step from one to the other.
  private int[] steps;
  private int saving;
  // The changes to the steps since a move began: twice the pair, plus 1 for a rise.
  private int[] changes = new int[64];
  private int changeCount;

  /**
   * Starts with the busiest variable first, which is best for a complete graph. With {@code
   * bareFirst}, bare CNOTs do not count, and so go as early as they can.
   */
  PivotOrder(TermGraph graph, boolean bareFirst) {
    this.graph = graph;
    edgesOf = graph.edgesByVariable();
    ring = graph.variableCount;
    before = new int[ring + 1];
    after = new int[ring + 1];
    keys = new long[ring + 1];
    steps = new int[2 * graph.edgeCount];
    before[ring] = ring;
    after[ring] = ring;
    int[] order = busiestFirst(bareFirst);
    for (int variable : order) {
      insertAfter(before[ring], variable);
    }
    spreadKeys();
    sortEdges(order);
    for (int variable : order) {
      int[] edges = edgesOf[variable];
      for (int k = 1; k < edges.length && keyAt(variable, k) < keys[variable]; k++) {
        step(variable, edges[k - 1], edges[k], 1);
        changeCount = 0;
      }
    }
  }

  int saving() {
    return saving;
  }

  int[] variables() {
    int[] order = new int[ring];
    for (int k = 0, variable = after[ring]; k < ring; k++, variable = after[variable]) {
      order[k] = variable;
    }
    return order;
  }

  /** Returns a variable's edges, in the order of their other ends. */
  int[] edgesOf(int variable) {
    return edgesOf[variable];
  }

  private int[] busiestFirst(boolean bareFirst) {
    int[] left = new int[ring];
    int[] waits = new int[ring];
    for (int variable = 0; variable < ring; variable++) {
      left[variable] = bareFirst ? pureDegree(variable) : edgesOf[variable].length;
      if (graph.previous[variable] != NONE) {
        waits[variable]++;
        for (int edge : edgesOf[variable]) {
          waits[graph.otherEnd(edge, variable)]++;
        }
      }
    }
    PriorityQueue<Long> ready = new PriorityQueue<>();
    for (int variable = 0; variable < ring; variable++) {
      offerIfReady(variable, left, waits, ready);
    }
    int[] order = new int[ring];
    for (int count = 0; count < ring; ) {
      long entry = ready.remove();
      int pivot = (int) entry;
      if (waits[pivot] != 0 || entry != entryOf(pivot, left)) {
        continue;
      }
      order[count++] = pivot;
      waits[pivot] = NONE;
      for (int edge : edgesOf[pivot]) {
        if (!bareFirst || graph.isPure(edge)) {
          left[graph.otherEnd(edge, pivot)]--;
          offerIfReady(graph.otherEnd(edge, pivot), left, waits, ready);
        }
      }
      int next = graph.next[pivot];
      if (next != NONE) {
        waits[next]--;
        offerIfReady(next, left, waits, ready);
        for (int edge : edgesOf[next]) {
          waits[graph.otherEnd(edge, next)]--;
          offerIfReady(graph.otherEnd(edge, next), left, waits, ready);
        }
      }
    }
    return order;
  }

  private static void offerIfReady(
      int variable, int[] left, int[] waits, PriorityQueue<Long> ready) {
    if (waits[variable] == 0) {
      ready.add(entryOf(variable, left));
    }
  }

  /** A variable with no edge left only holds others up, so it goes first. */
  private static long entryOf(int variable, int[] left) {
    return (left[variable] == 0 ? 0L : Integer.MAX_VALUE - left[variable]) << Integer.SIZE
        | variable;
  }

  private void sortEdges(int[] order) {
    int[][] unsorted = new int[ring][];
    Arrays.setAll(unsorted, variable -> edgesOf[variable].clone());
    int[] filled = new int[ring];
    for (int variable : order) {
      for (int edge : unsorted[variable]) {
        int other = graph.otherEnd(edge, variable);
        edgesOf[other][filled[other]++] = edge;
      }
    }
  }

  /** Moves variables next to those near them in the graph. Work is counted in edges looked at. */
  void anneal(long work, long seed, BooleanSupplier stop) {
    SplittableRandom random = new SplittableRandom(seed);
    int[] movable = Arrays.stream(variables()).filter(v -> pureDegree(v) > 1).toArray();
    for (int stage = 0; stage < STAGES && movable.length > 0 && !stop.getAsBoolean(); stage++) {
      double temperature =
          FIRST_TEMPERATURE + (LAST_TEMPERATURE - FIRST_TEMPERATURE) * stage / (STAGES - 1);
      // The chance that a move which loses one CNOT is made.
      double chance = StrictMath.exp(-1 / temperature);
      for (long left = work / STAGES; left > 0; ) {
        int variable = movable[random.nextInt(movable.length)];
        int near = anyNeighbour(variable, random);
        near = random.nextBoolean() ? near : anyNeighbour(near, random);
        int allowedLoss = 0;
        for (double draw = random.nextDouble(); draw < chance && draw > 0; draw /= chance) {
          allowedLoss++;
        }
        tryMove(variable, random.nextBoolean() ? near : before[near], allowedLoss);
        left -= edgesOf[variable].length;
      }
    }
  }

  private int pureDegree(int variable) {
    int degree = 0;
    for (int edge : edgesOf[variable]) {
      degree += graph.isPure(edge) ? 1 : 0;
    }
    return degree;
  }

  private int anyNeighbour(int variable, SplittableRandom random) {
    return graph.otherEnd(edgesOf[variable][random.nextInt(edgesOf[variable].length)], variable);
  }

  private void tryMove(int variable, int behind, int allowedLoss) {
    if (behind == variable || after[behind] == variable) {
      return;
    }
    if (keyAfter(behind) - keys[behind] < 2) {
      spreadKeys();
    }
    long key = keys[behind] + (keyAfter(behind) - keys[behind]) / 2;
    if (!isValid(variable, key)) {
      return;
    }
    int old = saving;
    changeCount = 0;
    recount(variable, key);
    if (saving < old - allowedLoss) {
      for (int k = 0; k < changeCount; k++) {
        steps[changes[k] >> 1] -= 2 * (changes[k] & 1) - 1;
      }
      saving = old;
      return;
    }
    for (int edge : edgesOf[variable]) {
      int other = graph.otherEnd(edge, variable);
      int[] edges = edgesOf[other];
      int from = firstAbove(other, keys[variable]) - 1;
      int to = firstAbove(other, key);
      if (to > from) {
        System.arraycopy(edges, from + 1, edges, from, --to - from);
      } else {
        System.arraycopy(edges, to, edges, to + 1, from - to);
      }
      edges[to] = edge;
    }
    after[before[variable]] = after[variable];
    before[after[variable]] = before[variable];
    insertAfter(behind, variable);
    keys[variable] = key;
  }

  private boolean isValid(int variable, long key) {
    int previous = graph.previous[variable];
    int next = graph.next[variable];
    if (key > keys[variable]) {
      return next == NONE
          || (key < keys[next] && (edgesOf[next].length == 0 || key < keyAt(next, 0)));
    }
    for (int edge : edgesOf[variable]) {
      int earlier = graph.previous[graph.otherEnd(edge, variable)];
      if (earlier != NONE && keys[earlier] > key) {
        return false;
      }
    }
    return previous == NONE || keys[previous] < key;
  }

  /** Updates the steps as if a variable had another key. */
  private void recount(int variable, long key) {
    int[] own = edgesOf[variable];
    for (int k = 0; k < own.length; k++) {
      int walker = graph.otherEnd(own[k], variable);
      boolean wasInWalk = keys[variable] < keys[walker];
      boolean isInWalk = key < keys[walker];
      if (k > 0 && wasInWalk != isInWalk) {
        step(variable, own[k - 1], own[k], wasInWalk ? 1 : -1);
      }
      if (!wasInWalk && !isInWalk) {
        continue;
      }
      int from = firstAbove(walker, keys[variable]) - 1;
      int to = firstAbove(walker, key);
      boolean stays = to == from || to == from + 1;
      if (wasInWalk && !(stays && isInWalk)) {
        stopBetween(walker, from - 1, own[k], from + 1, -1);
      }
      if (isInWalk && !(stays && wasInWalk)) {
        stopBetween(walker, stays ? from - 1 : to - 1, own[k], stays ? from + 1 : to, 1);
      }
    }
  }

  /** Adds a stop to a walk between two places of its list, or with -1 takes it out. */
  private void stopBetween(int walker, int left, int edge, int right, int change) {
    int[] edges = edgesOf[walker];
    if (left >= 0) {
      step(walker, edges[left], edge, change);
    }
    if (right < edges.length && keyAt(walker, right) < keys[walker]) {
      step(walker, edge, edges[right], change);
      if (left >= 0) {
        step(walker, edges[left], edges[right], -change);
      }
    }
  }

  private void step(int walker, int fromEdge, int toEdge, int change) {
    int from = graph.otherEnd(fromEdge, walker);
    int to = graph.otherEnd(toEdge, walker);
    if (!graph.isPure(fromEdge) || !graph.isPure(toEdge) || graph.wires[from] == graph.wires[to]) {
      return;
    }
    int pair = graph.pairOf(from, to);
    steps = pair < steps.length ? steps : Arrays.copyOf(steps, 2 * pair);
    int price = pair < graph.edgeCount && graph.isPure(pair) ? 0 : PRICE_OF_LINK;
    saving += Math.max(price, steps[pair] + change) - Math.max(price, steps[pair]);
    steps[pair] += change;
    changes = changeCount < changes.length ? changes : Arrays.copyOf(changes, 2 * changeCount);
    changes[changeCount++] = 2 * pair + (change > 0 ? 1 : 0);
  }

  private long keyAt(int variable, int place) {
    return keys[graph.otherEnd(edgesOf[variable][place], variable)];
  }

  /** Returns the first place in a variable's list whose neighbour has a higher key. */
  private int firstAbove(int variable, long key) {
    int low = 0;
    for (int high = edgesOf[variable].length; low < high; ) {
      int middle = (low + high) >>> 1;
      if (keyAt(variable, middle) > key) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return low;
  }

  private long keyAfter(int variable) {
    return after[variable] == ring ? keys[variable] + (1 << 20) : keys[after[variable]];
  }

  private void insertAfter(int behind, int variable) {
    before[variable] = behind;
    after[variable] = after[behind];
    before[after[behind]] = variable;
    after[behind] = variable;
  }

  private void spreadKeys() {
    for (int variable = after[ring]; variable != ring; variable = after[variable]) {
      keys[variable] = keys[before[variable]] + KEY_SPACING;
    }
  }

  /** Returns the number of a variable's neighbours that come before it. */
  int walkLength(int variable) {
    return firstAbove(variable, keys[variable]);
  }
}
