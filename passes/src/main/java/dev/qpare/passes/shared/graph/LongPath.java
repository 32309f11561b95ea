package dev.qpare.passes.shared.graph;

import dev.qpare.passes.algebra.Xorshift;
import java.util.Arrays;

/**
 * Finds a long path or ring. A path grows by Posa's method: at one end, into the tightest corner
 * first, and when that is stuck, it turns round from a node that the end touches. Both also trade
 * stretches for detours through free nodes, which fills the holes that growing leaves.
 */
public final class LongPath {
  private static final int TURNS_PER_NODE = 300;
  private static final long MOST_STEPS = 20_000_000;
  private static final int LONGEST_DETOUR = 24;
  private static final int SHORTEST_RING = 3;
  private static final int ON_DETOUR = -2;
  // A detour that is this many nodes shorter than its stretch is taken once in e times.
  private static final double TEMPERATURE = 1.2;

  private final Graph graph;
  private final int[] path;
  private final int[] places;
  private final int[] detour;
  private int length;
  private long steps;

  private LongPath(Graph graph) {
    this.graph = graph;
    path = new int[graph.size()];
    places = new int[graph.size()];
    detour = new int[graph.size()];
    Arrays.fill(places, -1);
  }

  /** Returns a path in a node's part: of the wanted length, or else the longest that it found. */
  public static int[] find(Graph graph, int start, int wanted, Xorshift random) {
    return find(graph, start, wanted, TURNS_PER_NODE, random);
  }

  /** The same, with so many tries for each wanted node. */
  static int[] find(Graph graph, int start, int wanted, int tries, Xorshift random) {
    LongPath walk = new LongPath(graph);
    walk.push(start);
    int[] best = {start};
    for (long turn = 0;
        best.length < wanted && turn < (long) tries * wanted && walk.steps < MOST_STEPS;
        turn++) {
      walk.grow(wanted, random);
      best = walk.length > best.length ? Arrays.copyOf(walk.path, walk.length) : best;
      walk.turn(random);
      walk.takeDetour(wanted, random);
    }
    return best;
  }

  /**
   * Returns the longest ring of at most the wanted length that it found in a node's part, or no
   * nodes. It makes so many tries for each wanted node.
   */
  static int[] ring(Graph graph, int start, int wanted, int tries, Xorshift random) {
    LongPath walk = new LongPath(graph);
    int[] best = {};
    for (long turn = 0;
        best.length < wanted && turn < (long) tries * wanted && walk.steps < MOST_STEPS;
        turn++) {
      if (walk.length == 0) {
        walk.closeLoop(start, wanted, random);
      } else if (turn % walk.length == 0) {
        // No detour spans the ends of the array, so they move.
        walk.rotate(random.below(walk.length));
      } else {
        walk.takeDetour(wanted, random);
      }
      best = walk.length > best.length ? Arrays.copyOf(walk.path, walk.length) : best;
    }
    return best;
  }

  /**
   * Returns the wanted number of nodes in an order in which each is near the next: a path or ring,
   * with as few side branches as it takes. Its part must have that many.
   */
  static int[] tour(Graph graph, int[] path, int wanted) {
    int[] next = new int[graph.size()];
    boolean[] taken = new boolean[graph.size()];
    int[] queue = Arrays.copyOf(path, wanted);
    for (int i = 0; i < path.length; i++) {
      next[path[i]] = i + 1 < path.length ? path[i + 1] : -1;
      taken[path[i]] = true;
    }
    for (int head = 0, count = path.length; count < wanted; head++) {
      for (int side : graph.neighbours(queue[head])) {
        if (!taken[side] && count < wanted) {
          taken[side] = true;
          next[side] = next[queue[head]];
          next[queue[head]] = side;
          queue[count++] = side;
        }
      }
    }
    for (int i = 1; i < wanted; i++) {
      queue[i] = next[queue[i - 1]];
    }
    return queue;
  }

  private void push(int node) {
    places[node] = length;
    path[length++] = node;
  }

  private void grow(int wanted, Xorshift random) {
    while (length < wanted) {
      int best = -1;
      double fewest = Double.MAX_VALUE;
      for (int next : graph.neighbours(path[length - 1])) {
        if (places[next] < 0) {
          int exits = freeNeighbours(next);
          // A dead end is the last resort.
          double rank = (exits == 0 ? graph.size() : exits) + random.unit();
          best = rank < fewest ? next : best;
          fewest = Math.min(fewest, rank);
        }
      }
      if (best < 0) {
        return;
      }
      push(best);
    }
  }

  /** Walks at random until it meets itself, and keeps the loop unless that is too long. */
  private void closeLoop(int start, int most, Xorshift random) {
    int node = start;
    while (node >= 0 && places[node] < 0) {
      push(node);
      node = onwards(node, length > 1 ? path[length - 2] : -1, random);
    }
    int first = node < 0 || length - places[node] > most ? length : places[node];
    steps += length;
    replace(0, first, 0);
  }

  /** Returns a random neighbour other than the one that the walk came from, or -1. */
  private int onwards(int node, int before, Xorshift random) {
    int[] near = graph.neighbours(node);
    int choices = near.length - (before < 0 ? 0 : 1);
    if (choices == 0) {
      return -1;
    }
    int next = near[random.below(choices)];
    return next == before ? near[choices] : next;
  }

  /** Walks from the path through free nodes back to it, and perhaps goes that way from now on. */
  private void takeDetour(int most, Xorshift random) {
    int from = random.below(length);
    int before = path[from];
    int node = onwards(before, -1, random);
    int count = 0;
    while (node >= 0 && places[node] == -1 && count < LONGEST_DETOUR) {
      places[node] = ON_DETOUR;
      detour[count++] = node;
      int next = onwards(node, before, random);
      before = node;
      node = next;
    }
    for (int k = 0; k < count; k++) {
      places[detour[k]] = -1;
    }
    steps += count + 1;
    int to = node < 0 ? -1 : places[node];
    int gain = count + 1 - Math.abs(to - from);
    if (to < 0
        || to == from
        || (count == 0 && gain == 0)
        || length + gain > most
        || length + gain < SHORTEST_RING
        || (gain < 0 && gain < TEMPERATURE * StrictMath.log(random.unit()))) {
      return;
    }
    for (int low = 0, high = count - 1; to < from && low < high; low++, high--) {
      int other = detour[low];
      detour[low] = detour[high];
      detour[high] = other;
    }
    replace(Math.min(from, to) + 1, Math.max(from, to), count);
  }

  /** Puts the first nodes of the detour in place of a stretch of the path, without its end. */
  private void replace(int first, int end, int count) {
    for (int k = first; k < end; k++) {
      places[path[k]] = -1;
    }
    System.arraycopy(path, end, path, first + count, length - end);
    System.arraycopy(detour, 0, path, first, count);
    length += count - (end - first);
    steps += length - first;
    for (int k = first; k < length; k++) {
      places[path[k]] = k;
    }
  }

  private void rotate(int by) {
    reverseFrom(by);
    reverseFrom(0);
    reverseFrom(length - by);
  }

  private int freeNeighbours(int node) {
    int count = 0;
    for (int next : graph.neighbours(node)) {
      count += places[next] < 0 ? 1 : 0;
    }
    return count;
  }

  private void turn(Xorshift random) {
    if (random.below(8) == 0) {
      reverseFrom(0);
    }
    if (length > 1 && random.below(2) == 0) {
      places[path[--length]] = -1;
    }
    int[] touched = graph.neighbours(path[length - 1]);
    int pivot = touched.length == 0 ? -1 : places[touched[random.below(touched.length)]];
    if (pivot >= 0) {
      reverseFrom(pivot + 1);
    }
  }

  private void reverseFrom(int first) {
    steps += length - first;
    for (int low = first, high = length - 1; low < high; low++, high--) {
      Permutations.exchange(places, path, low, high);
    }
  }
}
