package dev.qpare.passes.transforms.search;

import dev.qpare.passes.synthesis.skeleton.BasisAutomaton;
import dev.qpare.passes.synthesis.skeleton.PackedOp;
import dev.qpare.passes.synthesis.skeleton.Skeleton;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** What the operations up to some point cost, and the state that they leave each wire in. */
final class Tally {
  /** What a whole skeleton costs; its rotations are not among the one-qubit gates. */
  record Totals(int oneQubitGates, int twoQubitGates, int depth) {}

  final int[] bases;
  final int[] depths;
  final @Nullable OpenPairs pairs;
  int oneQubitGates;
  int twoQubitGates;

  Tally(int wireCount, boolean nativeRotations) {
    bases = new int[wireCount];
    Arrays.fill(bases, BasisAutomaton.after(0));
    depths = new int[wireCount];
    pairs = nativeRotations ? new OpenPairs(wireCount) : null;
  }

  static Totals of(Skeleton skeleton, boolean nativeRotations) {
    Tally tally = new Tally(skeleton.wireCount(), nativeRotations);
    for (long op : skeleton.ops) {
      tally.pass(PackedOp.a(op), PackedOp.b(op), op);
    }
    int depth = 0;
    for (int wire = 0; wire < skeleton.wireCount(); wire++) {
      tally.oneQubitGates +=
          BasisAutomaton.cost(tally.bases[wire], BasisAutomaton.after(skeleton.tail[wire]));
      depth = Math.max(depth, tally.depths[wire]);
    }
    return new Totals(tally.oneQubitGates, tally.twoQubitGates, depth);
  }

  /** Takes in an operation, on these wires. */
  void pass(int a, int b, long op) {
    boolean closes = pairs != null && pairs.pass(a, b, op);
    if (!PackedOp.isGate(op)) {
      oneQubitGates += BasisAutomaton.advance(bases, a, BasisAutomaton.ROTATION, PackedOp.p(op));
      return;
    }
    int added = closes ? 0 : 1;
    int depth = added + Math.max(depths[a], depths[b]);
    depths[a] = depth;
    depths[b] = depth;
    twoQubitGates += added;
    oneQubitGates +=
        BasisAutomaton.advance(bases, a, BasisAutomaton.EITHER_END, PackedOp.p(op))
            + BasisAutomaton.advance(bases, b, BasisAutomaton.EITHER_END, PackedOp.q(op));
  }

  /** Returns the state of a slice's wires, and then moves this tally across the slice. */
  Tally cross(Slice slice, boolean forwards) {
    Tally border = new Tally(slice.wires.length, pairs != null);
    for (int k = 0; k < slice.wires.length; k++) {
      border.bases[k] = bases[slice.wires[k]];
      border.depths[k] = depths[slice.wires[k]];
    }
    if (pairs != null && border.pairs != null) {
      border.pairs.takeFrom(pairs, slice.wires);
    }
    for (int k = 0; k < slice.size; k++) {
      long op = slice.ops[forwards ? k : slice.size - 1 - k];
      pass(slice.wires[PackedOp.a(op)], slice.wires[PackedOp.b(op)], op);
    }
    return border;
  }

  /** Starts again from another's state, with nothing counted. */
  void restart(Tally from) {
    System.arraycopy(from.bases, 0, bases, 0, bases.length);
    System.arraycopy(from.depths, 0, depths, 0, depths.length);
    if (pairs != null && from.pairs != null) {
      pairs.become(from.pairs);
    }
    oneQubitGates = 0;
    twoQubitGates = 0;
  }
}
