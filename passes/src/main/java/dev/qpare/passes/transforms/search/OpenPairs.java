package dev.qpare.passes.transforms.search;

import dev.qpare.passes.algebra.OneQubitCliffords;
import dev.qpare.passes.synthesis.skeleton.PackedOp;
import java.util.Arrays;

/**
 * Finds in a skeleton the pairs of gates that a device runs as one rotation, as {@code
 * RotationPairs} does in a block: one wire has no other gate between the two, and the other wire
 * keeps its axis.
 */
final class OpenPairs {
  private static final int NONE = -1;

  // By wire: its latest axis, how often that changed, and its latest gate's other wire and era.
  private final int[] axes;
  private final int[] eras;
  private final int[] partners;
  private final int[] partnerEras;

  OpenPairs(int wireCount) {
    axes = new int[wireCount];
    eras = new int[wireCount];
    partners = new int[wireCount];
    partnerEras = new int[wireCount];
    Arrays.fill(partners, NONE);
  }

  /** Takes in an operation, and returns whether it is the second gate of a pair. */
  boolean pass(int a, int b, long op) {
    turn(a, PackedOp.p(op) & 3);
    if (!PackedOp.isGate(op)) {
      return false;
    }
    turn(b, PackedOp.q(op) & 3);
    boolean closes = isOpen(a, b) || isOpen(b, a);
    partners[a] = closes ? NONE : b;
    partners[b] = closes ? NONE : a;
    partnerEras[a] = eras[b];
    partnerEras[b] = eras[a];
    return closes;
  }

  private void turn(int wire, int axis) {
    eras[wire] += axes[wire] == axis ? 0 : 1;
    axes[wire] = axis;
  }

  private boolean isOpen(int busy, int quiet) {
    return partners[busy] == quiet && partnerEras[busy] == eras[quiet];
  }

  /** Counts the pairs that close where this meets one coming backwards, past these Cliffords. */
  int closedBy(OpenPairs later, int[] between) {
    int count = 0;
    for (int busy = 0; busy < axes.length; busy++) {
      int quiet = partners[busy];
      if (quiet != NONE
          && meets(later, between, busy, quiet)
          && (busy < quiet || !meets(later, between, quiet, busy))) {
        count++;
      }
    }
    return count;
  }

  private boolean meets(OpenPairs later, int[] between, int busy, int quiet) {
    return isOpen(busy, quiet)
        && later.isOpen(busy, quiet)
        && (OneQubitCliffords.pull(between[quiet], later.axes[quiet]) & 3) == axes[quiet];
  }

  /** Takes the state of some of another's wires. */
  void takeFrom(OpenPairs whole, int[] wires) {
    for (int k = 0; k < wires.length; k++) {
      axes[k] = whole.axes[wires[k]];
      eras[k] = whole.eras[wires[k]];
      partnerEras[k] = whole.partnerEras[wires[k]];
      for (int other = 0; other < wires.length; other++) {
        partners[k] = wires[other] == whole.partners[wires[k]] ? other : partners[k];
      }
    }
  }

  void become(OpenPairs other) {
    System.arraycopy(other.axes, 0, axes, 0, axes.length);
    System.arraycopy(other.eras, 0, eras, 0, axes.length);
    System.arraycopy(other.partners, 0, partners, 0, axes.length);
    System.arraycopy(other.partnerEras, 0, partnerEras, 0, axes.length);
  }
}
