package dev.qpare.passes.synthesis.parity;

import java.util.Arrays;
import java.util.BitSet;

/**
 * A small tree of coupled wires that holds given ones, grown by a shortest path to each in turn.
 */
final class SteinerTree {
  /** The wires, the root first and each after its parent. */
  final int[] order;

  /** By wire. */
  final int[] parent;

  /** The wires of {@code within}, which include the root and the terminals, must be connected. */
  SteinerTree(BitSet[] neighbours, BitSet within, int root, BitSet terminals) {
    parent = new int[neighbours.length];
    int[] queue = new int[neighbours.length];
    queue[0] = root;
    int size = 1;
    BitSet missing = (BitSet) terminals.clone();
    BitSet outside = (BitSet) within.clone();
    missing.clear(root);
    outside.clear(root);
    while (!missing.isEmpty()) {
      int found = nearest(neighbours, (BitSet) outside.clone(), missing, queue, size);
      for (int wire = found; outside.get(wire); wire = parent[wire]) {
        size++;
      }
      for (int wire = found, at = size - 1; outside.get(wire); wire = parent[wire]) {
        queue[at--] = wire;
        outside.clear(wire);
      }
      missing.clear(found);
    }
    order = Arrays.copyOf(queue, size);
  }

  /** Searches outwards from the tree, which is the start of the queue. */
  private int nearest(BitSet[] neighbours, BitSet unseen, BitSet wanted, int[] queue, int size) {
    for (int head = 0, tail = size; head < tail; head++) {
      BitSet next = neighbours[queue[head]];
      for (int wire = next.nextSetBit(0); wire >= 0; wire = next.nextSetBit(wire + 1)) {
        if (unseen.get(wire)) {
          unseen.clear(wire);
          parent[wire] = queue[head];
          queue[tail++] = wire;
          if (wanted.get(wire)) {
            return wire;
          }
        }
      }
    }
    throw new IllegalArgumentException("the wires are not connected");
  }
}
