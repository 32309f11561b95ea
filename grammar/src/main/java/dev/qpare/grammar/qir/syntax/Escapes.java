package dev.qpare.grammar.qir.syntax;

import java.nio.charset.StandardCharsets;

/** Gives LLVM's names and strings one spelling, which is safe within any other text. */
public final class Escapes {
  private static final String HEX = "0123456789ABCDEF";

  private Escapes() {}

  /** Respells what stands between quotes: all but letters, digits and a few marks as escapes. */
  public static String plain(String quoted) {
    byte[] bytes = quoted.getBytes(StandardCharsets.UTF_8);
    StringBuilder text = new StringBuilder();
    int at = 0;
    while (at < bytes.length) {
      int c = bytes[at++] & 0xff;
      if (c == '\\' && at < bytes.length && bytes[at] == '\\') {
        at++;
      } else if (c == '\\' && at + 1 < bytes.length && isHex(bytes[at]) && isHex(bytes[at + 1])) {
        c = 16 * Character.digit(bytes[at], 16) + Character.digit(bytes[at + 1], 16);
        at += 2;
      }
      if (c < 0x80 && (Character.isLetterOrDigit(c) || "_.-$[]".indexOf(c) >= 0)) {
        text.append((char) c);
      } else {
        text.append('\\').append(HEX.charAt(c / 16)).append(HEX.charAt(c % 16));
      }
    }
    return text.toString();
  }

  private static boolean isHex(byte c) {
    return c > 0 && Character.digit(c, 16) >= 0;
  }

  /** Returns the number of bytes in a plain string. */
  public static long length(String plain) {
    return plain.length() - 2 * plain.chars().filter(c -> c == '\\').count();
  }

  /** Returns the name in a token, without its sigil and its quotes. */
  static String name(String token) {
    return token.startsWith("\"") ? plain(token.substring(1, token.length() - 1)) : token;
  }

  /** Returns how a function or a constant is named. */
  public static String global(String name) {
    return name.matches("[-a-zA-Z$._][-\\w$.]*|\\d+") ? "@" + name : "@\"" + name + "\"";
  }
}
