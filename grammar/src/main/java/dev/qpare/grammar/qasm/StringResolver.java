package dev.qpare.grammar.qasm;

import dev.qpare.grammar.reading.Bounds;
import dev.qpare.ir.Circuit;
import dev.qpare.ir.CircuitException;
import dev.qpare.ir.internal.TextResolver;

/** Reads the text that callers have put into a circuit, for the modules that read none. */
public final class StringResolver implements TextResolver {
  /** Creates the provider. */
  public StringResolver() {}

  @Override
  public Circuit resolve(Circuit circuit) {
    try {
      return Resolver.resolve(circuit, instruction -> true, false, Bounds.DEFAULTS);
    } catch (CircuitException unreadable) {
      return circuit;
    }
  }
}
