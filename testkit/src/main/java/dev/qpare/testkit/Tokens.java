package dev.qpare.testkit;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A cursor over OpenQASM's tokens. A pragma or an annotation is one token, with its line. */
final class Tokens {
  private static final Pattern TOKEN =
      Pattern.compile(
          String.join(
              "|",
              "(?<skipped>\\s+|//.*|/\\*(?s:.*?)\\*/)",
              "(?:#?pragma\\b|@[\\p{L}_]).*",
              "<qubits? [\\d,]+>",
              "\"[^\"]*\"",
              "0[xX][\\p{XDigit}_]+|0[bBo][\\d_]+",
              "(?:\\d[\\d_]*\\.?[\\d_]*|\\.\\d[\\d_]*)(?:[eE][-+]?\\d+)?",
              "\\$\\d+|[\\p{L}_][\\p{L}\\w]*",
              "->|\\+\\+|&&|\\|\\||(?:\\*\\*|<<|>>|[-+*/%&|^<>=!])=?|\\S"));

  private final List<String> all;
  private int at;

  Tokens(String text) {
    all = split(text);
  }

  static List<String> split(String text) {
    List<String> tokens = new ArrayList<>();
    for (Matcher token = TOKEN.matcher(text); token.find(); ) {
      if (token.start("skipped") < 0) {
        tokens.add(token.group());
      }
    }
    return tokens;
  }

  static boolean isWord(String token) {
    return !token.isEmpty()
        && (Character.isLetter(token.charAt(0)) || token.charAt(0) == '_')
        && !isLine(token);
  }

  /** Returns whether the token is a pragma or an annotation. */
  static boolean isLine(String token) {
    return token.startsWith("#pragma")
        || token.startsWith("pragma ")
        || (token.startsWith("@") && token.length() > 1);
  }

  int position() {
    return at;
  }

  boolean ended() {
    return at == all.size();
  }

  String peek() {
    return peek(0);
  }

  /** Returns a later token, or the empty string past the end. */
  String peek(int ahead) {
    return at + ahead < all.size() ? all.get(at + ahead) : "";
  }

  String next() {
    if (ended()) {
      throw unexpected("more");
    }
    return all.get(at++);
  }

  boolean take(String token) {
    boolean found = peek().equals(token);
    at += found ? 1 : 0;
    return found;
  }

  void expect(String token) {
    if (!take(token)) {
      throw unexpected("'" + token + "'");
    }
  }

  String word() {
    if (!isWord(peek())) {
      throw unexpected("a name");
    }
    return next();
  }

  void skipPast(String token) {
    while (!take(token)) {
      next();
    }
  }

  IllegalArgumentException unexpected(String wanted) {
    String before = String.join(" ", all.subList(Math.max(0, at - 12), at));
    return new IllegalArgumentException(
        "expected " + wanted + ", not '" + peek() + "', after: " + before);
  }
}
