package dev.qpare.pass;

import dev.qpare.ir.Circuit;

/** A way to choose where qubits start on a device. The pass {@code place{by=NAME}} runs one. */
public abstract non-sealed class Placer extends Extension {
  /** The name is the value of {@code by}. */
  protected Placer(String name, String description) {
    super(name, description);
  }

  /**
   * Returns a different qubit of the map for each of the circuit's, which has no more than the map.
   */
  public abstract int[] place(Circuit circuit, Coupling map, PassContext context);
}
