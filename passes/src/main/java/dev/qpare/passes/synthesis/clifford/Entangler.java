package dev.qpare.passes.synthesis.clifford;

/**
 * The gate C(P, Q), which applies Q to its second wire where P is -1 on its first. It is one CNOT
 * between one-qubit Cliffords, and the CNOT itself is C(Z, X).
 *
 * @param a the first wire
 * @param p its Pauli
 * @param b the second wire
 * @param q its Pauli
 */
public record Entangler(int a, int p, int b, int q) {
  /** The most wires that a packed gate can name. */
  static final int MOST_WIRES = 1 << 13;

  static int pack(int a, int p, int b, int q) {
    return (a * MOST_WIRES + b) << 4 | p << 2 | q;
  }

  static Entangler unpack(int packed) {
    return new Entangler(
        (packed >> 4) / MOST_WIRES, packed >> 2 & 3, (packed >> 4) % MOST_WIRES, packed & 3);
  }

  /**
   * Conjugates 64 Pauli strings, which are given by their bits on the two wires. The X bits of a
   * wire stand at an index, and its Z bits at the next.
   */
  void conjugate(long[] first, int i, long[] second, int j) {
    long gainsQ = anticommuting(first[i], first[i + 1], p);
    long gainsP = anticommuting(second[j], second[j + 1], q);
    first[i] ^= gainsP & -(p & 1);
    first[i + 1] ^= gainsP & -(p >> 1);
    second[j] ^= gainsQ & -(q & 1);
    second[j + 1] ^= gainsQ & -(q >> 1);
  }

  /** Returns which of 64 Paulis anticommute with another. */
  static long anticommuting(long xs, long zs, int pauli) {
    return (xs & -(pauli >> 1)) ^ (zs & -(pauli & 1));
  }
}
