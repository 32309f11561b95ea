package dev.qpare.grammar;

import java.io.Serializable;
import java.util.Locale;

/**
 * An error or a warning about a place in a source.
 *
 * @param severity whether reading stopped
 * @param file the name of the source
 * @param line the line, from 1
 * @param column the column, from 1
 * @param message the cause and, where there is one, the likely mend
 * @param sourceLine the text of that line
 */
public record Diagnostic(
    Severity severity, String file, int line, int column, String message, String sourceLine)
    implements Serializable {
  private static final int CONTEXT = 80;

  /** How grave a diagnostic is. */
  public enum Severity {
    /** The source was read, but may not mean what its writer meant. */
    WARNING,
    /** The source was refused. */
    ERROR
  }

  /** Returns {@code file:line:column: error: message}. */
  String headline() {
    String label = severity.name().toLowerCase(Locale.ROOT);
    return printable(file + ":" + line + ":" + column + ": " + label + ": " + message);
  }

  /** Returns the headline, then the source line around the column, then a caret. */
  @Override
  public String toString() {
    if (sourceLine.isEmpty()) {
      return headline();
    }
    int caret = Math.max(0, Math.min(column - 1, sourceLine.length()));
    int from = Math.max(0, caret - CONTEXT);
    String shown = sourceLine.substring(from, Math.min(sourceLine.length(), caret + CONTEXT));
    return headline() + "\n" + printable(shown) + "\n" + " ".repeat(caret - from) + "^";
  }

  // A file's control characters must not reach the terminal.
  private static String printable(String text) {
    return text.replace('\t', ' ').replaceAll("\\p{Cc}", "?");
  }
}
