package dev.qpare.grammar.reading;

/** The values of the caller's {@code Limits}. */
public record Bounds(
    int qubits, long gates, int nesting, int digits, int includeDepth, int unrolling) {}
