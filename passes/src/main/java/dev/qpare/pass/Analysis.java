package dev.qpare.pass;

import dev.qpare.ir.Circuit;
import dev.qpare.ir.Counts;

/**
 * A fact about a circuit, which {@link PassContext#analysis} computes once.
 *
 * @param <T> the type of the fact
 */
@FunctionalInterface
public interface Analysis<T> {
  /** The counts and depths of a circuit's body. */
  Analysis<Counts> COUNTS = circuit -> Counts.of(circuit.body());

  /** Computes the fact. */
  T of(Circuit circuit);
}
