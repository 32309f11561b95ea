package dev.qpare.pass;

import dev.qpare.ir.Angle;
import dev.qpare.ir.Block;
import dev.qpare.ir.Circuit;
import dev.qpare.ir.CircuitException;
import dev.qpare.ir.Gate;
import dev.qpare.ir.GateCall;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How to write a named gate in others. Lowering uses it in place of the built-in decomposition or
 * the file's own definition, and it gives an {@code opaque} gate of that name its meaning.
 */
public abstract non-sealed class Decomposition extends Extension {
  /** The name is the gate's. It cannot be a primitive; for those there is {@link NativeGate}. */
  protected Decomposition(String gate, String description) {
    super(canonical(gate), description);
  }

  private static String canonical(String name) {
    Gate gate = Gate.named(name);
    if (gate != null && (gate.isPrimitive() || gate.isPhase())) {
      throw new IllegalArgumentException("'" + name + "' is a primitive, and has no decomposition");
    }
    return gate == null ? name : gate.qasmName();
  }

  /**
   * Returns equal gates, global phase included, on as many wires as the gate has; or null to leave
   * this use of it as it would be otherwise. The angles may be symbolic.
   */
  public abstract @Nullable Block of(List<Angle> angles);

  /** Returns the gates for an operation of a block, after checking their width. */
  public final @Nullable Block of(Block block, int op) {
    Block gates = of(block.angles(op));
    int controls = block.instruction(op) instanceof GateCall call ? call.controlCount() : 0;
    int arity = block.arity(op) - controls;
    if (gates != null && gates.wireCount() != arity) {
      throw new CircuitException(
          "'"
              + name()
              + "' has "
              + arity
              + " qubits here, but its decomposition "
              + gates.wireCount(),
          block.position(op));
    }
    return gates;
  }

  /**
   * Returns a circuit in which the opaque gates that these decompose have bodies. The optimiser
   * does this itself; do it to an input before checking a result against it.
   */
  public static Circuit define(Circuit circuit, List<Decomposition> decompositions) {
    return decompositions.isEmpty()
        ? circuit
        : circuit.withBody(new OpaqueGates(decompositions).defined(circuit.body()));
  }
}
