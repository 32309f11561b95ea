package dev.qpare.cli.commands;

import dev.qpare.cli.errors.Failure;
import dev.qpare.ir.Circuit;
import dev.qpare.ir.Register;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/** Reads the value of {@code --zero}. */
public final class ZeroQubits {
  private ZeroQubits() {}

  /** Adds registers and single qubits, or {@code all}, to those that start in the zero state. */
  public static Circuit assume(Circuit circuit, @Nullable String names, String file) {
    if (names == null || names.isBlank()) {
      return circuit;
    }
    BitSet zero = circuit.zeroQubits();
    for (String name : names.split(",", -1)) {
      if (!add(circuit, name.strip(), zero)) {
        throw Failure.usage("--zero: " + file + " has no register or qubit '" + name.strip() + "'");
      }
    }
    return circuit.withZeroQubits(zero);
  }

  private static boolean add(Circuit circuit, String name, BitSet zero) {
    int first = 0;
    for (Register register : circuit.qubitRegisters()) {
      if (register.name().equals(name)) {
        zero.set(first, first + register.size());
        return true;
      }
      for (int i = 0; name.startsWith(register.name()) && i < register.size(); i++) {
        if (register.element(i).equals(name)) {
          zero.set(first + i);
          return true;
        }
      }
      first += register.size();
    }
    // Last, so that a register called "all" assumes no more than itself.
    if (name.equals("all")) {
      zero.set(0, circuit.qubitCount());
    }
    return name.equals("all");
  }
}
