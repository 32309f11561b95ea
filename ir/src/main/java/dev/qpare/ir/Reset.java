package dev.qpare.ir;

/** Puts one qubit in the zero state. */
public record Reset() implements Instruction {}
