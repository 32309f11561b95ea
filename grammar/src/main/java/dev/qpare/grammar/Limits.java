package dev.qpare.grammar;

import dev.qpare.grammar.reading.Bounds;

/** Bounds on what a source may ask for, which keep a refusal quick and small. Immutable. */
public final class Limits {
  private final int qubits;
  private final long gates;
  private final int nesting;
  private final int digits;
  private final int includeDepth;
  private final int unrolling;

  private Limits(int qubits, long gates, int nesting, int digits, int includeDepth, int unrolling) {
    this.qubits = qubits;
    this.gates = gates;
    this.nesting = nesting;
    this.digits = digits;
    this.includeDepth = includeDepth;
    this.unrolling = unrolling;
  }

  /** Returns limits that sit well above real use. */
  public static Limits defaults() {
    Bounds usual = Bounds.DEFAULTS;
    return new Limits(
        usual.qubits(),
        usual.gates(),
        usual.nesting(),
        usual.digits(),
        usual.includeDepth(),
        usual.unrolling());
  }

  /** Returns the most qubits in a circuit, and the most bits in a register. */
  public int qubits() {
    return qubits;
  }

  /** Returns these limits with another value of {@link #qubits()}. */
  public Limits withQubits(int limit) {
    return new Limits(limit, gates, nesting, digits, includeDepth, unrolling);
  }

  /** Returns the most operations once definitions and broadcasts are expanded. */
  public long gates() {
    return gates;
  }

  /** Returns these limits with another value of {@link #gates()}. */
  public Limits withGates(long limit) {
    return new Limits(qubits, limit, nesting, digits, includeDepth, unrolling);
  }

  /** Returns the deepest nesting of brackets, blocks and gate definitions. */
  public int nesting() {
    return nesting;
  }

  /** Returns these limits with another value of {@link #nesting()}. */
  public Limits withNesting(int limit) {
    return new Limits(qubits, gates, limit, digits, includeDepth, unrolling);
  }

  /** Returns the most digits in a number. */
  public int digits() {
    return digits;
  }

  /** Returns these limits with another value of {@link #digits()}. */
  public Limits withDigits(int limit) {
    return new Limits(qubits, gates, nesting, limit, includeDepth, unrolling);
  }

  /** Returns the longest chain of includes. */
  public int includeDepth() {
    return includeDepth;
  }

  /** Returns these limits with another value of {@link #includeDepth()}. */
  public Limits withIncludeDepth(int limit) {
    return new Limits(qubits, gates, nesting, digits, limit, unrolling);
  }

  /** Returns the most steps in a loop that gets an unrolled form; longer ones stay loops. */
  public int unrolling() {
    return unrolling;
  }

  /** Returns these limits with another value of {@link #unrolling()}. */
  public Limits withUnrolling(int limit) {
    return new Limits(qubits, gates, nesting, digits, includeDepth, limit);
  }
}
