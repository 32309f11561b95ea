package dev.qpare.passes.transforms.search;

import dev.qpare.passes.synthesis.skeleton.PackedOp;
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

  /** The wires that no earlier slice has, and no later one, where their qubits may be exchanged. */
  int openAtStart;

  int openAtEnd;

  /** By wire, the one whose qubit now starts there, and the one whose qubit now ends there. */
  final int[] starters;

  final int[] finishers;

  long[] ops;
  int size;
  int gateCount;

  Slice(int[] wires, int[] neighbours, long[] ops) {
    this.wires = wires;
    this.neighbours = neighbours;
    this.tail = new int[wires.length];
    starters = new int[wires.length];
    Arrays.setAll(starters, wire -> wire);
    finishers = starters.clone();
    this.ops = ops;
    size = ops.length;
    for (long op : ops) {
      gateCount += PackedOp.isGate(op) ? 1 : 0;
    }
  }

  boolean couples(int a, int b) {
    return ((neighbours[a] >>> b) & 1) != 0;
  }

  /** Returns whether a range's gates would still be on the map with two wires exchanged. */
  boolean mayExchange(int a, int b, int from, int to) {
    int pair = (1 << a) | (1 << b);
    int shared = (neighbours[a] & neighbours[b]) | pair;
    for (int at = from; at < to; at++) {
      int ends = (1 << PackedOp.a(ops[at])) | (1 << PackedOp.b(ops[at]));
      if ((ends & pair) != 0 && (ends & ~shared) != 0) {
        return false;
      }
    }
    return true;
  }

  /** Exchanges two wires from the start up to an operation. */
  void exchangeBefore(int a, int b, int to) {
    relabel(a, b, 0, to);
    exchange(starters, a, b);
  }

  /** Exchanges two wires from an operation to the end. */
  void exchangeAfter(int a, int b, int from) {
    relabel(a, b, from, size);
    exchange(finishers, a, b);
    exchange(tail, a, b);
  }

  private void relabel(int a, int b, int from, int to) {
    for (int at = from; at < to; at++) {
      int first = PackedOp.a(ops[at]);
      int second = PackedOp.b(ops[at]);
      first ^= first == a || first == b ? a ^ b : 0;
      second ^= second == a || second == b ? a ^ b : 0;
      ops[at] = PackedOp.onWires(ops[at], first, second);
    }
  }

  private static void exchange(int[] values, int a, int b) {
    int kept = values[a];
    values[a] = values[b];
    values[b] = kept;
  }

  /** Puts the first operations of an array in place of a range. */
  void replace(int from, int to, long[] replacement, int count) {
    int grown = count - (to - from);
    if (grown != 0) {
      reserve(size + grown);
      System.arraycopy(ops, to, ops, to + grown, size - to);
      size += grown;
    }
    System.arraycopy(replacement, 0, ops, from, count);
  }

  private void reserve(int capacity) {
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
    if ((other.openAtStart | other.openAtEnd) != 0) {
      System.arraycopy(other.starters, 0, starters, 0, tail.length);
      System.arraycopy(other.finishers, 0, finishers, 0, tail.length);
    }
    openAtStart = other.openAtStart;
    openAtEnd = other.openAtEnd;
    size = other.size;
    gateCount = other.gateCount;
  }
}
