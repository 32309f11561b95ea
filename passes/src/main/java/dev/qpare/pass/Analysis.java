package dev.qpare.pass;

import dev.qpare.ir.Circuit;

/**
 * A fact about a circuit, which {@link PassContext#analysis} computes once.
 *
 * @param <T> the type of the fact
 */
@FunctionalInterface
public interface Analysis<T> {
  /** Computes the fact. */
  T of(Circuit circuit);
}
