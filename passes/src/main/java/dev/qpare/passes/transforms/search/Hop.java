package dev.qpare.passes.transforms.search;

import dev.qpare.passes.algebra.Bits;
import dev.qpare.passes.algebra.Pauli;
import dev.qpare.passes.algebra.Xorshift;
import dev.qpare.passes.synthesis.skeleton.PackedOp;

/**
 * The move that carries one operation along a slice, conjugating its Paulis through the gates that
 * it passes. It stops at a rotation that anticommutes, and lands at a random one of the places
 * where each of its Paulis lies on a single wire.
 */
final class Hop {
  private static final long LOW_BITS = 0x5555555555555555L;

  private Hop() {}

  /** Returns whether the slice changed. */
  static boolean attempt(Slice slice, Xorshift random) {
    long[] ops = slice.ops;
    int from = random.below(slice.size);
    int direction = 2 * random.below(2) - 1;
    int range = 8 << random.below(5);
    int end = direction > 0 ? Math.min(slice.size, from + range) : Math.max(-1, from - range);
    long op = ops[from];
    // Two bits a wire. A rotation's second Pauli is the identity.
    long first = (long) (PackedOp.p(op) & 3) << (2 * PackedOp.a(op));
    long second = (long) (PackedOp.q(op) & 3) << (2 * PackedOp.b(op));
    int firstSign = PackedOp.p(op) & Pauli.MINUS;
    int secondSign = PackedOp.q(op) & Pauli.MINUS;
    long landed = op;
    int target = from;
    int choices = 0;
    for (int at = from + direction; at != end; at += direction) {
      long other = ops[at];
      int a = 2 * PackedOp.a(other);
      int b = 2 * PackedOp.b(other);
      if (((first | second) & ((3L << a) | (3L << b))) == 0) {
        continue;
      }
      int firstOnA = (int) (first >>> a) & 3;
      int secondOnA = (int) (second >>> a) & 3;
      if (PackedOp.isGate(other)) {
        int change = PackedOp.changeThrough(other, firstOnA, (int) (first >>> b) & 3);
        first ^= ((long) (change & 3) << a) | ((long) ((change >> 2) & 3) << b);
        firstSign ^= (change >> 2) & Pauli.MINUS;
        change = PackedOp.changeThrough(other, secondOnA, (int) (second >>> b) & 3);
        second ^= ((long) (change & 3) << a) | ((long) ((change >> 2) & 3) << b);
        secondSign ^= (change >> 2) & Pauli.MINUS;
      } else if (Pauli.anticommute(firstOnA, PackedOp.p(other))
          || Pauli.anticommute(secondOnA, PackedOp.p(other))) {
        break;
      }
      long firstWires = withoutLowest(wiresOf(first));
      long secondWires = withoutLowest(wiresOf(second));
      if ((withoutLowest(withoutLowest(firstWires)) | withoutLowest(withoutLowest(secondWires)))
          != 0) {
        // A Pauli on more than three wires seldom returns to one.
        break;
      }
      if ((firstWires | secondWires) == 0) {
        int wireA = Bits.lowest(first) >> 1;
        int wireB = second == 0 ? wireA : Bits.lowest(second) >> 1;
        if ((second == 0 || slice.couples(wireA, wireB)) && random.below(++choices) == 0) {
          int p = (int) (first >>> (2 * wireA)) | firstSign;
          int q = (int) (second >>> (2 * wireB)) | secondSign;
          landed = PackedOp.moved(op, wireA, p, wireB, q);
          target = at;
        }
      }
    }
    if (target > from) {
      System.arraycopy(ops, from + 1, ops, from, target - from);
    } else if (target < from) {
      System.arraycopy(ops, target, ops, target + 1, from - target);
    }
    ops[target] = landed;
    return target != from;
  }

  private static long withoutLowest(long set) {
    return set & (set - 1);
  }

  private static long wiresOf(long pauli) {
    return (pauli | (pauli >>> 1)) & LOW_BITS;
  }
}
