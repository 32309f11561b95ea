package dev.qpare.ir;

import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A part of a file's head that passes never look at, such as a gate's definition or an input. Each
 * call of a gate carries the gate's meaning, so the text is only there to be written again.
 *
 * @param keyword what is declared, such as {@code gate}, {@code opaque} or {@code input}
 * @param name the declared name
 * @param text the whole declaration, in the circuit's format
 * @param statement the declaration of an input or a constant; null for any other
 * @param uses the gates and variables that the text names; null if that is not known
 */
public record Declaration(
    String keyword,
    String name,
    String text,
    Statement.@Nullable Declare statement,
    @Nullable Set<String> uses) {
  /** Holds text of which nothing is known. */
  public Declaration(String keyword, String name, String text) {
    this(keyword, name, text, null, null);
  }

  // All else follows from the text.
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Declaration that
        && keyword.equals(that.keyword)
        && name.equals(that.name)
        && text.equals(that.text);
  }

  @Override
  public int hashCode() {
    return 31 * name.hashCode() + text.hashCode();
  }
}
