package dev.qpare.passes.transforms.search;

import dev.qpare.passes.synthesis.skeleton.PackedOp;

/**
 * The operations in a {@link Window}'s range that touch none of its wires. They are read backwards,
 * to learn which of the gates that lead out each must precede. Two such gates may change places
 * unless a chain of operations that do not commute leads from one to the other.
 */
final class Bystanders {
  private static final int WRITTEN = Integer.MIN_VALUE;

  private final Slice slice;
  private final Window window;
  // By wire, for the latest run of ends with one label: that label, the items that the run must
  // precede, and those that an end which joins the run must precede.
  private final int[] labels = new int[Slice.MAX_WIRES];
  private final int[] afterRun = new int[Slice.MAX_WIRES];
  private final int[] withinRun = new int[Slice.MAX_WIRES];
  private long[] ops = new long[0];
  private int[] followers = new int[0];
  private int count;
  private int unread;
  private int allFollowers;

  Bystanders(Slice slice, Window window) {
    this.slice = slice;
    this.window = window;
  }

  void start(int end) {
    if (ops.length < end) {
      ops = new long[2 * end];
      followers = new int[2 * end];
    }
    for (int wire = 0; wire < slice.wires.length; wire++) {
      afterRun[wire] = 0;
      withinRun[wire] = 0;
    }
    count = 0;
    allFollowers = 0;
    unread = end;
  }

  /** Reads back to a gate that leads out, and returns the items that its far end must precede. */
  int meet(int item, int place, int wire, int label) {
    readBackTo(place);
    int later = followersOf(wire, label);
    afterRun[wire] |= later | (1 << item);
    return later;
  }

  private void readBackTo(int place) {
    long[] all = slice.ops;
    for (int at = unread - 1; at > place; at--) {
      long op = all[at];
      if (!window.touches(op)) {
        int a = PackedOp.a(op);
        int b = PackedOp.b(op);
        int later = followersOf(a, PackedOp.p(op));
        if (PackedOp.isGate(op)) {
          later |= followersOf(b, PackedOp.q(op));
        }
        afterRun[a] |= later;
        afterRun[b] |= later;
        ops[count] = op;
        followers[count++] = later;
        allFollowers |= later;
      }
    }
    unread = place;
  }

  private int followersOf(int wire, int label) {
    int later = labels[wire] == (label & 3) ? withinRun[wire] : afterRun[wire];
    labels[wire] = label & 3;
    withinRun[wire] = later;
    return later;
  }

  /** Reads the rest of the range. */
  void finish() {
    readBackTo(window.start());
  }

  /** Writes those not yet written that must precede an item, and returns the new length. */
  int writeBefore(int item, long[] out, int length) {
    if (((allFollowers >> item) & 1) == 0) {
      return length;
    }
    int written = length;
    int stillFollowing = 0;
    for (int k = count - 1; k >= 0; k--) {
      if (((followers[k] >> item) & 1) != 0) {
        out[written++] = ops[k];
        followers[k] = WRITTEN;
      }
      stillFollowing |= followers[k];
    }
    allFollowers = stillFollowing;
    return written;
  }

  /** Writes all that are left, and returns the new length. */
  int writeRest(long[] out, int length) {
    int written = length;
    for (int k = count - 1; k >= 0; k--) {
      if (followers[k] != WRITTEN) {
        out[written++] = ops[k];
      }
    }
    return written;
  }
}
