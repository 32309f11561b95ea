package dev.qpare.grammar.qir.syntax;

import java.util.Arrays;
import java.util.List;

/** Tells LLVM's files from others. Every input comes by here, so it loads nothing else. */
public final class LlvmText {
  private static final List<String> OPENINGS =
      List.of(
          "%",
          "!",
          "define ",
          "declare ",
          "attributes #",
          "target triple",
          "target datalayout",
          "source_filename");
  private static final byte[] BITCODE = {'B', 'C', (byte) 0xc0, (byte) 0xde};
  private static final byte[] WRAPPER = {(byte) 0xde, (byte) 0xc0, 0x17, 0x0b};

  private LlvmText() {}

  /** Returns whether a text is LLVM's, by what stands at its first word. */
  public static boolean opens(String text, int start) {
    if (text.startsWith(";", start) || text.startsWith("@", start)) {
      // So may an annotation of OpenQASM.
      return text.contains("define ") && text.contains("ret ");
    }
    for (String opening : OPENINGS) {
      if (text.startsWith(opening, start)) {
        return true;
      }
    }
    return false;
  }

  /** Returns whether a file is bitcode, bare or in its wrapper. */
  public static boolean isBitcode(byte[] bytes) {
    byte[] magic = Arrays.copyOf(bytes, BITCODE.length);
    return Arrays.equals(magic, BITCODE) || Arrays.equals(magic, WRAPPER);
  }
}
