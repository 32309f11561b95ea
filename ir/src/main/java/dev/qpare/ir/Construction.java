package dev.qpare.ir;

/** What the construction of a gate with many controls should suit. */
public enum Construction {
  /** The fewest CNOTs, in a tree of logarithmic depth where the spare qubits allow one. */
  SHALLOW,
  /** As many CNOTs, in a chain that joins only wires near each other in the order given. */
  LOCAL,
  /** The fewest rotations: Clifford+T gates wherever the spare qubits allow. */
  CLIFFORD_T,
  /** Like {@link #CLIFFORD_T}, in whole Toffolis, which a measurement can undo. */
  TOFFOLIS;

  boolean savesRotations() {
    return this == CLIFFORD_T || this == TOFFOLIS;
  }
}
