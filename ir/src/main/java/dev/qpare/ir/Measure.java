package dev.qpare.ir;

/**
 * Measures one qubit in the computational basis.
 *
 * @param target the bit that takes the result, such as {@code c[3]}; empty if it is discarded
 */
public record Measure(String target) implements Instruction {}
