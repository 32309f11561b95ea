package dev.qpare.passes.checker.programs;

import dev.qpare.ir.Ancillas;
import dev.qpare.ir.Block;
import dev.qpare.ir.Circuit;
import dev.qpare.ir.Register;
import dev.qpare.passes.checker.Primitives;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/** Which qubits two circuits of different widths are compared on. */
public final class Widths {
  private Widths() {}

  /** Returns whether the qubits that only one of them has are all spare or added. */
  public static boolean match(Circuit a, Circuit b) {
    Circuit wider = a.qubitCount() > b.qubitCount() ? a : b;
    return a.qubitCount() == b.qubitCount()
        || wider.isPlaced()
        || (wider.ancillas().count() > 0
            && wider.ancillas().first() <= Math.min(a.qubitCount(), b.qubitCount()));
  }

  /**
   * Returns the qubits that start in the zero state, numbered as in the source. The second circuit
   * is believed only about qubits that the first lacks.
   */
  public static BitSet zeroQubits(Circuit a, Circuit b) {
    BitSet zero = Placement.qubitsOn(a.zeroQubits(), a);
    Ancillas added = b.ancillas();
    int from = Math.max(added.first(), a.qubitCount());
    zero.set(from, Math.max(from, added.end()));
    return zero;
  }

  /** Returns an unplaced circuit with idle wires where the other has ancillas. */
  public static Circuit padded(Circuit circuit, Circuit other) {
    int width = other.qubitCount();
    if (circuit.qubitCount() >= width || circuit.isPlaced() || other.isPlaced()) {
      return circuit;
    }
    List<Register> registers = new ArrayList<>(circuit.qubitRegisters());
    int first = 0;
    for (Register register : other.qubitRegisters()) {
      int own = Math.min(register.size(), first + register.size() - circuit.qubitCount());
      if (own > 0) {
        registers.add(new Register(register.name(), own, register.scalar()));
      }
      first += register.size();
    }
    Block body = Primitives.inRow(width, List.of(circuit.body()));
    return circuit.withRegisters(registers, circuit.bitRegisters(), body);
  }
}
