package dev.qpare.passes.search;

import java.util.Arrays;

/**
 * A convex piece of a skeleton, small enough for a move to take constant time. Its wires are
 * numbered afresh, so that a Pauli on all of them fits a long.
 */
final class Slice {
  static final int MAX_WIRES = 32;

  /** The skeleton's wire for each of ours. */
  final int[] wires;

  /** By wire, the set of wires that it may share a gate with. */
  final int[] neighbours;

  /** By wire, the one-qubit Clifford that follows all the operations. */
  final int[] tail;

  long[] ops;
  int size;
  int gateCount;

  Slice(int[] wires, int[] neighbours, long[] ops) {
    this.wires = wires;
    this.neighbours = neighbours;
    this.tail = new int[wires.length];
    this.ops = ops;
    size = ops.length;
    for (long op : ops) {
      gateCount += Op.isGate(op) ? 1 : 0;
    }
  }

  boolean couples(int a, int b) {
    return ((neighbours[a] >>> b) & 1) != 0;
  }

  void reserve(int capacity) {
    if (capacity > ops.length) {
      ops = Arrays.copyOf(ops, capacity + 16);
    }
  }

  Slice copy() {
    Slice copy = new Slice(wires, neighbours, new long[0]);
    copy.become(this);
    return copy;
  }

  void become(Slice other) {
    reserve(other.size);
    System.arraycopy(other.ops, 0, ops, 0, other.size);
    System.arraycopy(other.tail, 0, tail, 0, tail.length);
    size = other.size;
    gateCount = other.gateCount;
  }
}
