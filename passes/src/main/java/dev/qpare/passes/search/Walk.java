package dev.qpare.passes.search;

import dev.qpare.passes.skeleton.Xorshift;

/**
 * A randomised depth-first search for a walk home that exposes every item, each after the items
 * that it must follow.
 */
final class Walk {
  static final int MAX_ITEMS = 24;
  static final int ANY_WIRE = 0b111;

  // The question, by item: its Pauli, the items before it, and the wires that it may land on.
  final int[] paulis = new int[MAX_ITEMS];
  final int[] predecessors = new int[MAX_ITEMS];
  final int[] allowedWires = new int[MAX_ITEMS];

  // The answer, by step: the frame left, the step taken, and the items exposed before it.
  final int[] frames = new int[Routes.MAX_LENGTH + 1];
  final int[] steps = new int[Routes.MAX_LENGTH + 1];
  final int[] exposedItems = new int[Routes.MAX_LENGTH + 1];
  int length;

  private final Xorshift random;
  private int budget;

  Walk(Xorshift random) {
    this.random = random;
  }

  /** Looks for a walk of at most {@code limit} steps, visiting about {@code nodes} frames. */
  boolean find(Routes routes, int from, int itemCount, int limit, int nodes) {
    budget = nodes;
    return extend(routes, from, (1 << itemCount) - 1, limit, 0);
  }

  private boolean extend(Routes routes, int frame, int before, int left, int depth) {
    long exposed = Frames.exposed(frame);
    long needed = 1;
    int todo = before;
    for (int rest = before; rest != 0; rest &= rest - 1) {
      int item = Integer.numberOfTrailingZeros(rest);
      long pauli = 1L << paulis[item];
      if ((exposed & pauli) != 0 && (predecessors[item] & todo) == 0 && mayLand(item, frame)) {
        todo ^= 1 << item;
      } else {
        needed |= pauli;
      }
    }
    frames[depth] = frame;
    exposedItems[depth] = before ^ todo;
    if (frame == 0 && todo == 0) {
      length = depth;
      return true;
    }
    // A step exposes four new Paulis.
    if (left == 0 || --budget < 0 || Long.bitCount(needed & ~exposed) > 4 * left) {
      return false;
    }
    long[] exposable = routes.exposable(left - 1);
    int options = 0;
    for (int rest = routes.stepsHomeward(frame, left - 1); rest != 0; rest &= rest - 1) {
      int step = Integer.numberOfTrailingZeros(rest);
      options |= (needed & ~exposable[Frames.neighbour(frame, step)]) == 0 ? 1 << step : 0;
    }
    while (options != 0 && budget >= 0) {
      int step = random.pickBit(options);
      options ^= 1 << step;
      steps[depth] = step;
      if (extend(routes, Frames.neighbour(frame, step), todo, left - 1, depth + 1)) {
        return true;
      }
    }
    return false;
  }

  private boolean mayLand(int item, int frame) {
    int allowed = allowedWires[item];
    return allowed == ANY_WIRE || ((allowed >> Frames.wireOf(frame, paulis[item])) & 1) != 0;
  }
}
