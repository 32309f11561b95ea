package dev.qpare.testkit;

import java.util.ArrayList;
import java.util.List;

/** Where the parser found things, as positions of tokens, for those who rewrite a text. */
final class Outline {
  /** From the first token up to, but without, the end. */
  record Span(int start, int end) {
    boolean holds(int position) {
      return start <= position && position < end;
    }
  }

  /** A declared name, and the whole of the statement that declares it. */
  record Binder(int name, Span statement, boolean isParameter) {}

  final List<Span> expressions = new ArrayList<>();

  /** The statements of the file and of its blocks in braces, but for those of gates. */
  final List<Span> statements = new ArrayList<>();

  /** The file, and each body with or without braces. */
  final List<Span> scopes = new ArrayList<>();

  final List<Binder> binders = new ArrayList<>();
}
