package dev.qpare.passes.search;

/**
 * An operation of a skeleton, packed in a long. It is either the gate C(p, q), which negates the
 * states where the signed Paulis p on wire a and q on wire b are both -1 (CNOT is C(Z, X)), or a
 * rotation, which multiplies the states where p on wire a is -1 by a phase. That phase is an entry
 * of the skeleton's angle table plus some quarter turns. A rotation has q = 0 and b = a.
 */
final class Op {
  static final int MAX_WIRES = 1 << 17;
  static final int MAX_ANGLES = 1 << 22;

  private static final long ENDS = (1L << 40) - 1;

  private Op() {}

  static long gate(int a, int p, int b, int q) {
    return p | (q << 3) | ((long) a << 6) | ((long) b << 23);
  }

  static long rotation(int wire, int p, int angle) {
    return gate(wire, p, wire, 0) | ((long) angle << 42);
  }

  static boolean isGate(long op) {
    return (op & 0b111_000) != 0;
  }

  static int a(long op) {
    return ((int) op >>> 6) & (MAX_WIRES - 1);
  }

  static int b(long op) {
    return (int) (op >>> 23) & (MAX_WIRES - 1);
  }

  static int p(long op) {
    return (int) op & 7;
  }

  static int q(long op) {
    return ((int) op >> 3) & 7;
  }

  /** Returns p and q together, as a table index below 64. */
  static int labels(long op) {
    return (int) op & 63;
  }

  static int angle(long rotation) {
    return (int) (rotation >>> 42);
  }

  static int quarterTurns(long rotation) {
    return (int) (rotation >>> 40) & 3;
  }

  static long lessQuarterTurn(long rotation) {
    return (rotation & ~(3L << 40)) | ((long) ((quarterTurns(rotation) - 1) & 3) << 40);
  }

  /** Returns the same kind of operation, with the same angle, on other wires and Paulis. */
  static long moved(long op, int a, int p, int b, int q) {
    return (op & ~ENDS) | gate(a, p, b, q);
  }

  static long onWires(long op, int a, int b) {
    return moved(op, a, p(op), b, q(op));
  }

  /** Returns the operation as seen from before the one-qubit Cliffords on its two wires. */
  static long pulledThrough(long op, int onA, int onB) {
    return (op & ~63L) | Local.pull(onA, p(op)) | (Local.pull(onB, q(op)) << 3);
  }

  /** Returns the same gate with its ends listed the other way round. */
  static long turnedAround(long gate) {
    return gate(b(gate), q(gate), a(gate), p(gate));
  }
}
