package dev.qpare.passes.synthesis.beam;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The candidate moves of one step of a beam search, and the trail of those that were taken. */
final class Shortlist {
  /** Names the state that a candidate leads to. */
  interface Identity {
    /** Returns a hash; candidates with equal hashes count as one. */
    long of(int parent, int move);
  }

  // A heap of the candidates' numbers, and beside it their values as integers that sort alike.
  private int[] heap = new int[64];
  private long[] keys = new long[64];
  private int[] parents = new int[64];
  private int[] moves = new int[64];
  private int size;
  private int[] chosen = new int[0];
  private long[] seen = new long[0];
  private int[] trailMoves = new int[64];
  private int[] trailLinks = new int[64];
  private int trailSize;

  /** Offers a move from the state with this index; a lower value is better. */
  void offer(int parent, int move, double value) {
    if (size == heap.length) {
      heap = Arrays.copyOf(heap, 2 * size);
      keys = Arrays.copyOf(keys, 2 * size);
      parents = Arrays.copyOf(parents, 2 * size);
      moves = Arrays.copyOf(moves, 2 * size);
    }
    // The bits of a double sort as it does, once those of a negative one are turned over.
    long bits = Double.doubleToRawLongBits(value);
    keys[size] = bits ^ (bits >> 63 >>> 1);
    heap[size] = size;
    parents[size] = parent;
    moves[size++] = move;
  }

  /**
   * Picks the best candidates, of equals the first offered, forgets the others, and returns how
   * many it has. Given an identity, it picks only distinct ones.
   */
  int choose(int width, @Nullable Identity identity) {
    if (chosen.length < width) {
      chosen = new int[width];
      seen = new long[4 * Integer.highestOneBit(width)];
    }
    Arrays.fill(seen, 0);
    for (int at = size / 2 - 1; at >= 0; at--) {
      sink(at, keys[at], heap[at]);
    }
    int count = 0;
    while (size > 0 && count < width) {
      int best = heap[0];
      size--;
      sink(0, keys[size], heap[size]);
      if (width == 1 || identity == null || isNew(identity.of(parents[best], moves[best]) | 1)) {
        chosen[count++] = best;
      }
    }
    size = 0;
    return count;
  }

  private void sink(int from, long key, int candidate) {
    int at = from;
    for (int child = 2 * at + 1; child < size; child = 2 * at + 1) {
      child += child + 1 < size && precedes(child + 1, keys[child], heap[child]) ? 1 : 0;
      if (!precedes(child, key, candidate)) {
        break;
      }
      keys[at] = keys[child];
      heap[at] = heap[child];
      at = child;
    }
    keys[at] = key;
    heap[at] = candidate;
  }

  private boolean precedes(int at, long key, int candidate) {
    return keys[at] < key || (keys[at] == key && heap[at] < candidate);
  }

  private boolean isNew(long hash) {
    int slot = (int) (hash >>> Integer.SIZE) & seen.length - 1;
    while (seen[slot] != 0 && seen[slot] != hash) {
      slot = slot + 1 & seen.length - 1;
    }
    boolean fresh = seen[slot] == 0;
    seen[slot] = hash;
    return fresh;
  }

  /** Returns the parent of the k-th best. */
  int parent(int k) {
    return parents[chosen[k]];
  }

  /** Returns the move of the k-th best. */
  int move(int k) {
    return moves[chosen[k]];
  }

  /** Returns a trail with one more move. The empty trail is -1. */
  int extend(int trail, int move) {
    if (trailSize == trailMoves.length) {
      trailMoves = Arrays.copyOf(trailMoves, 2 * trailSize);
      trailLinks = Arrays.copyOf(trailLinks, 2 * trailSize);
    }
    trailMoves[trailSize] = move;
    trailLinks[trailSize] = trail;
    return trailSize++;
  }

  /** Returns the moves of a trail, first to last. */
  int[] movesOf(int trail) {
    int length = 0;
    for (int at = trail; at >= 0; at = trailLinks[at]) {
      length++;
    }
    int[] result = new int[length];
    for (int at = trail; at >= 0; at = trailLinks[at]) {
      result[--length] = trailMoves[at];
    }
    return result;
  }
}
