package dev.qpare.ir;

/**
 * A part of a file's head that passes never look at, such as a gate's definition or an input.
 *
 * @param keyword what is declared, such as {@code gate}, {@code opaque} or {@code input}
 * @param name the declared name
 * @param text the whole declaration, in the circuit's format
 */
public record Declaration(String keyword, String name, String text) {}
