package dev.qpare.passes.folding;

import dev.qpare.ir.Gate;
import org.jspecify.annotations.Nullable;

/**
 * The Pauli that a gate commutes with on one operand. Two gates commute if they have the same axis
 * on every wire that they share.
 */
final class Axis {
  static final int NONE = 0;
  static final int X = 1;
  static final int Z = 2;

  private Axis() {}

  static int of(@Nullable Gate gate, int operand) {
    if (gate == null) {
      return NONE;
    }
    return switch (gate) {
      case Z, S, SDG, T, TDG, P, RZ, CZ, CP, CRZ, RZZ, CCZ -> Z;
      case X, SX, SXDG, RX, RXX -> X;
      case CX, CSX, CRX, CCX, C3X, C3SQRTX, C4X -> operand == gate.qubitCount() - 1 ? X : Z;
      case CY, CH, CRY, CU3, CU, RCCX, RC3X -> operand == gate.qubitCount() - 1 ? NONE : Z;
      case CSWAP -> operand == 0 ? Z : NONE;
      default -> NONE;
    };
  }
}
