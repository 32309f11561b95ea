package dev.qpare.passes.search;

import dev.qpare.passes.skeleton.Xorshift;

/**
 * A randomised depth-first search for a walk home that exposes every item, each after the items
 * that it must follow. Sets of items are bit masks.
 */
final class Walk {
  static final int MAX_ITEMS = 24;
  static final int ANY_WIRE = 0b111;

  private static final int PAULI_COUNT = 64;
  private static final int DEAD_END_BITS = 7;

  // The answer, by step: the frame left, the step taken, and the items exposed before it.
  final int[] frames = new int[Routes.MAX_LENGTH + 1];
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

  Walk(Xorshift random) {
    this.random = random;
  }

  /** Starts a new question, with no items. */
  void clear() {
    for (int item = 0; item < itemCount; item++) {
      for (int k = 0; k < 4; k++) {
        itemsByPauli[4 * paulis[item] + k] = 0;
      }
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
    for (int wire = 0; wire < 3; wire++) {
      itemsByPauli[4 * pauli + wire] |= ((wires >> wire) & 1) << itemCount;
    }
    itemsByPauli[4 * pauli + 3] |= 1 << itemCount++;
    wanted |= 1L << pauli;
  }

  /** Looks for a walk of at most {@code limit} steps, visiting about {@code nodes} frames. */
  boolean find(Routes routes, int from, int limit, int nodes) {
    budget = nodes;
    return extend(routes, from, (1 << itemCount) - 1, wanted, limit, 0);
  }

  private boolean extend(
      Routes routes, int frame, int before, long neededBefore, int left, int depth) {
    long needed = neededBefore;
    int todo = before;
    for (int rest = landing(frame) & before; rest != 0; rest &= rest - 1) {
      int item = Integer.numberOfTrailingZeros(rest);
      if ((predecessors[item] & todo) == 0) {
        todo ^= 1 << item;
        needed ^= (itemsByPauli[4 * paulis[item] + 3] & todo) == 0 ? 1L << paulis[item] : 0;
      }
    }
    frames[depth] = frame;
    exposedItems[depth] = before ^ todo;
    if (frame == 0 && todo == 0) {
      length = depth;
      return true;
    }
    // A step exposes four new Paulis.
    if (left == 0 || Long.bitCount(needed & ~Frames.exposed(frame)) > 4 * left) {
      return false;
    }
    long state = ((((question * Frames.COUNT + frame) << MAX_ITEMS) | todo) << 4) | left;
    int slot = (int) ((state * 0x9E3779B97F4A7C15L) >>> (Long.SIZE - DEAD_END_BITS));
    if (deadEnds[slot] == state || --budget < 0) {
      return false;
    }
    int options = routes.stepsExposing(frame, left - 1, needed);
    int promising = Integer.bitCount(options) < 2 ? 0 : exposingNext(frame, todo, options);
    while (options != 0 && budget >= 0) {

      int step = random.pickBit((options & promising) != 0 ? options & promising : options);
      options ^= 1 << step;
      steps[depth] = step;
      if (extend(routes, Frames.neighbour(frame, step), todo, needed, left - 1, depth + 1)) {
        return true;
      }
    }
    deadEnds[slot] = budget >= 0 ? state : 0;
    return false;
  }

  /** Returns the items that lie on a wire of this frame where they may land. */
  private int landing(int frame) {
    long planes = Frames.planes(frame);
    int items = 0;
    for (int wire = 0; wire < 3; wire++) {
      items |=
          itemsByPauli[4 * Frames.pauli(planes, 3 * wire) + wire]
              | itemsByPauli[4 * Frames.pauli(planes, 3 * wire + 1) + wire]
              | itemsByPauli[4 * Frames.pauli(planes, 3 * wire + 2) + wire];
    }
    return items;
  }

  /** Returns those of some steps that expose an item which waits for no other. */
  private int exposingNext(int frame, int todo, int options) {
    long ready = 0;
    for (int rest = todo; rest != 0; rest &= rest - 1) {
      int item = Integer.numberOfTrailingZeros(rest);
      ready |= (predecessors[item] & todo) == 0 ? 1L << paulis[item] : 0;
    }
    int steps = 0;
    for (int rest = options; rest != 0; rest &= rest - 1) {
      long met =
          ready & Frames.exposed(Frames.neighbour(frame, Integer.numberOfTrailingZeros(rest)));
      steps |= rest & -rest & (int) ((met | -met) >> 63);
    }
    return steps;
  }
}
