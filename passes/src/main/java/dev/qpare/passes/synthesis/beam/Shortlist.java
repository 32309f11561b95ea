package dev.qpare.passes.synthesis.beam;

import java.util.Arrays;

/** The candidate moves of one step of a beam search, and the trail of those that were taken. */
final class Shortlist {
  /** Names the state that a candidate leads to. */
  interface Identity {
    /** Returns a hash; candidates with equal hashes count as one. */
    long of(int parent, int move);
  }

  private long[] heap = new long[64];
  private int[] parents = new int[64];
  private int[] moves = new int[64];
  private int size;
  private int[] chosen = new int[0];
  private long[] seen = new long[0];
  private int[] trailMoves = new int[64];
  private int[] trailLinks = new int[64];
  private int trailSize;

  /** Offers a move from the state with this index; a lower value is better. */
  void offer(int parent, int move, float value) {
    if (size == heap.length) {
      heap = Arrays.copyOf(heap, 2 * size);
      parents = Arrays.copyOf(parents, 2 * size);
      moves = Arrays.copyOf(moves, 2 * size);
    }
    // The bits of a float sort as it does, once those of a negative one are turned over.
    int bits = Float.floatToRawIntBits(value);
    heap[size] = (long) (bits ^ (bits >> 31 >>> 1)) << Integer.SIZE | size;
    parents[size] = parent;
    moves[size++] = move;
  }

  /** Picks the best distinct candidates, forgets the others, and returns how many it has. */
  int choose(int width, Identity identity) {
    if (chosen.length < width) {
      chosen = new int[width];
      seen = new long[4 * Integer.highestOneBit(width)];
    }
    Arrays.fill(seen, 0);
    for (int at = size / 2 - 1; at >= 0; at--) {
      sink(at, heap[at]);
    }
    int count = 0;
    while (size > 0 && count < width) {
      int best = (int) heap[0];
      sink(0, heap[--size]);
      if (width == 1 || isNew(identity.of(parents[best], moves[best]) | 1)) {
        chosen[count++] = best;
      }
    }
    size = 0;
    return count;
  }

  private void sink(int from, long key) {
    int at = from;
    for (int child = 2 * at + 1; child < size; child = 2 * at + 1) {
      child += child + 1 < size && heap[child + 1] < heap[child] ? 1 : 0;
      if (heap[child] >= key) {
        break;
      }
      heap[at] = heap[child];
      at = child;
    }
    heap[at] = key;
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
