package dev.qpare.passes.search;

/**
 * The move that carries one operation along a slice, conjugating its Paulis through the gates that
 * it passes. It stops at a rotation that anticommutes, and lands at a random one of the places
 * where each of its Paulis lies on a single wire.
 */
final class Hop {
  private static final long LOW_BITS = 0x5555555555555555L;
  // A Pauli on more wires than this seldom returns to one.
  private static final int HOPELESS_WEIGHT = 4;

  private Hop() {}

  /** Returns whether the slice changed. */
  static boolean attempt(Slice slice, Dice dice) {
    long[] ops = slice.ops;
    int from = dice.below(slice.size);
    int direction = 2 * dice.below(2) - 1;
    int range = 8 << dice.below(5);
    int end = direction > 0 ? Math.min(slice.size, from + range) : Math.max(-1, from - range);
    long op = ops[from];
    // Two bits a wire. A rotation's second Pauli is the identity.
    long first = (long) (Op.p(op) & 3) << (2 * Op.a(op));
    long second = (long) (Op.q(op) & 3) << (2 * Op.b(op));
    int firstSign = Op.p(op) & Pauli.MINUS;
    int secondSign = Op.q(op) & Pauli.MINUS;
    long landed = op;
    int target = from;
    int choices = 0;
    for (int at = from + direction; at != end; at += direction) {
      long other = ops[at];
      int a = 2 * Op.a(other);
      int b = 2 * Op.b(other);
      if (((first | second) & ((3L << a) | (3L << b))) == 0) {
        continue;
      }
      int firstOnA = (int) (first >>> a) & 3;
      int secondOnA = (int) (second >>> a) & 3;
      if (Op.isGate(other)) {
        int change = Pauli.changeThrough(other, firstOnA, (int) (first >>> b) & 3);
        first ^= ((long) (change & 3) << a) | ((long) ((change >> 2) & 3) << b);
        firstSign ^= (change >> 2) & Pauli.MINUS;
        change = Pauli.changeThrough(other, secondOnA, (int) (second >>> b) & 3);
        second ^= ((long) (change & 3) << a) | ((long) ((change >> 2) & 3) << b);
        secondSign ^= (change >> 2) & Pauli.MINUS;
      } else if (Pauli.anticommute(firstOnA, Op.p(other))
          || Pauli.anticommute(secondOnA, Op.p(other))) {
        break;
      }
      int excess = Math.max(weight(first), weight(second));
      if (excess > HOPELESS_WEIGHT) {
        break;
      }
      if (excess == 1) {
        int wireA = Long.numberOfTrailingZeros(first) >> 1;
        int wireB = second == 0 ? wireA : Long.numberOfTrailingZeros(second) >> 1;
        if ((second == 0 || slice.couples(wireA, wireB)) && dice.below(++choices) == 0) {
          int p = (int) (first >>> (2 * wireA)) | firstSign;
          int q = (int) (second >>> (2 * wireB)) | secondSign;
          landed = Op.moved(op, wireA, p, wireB, q);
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

  private static int weight(long pauli) {
    return Long.bitCount((pauli | (pauli >>> 1)) & LOW_BITS);
  }
}
