package dev.qpare.grammar.qasm;

import dev.qpare.grammar.reading.Remark;
import dev.qpare.ir.Position;
import java.nio.charset.StandardCharsets;

/** A named text with plain line ends, which turns offsets into lines and columns. */
public final class Source {
  private final String name;
  private final String text;
  private int line = 1;
  private int lineStart;
  private int lineEnd;

  /** Drops a byte-order mark and turns CRLF and CR into LF. */
  public Source(String name, String text) {
    String unmarked = text.startsWith("\ufeff") ? text.substring(1) : text;
    this.name = name;
    this.text =
        unmarked.indexOf('\r') < 0 ? unmarked : unmarked.replace("\r\n", "\n").replace('\r', '\n');
    lineEnd = endOfLine(0);
  }

  /** Decodes UTF-16 of either order, UTF-8, or failing those Latin-1. */
  public static Source decode(String name, byte[] bytes) {
    if (bytes.length >= 2) {
      if ((bytes[0] == -2 && bytes[1] == -1) || (bytes[0] == 0 && bytes[1] != 0)) {
        return new Source(name, new String(bytes, StandardCharsets.UTF_16BE));
      }
      if ((bytes[0] == -1 && bytes[1] == -2) || (bytes[0] != 0 && bytes[1] == 0)) {
        return new Source(name, new String(bytes, StandardCharsets.UTF_16LE));
      }
    }
    String text = new String(bytes, StandardCharsets.UTF_8);
    boolean latin = text.indexOf('\ufffd') >= 0 && !text.startsWith("\ufeff");
    return new Source(name, latin ? new String(bytes, StandardCharsets.ISO_8859_1) : text);
  }

  /** Returns the name that diagnostics show. */
  public String name() {
    return name;
  }

  /** Returns the text. */
  public String text() {
    return text;
  }

  /** Returns an offset's line, in time that grows with the distance from the last one asked for. */
  int line(int offset) {
    while (offset < lineStart) {
      lineEnd = lineStart - 1;
      lineStart = text.lastIndexOf('\n', lineEnd - 1) + 1;
      line--;
    }
    while (offset > lineEnd && lineEnd < text.length()) {
      lineStart = lineEnd + 1;
      lineEnd = endOfLine(lineStart);
      line++;
    }
    return line;
  }

  /** Returns the offset of a position, or the fallback if that lies before it or is unknown. */
  int offset(Position position, int fallback) {
    int at = fallback - column(fallback) + 1;
    for (int number = line; number < position.line() && at < text.length(); number++) {
      at = endOfLine(at) + 1;
    }
    int found = at + position.column() - 1;
    return position.line() < line || found < fallback || found >= text.length() ? fallback : found;
  }

  int column(int offset) {
    line(offset);
    return offset - lineStart + 1;
  }

  int endOfLine(int offset) {
    int end = text.indexOf('\n', offset);
    return end < 0 ? text.length() : end;
  }

  /** Returns the first offset from this one that is in neither white space nor a comment. */
  int skipSpace(int offset) {
    int at = offset;
    while (at < text.length()) {
      char c = text.charAt(at);
      if (c == ' ' || c == '\n' || c == '\t') {
        at++;
      } else if (c != '/') {
        break;
      } else if (text.startsWith("//", at)) {
        at = endOfLine(at);
      } else if (text.startsWith("/*", at) && text.indexOf("*/", at + 2) >= 0) {
        at = text.indexOf("*/", at + 2) + 2;
      } else {
        break;
      }
    }
    return at;
  }

  Remark remark(int offset, String message) {
    return new Remark(
        name, line(offset), column(offset), message, text.substring(lineStart, lineEnd));
  }
}
