package dev.qpare.grammar;

import dev.qpare.ir.IrVerifier;

/** A Jazzer target, outside the normal test run: any bytes give a circuit or a diagnostic. */
public final class ReaderFuzzer {
  private static final CircuitReader READER =
      new CircuitReader().withLimits(Limits.defaults().withQubits(1000).withGates(100_000));

  private ReaderFuzzer() {}

  /** Reads one input. */
  public static void fuzzerTestOneInput(byte[] bytes) {
    try {
      IrVerifier.verify(READER.read(bytes, "fuzz"));
    } catch (SourceException e) {
      if (e.diagnostic().line() < 1) {
        throw new AssertionError("an error without a position", e);
      }
    }
  }
}
