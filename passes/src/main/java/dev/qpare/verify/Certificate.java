package dev.qpare.verify;

import dev.qpare.ir.Circuit;
import java.util.Collections;
import java.util.List;

/**
 * Circuits that lie between an input and its result, each a short way from the last. They are
 * hints: the checker proves every step itself.
 */
public final class Certificate {
  private final List<Circuit> circuits;

  private Certificate(List<Circuit> circuits) {
    this.circuits = circuits;
  }

  /**
   * Returns the certificate with these circuits, in order and without the two ends. The list is not
   * copied, so it may load each circuit when it is asked for, which may be from any thread.
   */
  public static Certificate of(List<Circuit> circuits) {
    return new Certificate(Collections.unmodifiableList(circuits));
  }

  /** Returns the circuits between the two ends. */
  public List<Circuit> circuits() {
    return circuits;
  }
}
