package dev.qpare.passes.search;

/** Signed one-qubit Paulis as three bits: 0 for the identity, X, Z or Y, plus {@link #MINUS}. */
final class Pauli {
  static final int X = 1;
  static final int Z = 2;
  static final int Y = 3;
  static final int MINUS = 4;

  private static final byte[] CONJUGATED = new byte[64 * 16];

  static {
    for (int entry = 0; entry < CONJUGATED.length; entry++) {
      int p = (entry >> 4) & 7;
      int q = entry >> 7;
      int first = entry & 3;
      int second = (entry >> 2) & 3;
      boolean gainsP = anticommute(second, q);
      boolean gainsQ = anticommute(first, p);
      boolean negated = (gainsP && p >= MINUS) ^ (gainsQ && q >= MINUS);
      negated ^= gainsP && gainsQ && anticommute(first, next(p)) != anticommute(second, next(q));
      CONJUGATED[entry] =
          (byte) ((gainsP ? p & 3 : 0) | (gainsQ ? (q & 3) << 2 : 0) | (negated ? 16 : 0));
    }
  }

  private Pauli() {}

  static boolean anticommute(int p, int q) {
    return (((p & (q >> 1)) ^ ((p >> 1) & q)) & 1) != 0;
  }

  /** Returns the unsigned successor in the cycle X, Y, Z. */
  static int next(int p) {
    return (0b10_01_11_00 >> (2 * (p & 3))) & 3;
  }

  /**
   * Returns what an entangling gate does to the unsigned Paulis on its two wires: two bits to XOR
   * onto the first, two for the second, and a fifth bit that says whether the sign changes.
   */
  static int changeThrough(long gate, int first, int second) {
    return CONJUGATED[(Op.labels(gate) << 4) | (second << 2) | first];
  }
}
