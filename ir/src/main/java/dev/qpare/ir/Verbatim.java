package dev.qpare.ir;

/**
 * A statement that is kept as written: classical code, timing, calibration, a pragma, or a gate
 * whose angle or qubit is known only at run time. Its operands are all qubits that it may touch. A
 * statement that can leave its block early, such as {@code break}, takes every wire that it would
 * skip operations on.
 *
 * @param text the whole statement, in the circuit's format
 */
public record Verbatim(String text) implements Instruction {}
