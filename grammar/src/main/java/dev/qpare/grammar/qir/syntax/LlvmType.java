package dev.qpare.grammar.qir.syntax;

import org.jspecify.annotations.Nullable;

/**
 * A type of LLVM.
 *
 * @param text its usual spelling
 * @param kind what sort of value it has
 * @param bits the width of a number
 * @param bytes the room that it takes in memory
 * @param element what an array holds, or a function returns
 */
public record LlvmType(String text, Kind kind, int bits, long bytes, @Nullable LlvmType element) {
  /** The sorts of types. */
  public enum Kind {
    VOID,
    INTEGER,
    REAL,
    POINTER,
    ARRAY,
    OTHER
  }

  public static final LlvmType VOID = new LlvmType("void", Kind.VOID, 0, 0, null);
  public static final LlvmType DOUBLE = new LlvmType("double", Kind.REAL, 64, 8, null);

  public static LlvmType integer(int bits) {
    int bytes = bits <= 8 ? 1 : bits <= 16 ? 2 : bits <= 32 ? 4 : 8;
    return new LlvmType("i" + bits, Kind.INTEGER, bits, bytes, null);
  }

  public static LlvmType pointer(String text) {
    return new LlvmType(text, Kind.POINTER, 64, 8, null);
  }

  public boolean is(Kind other) {
    return kind == other;
  }
}
