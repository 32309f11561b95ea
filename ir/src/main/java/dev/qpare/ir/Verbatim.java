package dev.qpare.ir;

import org.jspecify.annotations.Nullable;

/**
 * A statement that is kept as written. The reader makes one only of a pragma or a calibration; any
 * other has the {@link Effects#WIDEST widest effects}. Its operands are all qubits that it may
 * touch. A statement that can leave its block early, such as {@code break}, takes every wire that
 * it would skip operations on.
 *
 * @param text the whole statement, in the circuit's format
 * @param directive what is known of it, if anything
 */
public record Verbatim(String text, @Nullable Directive directive) implements Instruction {
  /** Holds text of which nothing is known. */
  public Verbatim(String text) {
    this(text, null);
  }

  /**
   * What is known of text that stays in its block. It may read and write any variable.
   *
   * @param portable the text with {@code <qubit i>} or {@code <qubits i,j>} for its qubits; empty
   *     if it means something else once qubits have moved
   * @param named how many leading operands it has a use for
   * @param joins whether it may entangle those, so that a device must couple them
   * @param measures whether it may measure
   * @param everyQubit whether it also holds every other qubit of the program
   */
  public record Directive(
      String portable, int named, boolean joins, boolean measures, boolean everyQubit) {}
}
