package dev.qpare.passes.synthesis.skeleton;

import dev.qpare.passes.algebra.OneQubitCliffords;
import dev.qpare.passes.algebra.Pauli;

/**
 * An operation of a skeleton, packed in a long. It is either the gate C(p, q), which negates the
 * states where the signed Paulis p on wire a and q on wire b are both -1 (CNOT is C(Z, X)), or a
 * rotation, which multiplies the states where p on wire a is -1 by a phase. That phase is an entry
 * of the skeleton's angle table plus some quarter turns. A rotation has q = 0 and b = a.
 */
public final class PackedOp {
  public static final int MAX_WIRES = 1 << 17;
  public static final int MAX_ANGLES = 1 << 22;

  private static final long ENDS = (1L << 40) - 1;

  private static final byte[] CHANGES = new byte[64 * 16];

  static {
    for (int entry = 0; entry < CHANGES.length; entry++) {
      CHANGES[entry] = (byte) change((entry >> 4) & 7, entry >> 7, entry & 3, (entry >> 2) & 3);
    }
  }

  private PackedOp() {}

  /** C(p, q) multiplies a Pauli that anticommutes with p by q, and the other way round. */
  private static int change(int p, int q, int first, int second) {
    boolean gainsP = Pauli.anticommute(second, q);
    boolean gainsQ = Pauli.anticommute(first, p);
    boolean negated = (gainsP && p >= Pauli.MINUS) ^ (gainsQ && q >= Pauli.MINUS);
    if (gainsP && gainsQ) {
      // Each of the two products brings i or -i, by which way it goes round the cycle X, Y, Z.
      negated ^=
          Pauli.anticommute(first, Pauli.next(p)) != Pauli.anticommute(second, Pauli.next(q));
    }
    return (gainsP ? p & 3 : 0) | (gainsQ ? (q & 3) << 2 : 0) | (negated ? 16 : 0);
  }

  /**
   * Returns what an entangling gate does to the unsigned Paulis on its two wires: two bits to XOR
   * onto the first, two for the second, and a fifth bit that says whether the sign changes.
   */
  public static int changeThrough(long gate, int first, int second) {
    return CHANGES[(labels(gate) << 4) | (second << 2) | first];
  }

  public static long gate(int a, int p, int b, int q) {
    return p | (q << 3) | ((long) a << 6) | ((long) b << 23);
  }

  public static long rotation(int wire, int p, int angle) {
    return gate(wire, p, wire, 0) | ((long) angle << 42);
  }

  public static boolean isGate(long op) {
    return (op & 0b111_000) != 0;
  }

  public static int a(long op) {
    return ((int) op >>> 6) & (MAX_WIRES - 1);
  }

  public static int b(long op) {
    return (int) (op >>> 23) & (MAX_WIRES - 1);
  }

  public static int p(long op) {
    return (int) op & 7;
  }

  public static int q(long op) {
    return ((int) op >> 3) & 7;
  }

  /** Returns p and q together, as a table index below 64. */
  public static int labels(long op) {
    return (int) op & 63;
  }

  public static int angle(long rotation) {
    return (int) (rotation >>> 42);
  }

  public static int quarterTurns(long rotation) {
    return (int) (rotation >>> 40) & 3;
  }

  public static long lessQuarterTurn(long rotation) {
    return (rotation & ~(3L << 40)) | ((long) ((quarterTurns(rotation) - 1) & 3) << 40);
  }

  /** Returns the same kind of operation, with the same angle, on other wires and Paulis. */
  public static long moved(long op, int a, int p, int b, int q) {
    return (op & ~ENDS) | gate(a, p, b, q);
  }

  public static long onWires(long op, int a, int b) {
    return moved(op, a, p(op), b, q(op));
  }

  /** Returns the operation as seen from before the one-qubit Cliffords on its two wires. */
  public static long pulledThrough(long op, int onA, int onB) {
    return (op & ~63L)
        | OneQubitCliffords.pull(onA, p(op))
        | (OneQubitCliffords.pull(onB, q(op)) << 3);
  }

  /** Returns the same gate with its ends listed the other way round. */
  public static long turnedAround(long gate) {
    return gate(b(gate), q(gate), a(gate), p(gate));
  }
}
