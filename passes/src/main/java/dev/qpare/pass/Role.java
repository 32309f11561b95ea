package dev.qpare.pass;

/**
 * Where a pass belongs in a compilation for a device. A pipeline places at most once, then routes
 * at most once, and only then runs the passes that need a routed circuit.
 */
public enum Role {
  /**
   * It may stand anywhere. Before routing it sees no coupling map, and after it must keep to one.
   */
  REWRITE,
  /** It returns a circuit with a layout on all the map's qubits, whose gates may be off the map. */
  PLACEMENT,
  /** It returns a circuit with a layout on all the map's qubits, whose gates are on the map. */
  ROUTER,
  /** It needs a circuit that is on the coupling map, and keeps it there. */
  AFTER_ROUTING;

  /** Returns whether it puts the circuit's qubits on other wires. */
  public boolean movesQubits() {
    return this == PLACEMENT || this == ROUTER;
  }
}
