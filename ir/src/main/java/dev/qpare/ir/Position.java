package dev.qpare.ir;

import org.jspecify.annotations.Nullable;

/**
 * Where an operation stood in its source. Lines and columns count from 1, and 0 means unknown.
 *
 * @param line the line; blocks keep it below 2^24
 * @param column the column; blocks keep it below 256
 */
public record Position(int line, int column) {
  static int pack(int line, int column) {
    return line >>> 24 != 0 ? 0 : (line << 8) | (column >>> 8 != 0 ? 0 : column);
  }

  static Position unpack(int packed) {
    return new Position(packed >>> 8, packed & 0xff);
  }

  // Written out because a record's own methods take tens of milliseconds to link.
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Position that && line == that.line && column == that.column;
  }

  @Override
  public int hashCode() {
    return (31 * line) + column;
  }
}
