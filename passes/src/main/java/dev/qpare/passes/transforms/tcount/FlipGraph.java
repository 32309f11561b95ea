package dev.qpare.passes.transforms.tcount;

import dev.qpare.pass.Budget;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * Lowers the number of CCZs in a cubic form by a random walk, after Kauers and Moosbauer's flip
 * graphs, as Khoruzhii, Gelss and Pokutta use them (arXiv 2602.15285). Two CCZs with a common
 * factor flip, zuv + zu'v' = z(u + u')v + zu'(v + v'), and merge when they have two.
 *
 * <p>A slot is three times the number of a CCZ, plus the place of a factor in it.
 */
final class FlipGraph {
  private static final int NONE = -1;
  private static final int FLIP_WORK = 50;

  /** After so many flips without a new record, a CCZ is split. */
  private static final int PATIENCE = 3000;

  /** How many CCZs more than the best list a walk may have before it goes back to that list. */
  private static final int MARGIN = 2;

  private final boolean apart;
  private final SplittableRandom random;
  private final long[] factors;
  // The slots with one hash of their factor form a chain.
  private final int[] heads;
  private final int[] next;
  private final int hashShift;
  private int size;

  private FlipGraph(int capacity, boolean apart, SplittableRandom random) {
    this.apart = apart;
    this.random = random;
    factors = new long[3 * (capacity + MARGIN + 2)];
    next = new int[factors.length];
    heads = new int[16 * Integer.highestOneBit(factors.length)];
    hashShift = Long.SIZE - Integer.numberOfTrailingZeros(heads.length);
    Arrays.fill(heads, NONE);
  }

  /**
   * Returns a list for the same form with at most as many CCZs, once the budget is spent. If {@code
   * apart}, each place has variables of its own.
   */
  static long[] shorten(long[] cczs, boolean apart, SplittableRandom random, Budget budget) {
    FlipGraph graph = new FlipGraph(cczs.length / 3, apart, random);
    for (int first = 0; first < cczs.length; first += 3) {
      graph.add(cczs[first], cczs[first + 1], cczs[first + 2]);
    }
    graph.walk(budget);
    return graph.cczs();
  }

  private long[] cczs() {
    return Arrays.copyOf(factors, size);
  }

  private void add(long u, long v, long w) {
    link(size++, u);
    link(size++, v);
    link(size++, w);
    simplify(size - 3);
  }

  /** Walks until the budget is spent, and ends on the latest of the smallest lists that it met. */
  private void walk(Budget budget) {
    long[] best = cczs();
    int sinceSplit = 0;
    while (size > 3 && !budget.isSpent()) {
      int flips = 0;
      int tries = 0;
      for (; tries < 256 && size > 3; tries++) {
        int slot = below(size);
        int partner = partnerOf(slot);
        if (partner != NONE) {
          flips++;
          int before = size;
          flip(slot, partner);
          if (size < before && size <= best.length) {
            sinceSplit = size < best.length ? 0 : sinceSplit;
            best = cczs();
          }
        }
      }
      budget.spend(8L * tries + (long) FLIP_WORK * flips);
      sinceSplit += flips == 0 ? PATIENCE / 4 : flips;
      if (sinceSplit >= PATIENCE && size > 3) {
        sinceSplit = 0;
        if (size >= best.length + 3 * MARGIN) {
          restore(best);
        }
        split();
      }
    }
    if (size > best.length) {
      restore(best);
    }
  }

  private void restore(long[] cczs) {
    while (size > 0) {
      unlink(--size);
    }
    for (long factor : cczs) {
      link(size++, factor);
    }
  }

  private int below(int bound) {
    return (int) (((random.nextLong() >>> 32) * bound) >>> 32);
  }

  private int partnerOf(int slot) {
    int partner = NONE;
    int seen = 0;
    for (int other = heads[hash(factors[slot])]; other != NONE; other = next[other]) {
      if (other != slot && areEqual(other, slot) && (seen++ == 0 || below(seen) == 0)) {
        partner = other;
      }
    }
    return partner;
  }

  private boolean areEqual(int slot, int other) {
    return factors[slot] == factors[other] && (!apart || slot % 3 == other % 3);
  }

  private static int beside(int slot, int step) {
    return slot - slot % 3 + (slot + step) % 3;
  }

  private void flip(int slot, int partner) {
    int step = 1 + below(2);
    // Equal places stay aligned, which keeps three separate groups of variables apart.
    int otherStep = slot % 3 == partner % 3 ? step : 1 + below(2);
    int u = beside(slot, step);
    int v = beside(partner, 3 - otherStep);
    set(u, factors[u] ^ factors[beside(partner, otherStep)]);
    set(v, factors[v] ^ factors[beside(slot, 3 - step)]);
    if (mayShrink(u) || mayShrink(v)) {
      simplify(Math.max(u, v) / 3 * 3);
      simplify(Math.min(u, v) / 3 * 3);
    }
  }

  /** Writes one CCZ as two, of which one shares a factor with another CCZ. */
  private void split() {
    int slot = below(size);
    long taken = factors[below(size / 3) * 3 + slot % 3];
    int first = slot - slot % 3;
    if (taken != factors[slot]) {
      for (int place = first; place < first + 3; place++) {
        link(size++, place == slot ? taken : factors[place]);
      }
      set(slot, factors[slot] ^ taken);
      int added = size - 3 + slot % 3;
      for (int other = heads[hash(taken)]; other != NONE; other = next[other]) {
        if (other != added && areEqual(other, added)) {
          flip(added, other);
          return;
        }
      }
    }
  }

  private boolean mayShrink(int slot) {
    return isVoid(slot - slot % 3) || twinOf(slot) != NONE;
  }

  /** Returns whether the factors of the CCZ from this slot on depend on each other. */
  private boolean isVoid(int first) {
    long u = factors[first];
    long v = factors[first + 1];
    long w = factors[first + 2];
    return u == 0 || v == 0 || w == 0 || (!apart && (u == v || u == w || v == w || (u ^ v) == w));
  }

  /** Returns a slot with the same factor, in another CCZ that shares a second one. */
  private int twinOf(int slot) {
    for (int other = heads[hash(factors[slot])]; other != NONE; other = next[other]) {
      if (areEqual(other, slot) && other / 3 != slot / 3) {
        long u = factors[beside(slot, 1)];
        long v = factors[beside(slot, 2)];
        long otherU = factors[beside(other, 1)];
        long otherV = factors[beside(other, 2)];
        if (u == otherU || v == otherV || (!apart && (u == otherV || v == otherU))) {
          return other;
        }
      }
    }
    return NONE;
  }

  /** Drops the CCZ from this slot on if it is void, or merges it into a twin. */
  private void simplify(int first) {
    if (first >= size) {
      return;
    }
    if (isVoid(first)) {
      remove(first);
      return;
    }
    for (int slot = first; slot < first + 2; slot++) {
      int twin = twinOf(slot);
      if (twin != NONE) {
        long u = factors[beside(slot, 1)];
        long v = factors[beside(slot, 2)];
        long kept = factors[beside(twin, 1)];
        int summed = beside(twin, kept == u || (!apart && kept == v) ? 2 : 1);
        set(summed, factors[beside(twin, 1)] ^ factors[beside(twin, 2)] ^ u ^ v);
        int merged = twin - twin % 3;
        remove(first);
        simplify(merged == size ? first : merged);
        return;
      }
    }
  }

  private void remove(int first) {
    for (int place = 2; place >= 0; place--) {
      unlink(--size);
      if (first + place < size) {
        set(first + place, factors[size]);
      }
    }
  }

  private void set(int slot, long factor) {
    unlink(slot);
    link(slot, factor);
  }

  private void link(int slot, long factor) {
    factors[slot] = factor;
    next[slot] = heads[hash(factor)];
    heads[hash(factor)] = slot;
  }

  private void unlink(int slot) {
    int chain = hash(factors[slot]);
    if (heads[chain] == slot) {
      heads[chain] = next[slot];
      return;
    }
    int before = heads[chain];
    while (next[before] != slot) {
      before = next[before];
    }
    next[before] = next[slot];
  }

  private int hash(long factor) {
    return (int) ((factor * 0x9E3779B97F4A7C15L) >>> hashShift);
  }
}
