package dev.qpare.grammar.lines;

import dev.qpare.grammar.reading.Refusal;
import dev.qpare.grammar.reading.Remark;
import java.util.Iterator;

/** Splits lines into words and quoted strings, and knows where the last word stood. */
final class Words {
  private final String file;
  private final Iterator<String> lines;
  private String line = "";
  private int number;
  private int start;
  private int at;

  Words(String text, String file) {
    this.file = file;
    lines = text.lines().iterator();
  }

  /** Moves to the next line that has a word; returns false at the end of the text. */
  boolean nextLine() {
    while (lines.hasNext()) {
      line = lines.next();
      number++;
      start = 0;
      at = 0;
      if (hasNext()) {
        return true;
      }
    }
    return false;
  }

  boolean hasNext() {
    while (at < line.length() && separates(line.charAt(at))) {
      at++;
    }
    return at < line.length() && line.charAt(at) != '#';
  }

  private static boolean separates(char c) {
    return Character.isWhitespace(c) || c == ',' || c == ';';
  }

  String next() {
    boolean found = hasNext();
    start = at;
    if (!found) {
      throw error("the line ends too early");
    }
    if (line.charAt(at) == '"') {
      return unquote();
    }
    while (at < line.length() && !separates(line.charAt(at)) && line.charAt(at) != '#') {
      at++;
    }
    return line.substring(start, at);
  }

  /** Returns whether a semicolon stands before the next word. */
  boolean atSemicolon() {
    int before = hasNext() ? at - 1 : -1;
    while (before >= 0 && line.charAt(before) != ';' && separates(line.charAt(before))) {
      before--;
    }
    return before >= 0 && line.charAt(before) == ';';
  }

  /** Returns the next word, and leaves it. */
  String peek() {
    int from = at;
    int last = start;
    String word = next();
    at = from;
    start = last;
    return word;
  }

  /** Consumes the next word if it is this one, unquoted. */
  boolean accept(String word) {
    int end = hasNext() && line.startsWith(word, at) ? at + word.length() : -1;
    boolean found = end == line.length() || (end > 0 && separates(line.charAt(end)));
    at = found ? end : at;
    return found;
  }

  static String quote(String text) {
    return '"'
        + text.replace("\\", "\\\\").replace("\"", "\\\"").replace("\n", "\\n").replace("\r", "\\r")
        + '"';
  }

  private String unquote() {
    StringBuilder text = new StringBuilder();
    for (at++; at < line.length(); ) {
      char c = line.charAt(at++);
      if (c == '"') {
        return text.toString();
      }
      if (c == '\\' && at < line.length()) {
        c = line.charAt(at++);
        c = c == 'n' ? '\n' : c == 'r' ? '\r' : c;
      }
      text.append(c);
    }
    throw error("the string is not closed");
  }

  int line() {
    return number;
  }

  int column() {
    return start + 1;
  }

  /** Where a word stood, for an error that shows only later. */
  record Place(String file, int number, int column, String line) {
    Refusal error(String cause) {
      return new Refusal(new Remark(file, Math.max(1, number), column, cause, line));
    }
  }

  Place place() {
    return new Place(file, number, column(), line);
  }

  Refusal error(String cause) {
    return place().error(cause);
  }
}
