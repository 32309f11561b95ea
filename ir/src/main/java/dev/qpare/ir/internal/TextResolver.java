package dev.qpare.ir.internal;

import dev.qpare.ir.Circuit;
import dev.qpare.ir.evaluation.Subroutines;
import java.util.ServiceLoader;

/**
 * Reads the statements, heads and declarations that a caller has handed over as strings. The module
 * that reads programs provides it; without that module, text keeps its widest effects.
 */
public interface TextResolver {
  /** Returns the circuit with all its text read, or itself if some of it cannot be. */
  Circuit resolve(Circuit circuit);

  /** Returns a circuit with its text read, as far as it has any and that can be done. */
  static Circuit apply(Circuit circuit) {
    if (!Subroutines.holdsUnreadText(circuit.body())) {
      return circuit;
    }
    return ServiceLoader.load(TextResolver.class, TextResolver.class.getClassLoader())
        .findFirst()
        .map(resolver -> resolver.resolve(circuit))
        .orElse(circuit);
  }
}
