package dev.qpare.ir;

/** Does nothing, but no gate on its wires may cross it. */
public record Barrier() implements Instruction {}
