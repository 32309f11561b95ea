package dev.qpare.grammar.reading;

/** The values of the caller's {@code Limits}. */
public record Bounds(
    int qubits, long gates, int nesting, int digits, int includeDepth, int unrolling) {
  /** Limits that sit well above real use. */
  public static final Bounds DEFAULTS =
      new Bounds(1_000_000, 100_000_000, 200, 10_000, 32, 100_000);
}
