package dev.qpare.passes.transforms.search;

import dev.qpare.passes.algebra.Pauli;
import java.util.Arrays;

/** Up to 64 signed Paulis on three wires, one to a bit, conjugated all at once. */
final class PauliBatch {
  // By wire and label: the members that anticommute with that label there.
  private final long[] anti = new long[16];
  private long negated;

  void clear() {
    Arrays.fill(anti, 0);
    negated = 0;
  }

  /** Multiplies a member, which starts as the identity, by a Pauli on a wire that it lacks. */
  void put(int member, int wire, int p) {
    multiply(1L << member, wire, p);
    negated ^= (long) (p >> 2) << member;
  }

  void putUnsigned(int member, int pauli) {
    for (int wire = 0; wire < 3; wire++) {
      multiply(1L << member, wire, (pauli >> (2 * wire)) & 3);
    }
  }

  private void multiply(long members, int wire, int p) {
    long withX = members & -(long) ((p >> 1) & 1);
    long withZ = members & -(long) (p & 1);
    anti[4 * wire + Pauli.X] ^= withX;
    anti[4 * wire + Pauli.Z] ^= withZ;
    anti[4 * wire + Pauli.Y] ^= withX ^ withZ;
  }

  /** Conjugates by a swap. */
  void exchange(int a, int b) {
    for (int label = Pauli.X; label <= Pauli.Y; label++) {
      long kept = anti[4 * a + label];
      anti[4 * a + label] = anti[4 * b + label];
      anti[4 * b + label] = kept;
    }
  }

  long anticommuting(int wire, int p) {
    return anti[4 * wire + (p & 3)];
  }

  /** Conjugates by C(p, q), which is its own inverse. */
  void throughGate(int a, int p, int b, int q) {
    long gainQ = anticommuting(a, p);
    long gainP = anticommuting(b, q);
    long opposed = anticommuting(a, Pauli.next(p)) ^ anticommuting(b, Pauli.next(q));
    negated ^= (gainP & gainQ & opposed) ^ (gainP & -(long) (p >> 2)) ^ (gainQ & -(long) (q >> 2));
    multiply(gainP, a, p);
    multiply(gainQ, b, q);
  }

  /** Pulls every member back through a quarter turn about p. */
  void backThroughQuarterTurn(int wire, int p) {
    long turned = anticommuting(wire, p);
    // With Z for p, this sends X to -Y and Y to X.
    negated ^= turned & ~(anticommuting(wire, Pauli.next(p)) ^ -(long) (p >> 2));
    multiply(turned, wire, p);
  }

  private int factor(int member, int wire) {
    return (int) ((anti[4 * wire + Pauli.Z] >>> member) & 1)
        | ((int) ((anti[4 * wire + Pauli.X] >>> member) & 1) << 1);
  }

  /** Returns a member without its sign, two bits a wire. */
  int unsigned(int member) {
    return factor(member, 0) | (factor(member, 1) << 2) | (factor(member, 2) << 4);
  }

  /** Returns the signed label of a member that lies on this wire alone. */
  int label(int member, int wire) {
    return factor(member, wire) | ((int) ((negated >>> member) & 1) << 2);
  }
}
