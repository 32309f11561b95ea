package dev.qpare.passes.algebra;

/** Signed one-qubit Paulis as three bits: 0 for the identity, X, Z or Y, plus {@link #MINUS}. */
public final class Pauli {
  public static final int X = 1;
  public static final int Z = 2;
  public static final int Y = 3;
  public static final int MINUS = 4;

  private Pauli() {}

  public static boolean anticommute(int p, int q) {
    return (((p & (q >> 1)) ^ ((p >> 1) & q)) & 1) != 0;
  }

  /** Returns the unsigned successor in the cycle X, Y, Z. */
  public static int next(int p) {
    return (0b10_01_11_00 >> (2 * (p & 3))) & 3;
  }
}
