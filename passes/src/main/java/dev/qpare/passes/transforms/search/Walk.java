package dev.qpare.passes.transforms.search;

import dev.qpare.passes.algebra.Bits;
import dev.qpare.passes.algebra.Xorshift;

/**
 * A randomised depth-first search for a walk home that exposes every item, each after the items
 * that it must follow. Sets of items are bit masks.
 */
final class Walk {
  static final int MAX_ITEMS = 24;
  static final int ANY_WIRE = 0b111;

  private static final int PAULI_COUNT = 64;
  // In steps left: up to where the tables rule out most steps, and from where ranking them pays.
  private static final int NEAR = 4;
  private static final int FEWEST_RANKED = 3;
  private static final int DEAD_END_BITS = 7;

  // The answer, by step: the coset left, the step taken, and the items exposed before it.
  final int[] cosets = new int[Routes.MAX_LENGTH + 1];
  final int[] steps = new int[Routes.MAX_LENGTH + 1];
  final int[] exposedItems = new int[Routes.MAX_LENGTH + 1];
  int length;

  // The question: by item its Pauli and the items before it, and by Pauli the items that have it,
  // for each of the three wires those that may land there, and then all.
  private final int[] paulis = new int[MAX_ITEMS];
  private final int[] predecessors = new int[MAX_ITEMS];
  private final int[] itemsByPauli = new int[4 * PAULI_COUNT];
  private int itemCount;
  private long wanted;

  private final long[] deadEnds = new long[1 << DEAD_END_BITS];
  private long question;
  private final Xorshift random;
  private int budget;

  private int[] shunned = cosets;
  private int shunnedLength;

  Walk(Xorshift random) {
    this.random = random;
  }

  /** Starts a new question, with no items. */
  void clear() {
    for (int item = 0; item < itemCount; item++) {
      int at = 4 * paulis[item];
      itemsByPauli[at] = 0;
      itemsByPauli[at + 1] = 0;
      itemsByPauli[at + 2] = 0;
      itemsByPauli[at + 3] = 0;
    }
    itemCount = 0;
    // The identity stands for getting home.
    wanted = 1;
    question++;
  }

  /** Adds an item, which must follow some earlier ones, and lie on one of a set of wires. */
  void add(int pauli, int after, int wires) {
    paulis[itemCount] = pauli;
    predecessors[itemCount] = after;
    itemsByPauli[4 * pauli] |= (wires & 1) << itemCount;
    itemsByPauli[4 * pauli + 1] |= ((wires >> 1) & 1) << itemCount;
    itemsByPauli[4 * pauli + 2] |= (wires >> 2) << itemCount;
    itemsByPauli[4 * pauli + 3] |= 1 << itemCount++;
    wanted |= 1L << pauli;
  }

  /**
   * Looks for a walk of at most {@code limit} steps from the first of some cosets, visiting about
   * {@code nodes}. Unless {@code shunnedSteps} is 0, it must not be the walk through those cosets.
   */
  boolean find(Routes routes, int[] old, int shunnedSteps, int limit, int nodes) {
    shunned = old;
    shunnedLength = shunnedSteps;
    budget = nodes;
    return routes.canExpose(old[0], limit, wanted)
        && extend(routes, old[0], (1 << itemCount) - 1, wanted, limit, 0, shunnedSteps > 0);
  }

  private boolean extend(
      Routes routes,
      int coset,
      int before,
      long neededBefore,
      int left,
      int depth,
      boolean onShunned) {
    long needed = neededBefore;
    int todo = before;
    for (int rest = landing(coset) & before; rest != 0; rest &= rest - 1) {
      int item = Bits.lowest(rest);
      if ((predecessors[item] & todo) == 0) {
        todo ^= 1 << item;
        needed ^= (itemsByPauli[4 * paulis[item] + 3] & todo) == 0 ? 1L << paulis[item] : 0;
      }
    }
    cosets[depth] = coset;
    exposedItems[depth] = before ^ todo;
    boolean wholeShunned = onShunned && depth == shunnedLength;
    if (coset == 0 && todo == 0) {
      length = depth;
      return !wholeShunned;
    }
    // A step exposes four new Paulis.
    if (left == 0 || (left < 4 && Long.bitCount(needed & ~Cosets.exposed(coset)) > 4 * left)) {
      return false;
    }
    long state = ((((question * Cosets.COUNT + coset) << MAX_ITEMS) | todo) << 4) | left;
    int slot = (int) ((state * 0x9E3779B97F4A7C15L) >>> (Long.SIZE - DEAD_END_BITS));
    if (deadEnds[slot] == state || --budget < 0) {
      return false;
    }
    int nextShunned = onShunned && !wholeShunned ? shunned[depth + 1] : -1;
    // Far from home the tables are asked only about the step drawn.
    boolean near = left <= NEAR;
    int options =
        near ? routes.stepsExposing(coset, left - 1, needed) : routes.homeward(coset, left - 1);
    int promising = left >= FEWEST_RANKED && Bits.several(options) ? exposingNext(coset, todo) : 0;
    while (options != 0 && budget >= 0) {
      int step = random.pickBit((options & promising) != 0 ? options & promising : options);
      options ^= 1 << step;
      steps[depth] = step;
      int next = Cosets.neighbour(coset, step);
      if ((near || routes.canExpose(next, left - 1, needed))
          && extend(routes, next, todo, needed, left - 1, depth + 1, next == nextShunned)) {
        return true;
      }
    }
    deadEnds[slot] = budget >= 0 && !onShunned ? state : 0;
    return false;
  }

  /** Returns the items that lie on a wire of this coset where they may land. */
  private int landing(int coset) {
    long planes = Cosets.planes(coset);
    return landingOn(0, (int) planes)
        | landingOn(1, (int) (planes >>> 18))
        | landingOn(2, (int) (planes >>> 36));
  }

  private int landingOn(int wire, int plane) {
    int[] items = itemsByPauli;
    return items[4 * (plane & 63) + wire]
        | items[4 * ((plane >> 6) & 63) + wire]
        | items[4 * ((plane >> 12) & 63) + wire];
  }

  /** Returns the steps that expose an item which waits for no other. */
  private int exposingNext(int coset, int todo) {
    int steps = 0;
    for (int rest = todo; rest != 0; rest &= rest - 1) {
      int item = Bits.lowest(rest);
      if ((predecessors[item] & todo) == 0) {
        steps |= Cosets.stepsExposing(coset, paulis[item]);
      }
    }
    return steps;
  }
}
