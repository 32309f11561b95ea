package dev.qpare.grammar.qasm;

import dev.qpare.ir.BlockBuilder;
import dev.qpare.ir.Gate;
import dev.qpare.ir.Measure;
import dev.qpare.ir.Register;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The fast route. It stops at the first statement that is not plain and valid. */
final class PlainStatements {
  private final Program program;
  private final String text;
  private final String[] words = new String[256];
  private int at;

  PlainStatements(Program program) {
    this.program = program;
    text = program.source.text();
  }

  /** Returns the offset of the first statement that it leaves to the grammar. */
  int readFrom(int offset) {
    at = offset;
    while (true) {
      int start = program.source.skipSpace(at);
      at = start;
      if (start == text.length() || !statement(start)) {
        return start;
      }
    }
  }

  private boolean statement(int start) {
    String word = word();
    Gate gate = Gate.named(word);
    if (gate != null) {
      return !program.gateNames.contains(word) && call(start, gate);
    }
    return switch (word) {
      case "OPENQASM" ->
          start == program.source.skipSpace(0) && take(program.version3 ? " 3.0;" : " 2.0;");
      case "include" -> take(" \"qelib1.inc\";") || take(" \"stdgates.inc\";");
      case "qreg", "creg" -> !program.version3 && register(start, word.equals("qreg"));
      case "measure" -> measure(start);
      default -> false;
    };
  }

  private boolean register(int start, boolean quantum) {
    String name = word();
    int size = index();
    if (name.isEmpty() || size <= 0 || !take(';')) {
      return false;
    }
    program.declare(start, Register.of(name, size), quantum);
    return true;
  }

  private boolean measure(int start) {
    int wire = wire();
    skipBlanks();
    Program.Span bits = take("->") ? program.registers.get(word()) : null;
    int index = index();
    if (wire < 0
        || bits == null
        || bits.first() >= 0
        || !holds(bits.register(), index)
        || !take(';')) {
      return false;
    }
    program.count(start, 1);
    program.bodyAt(start).append(new Measure(bits.register().element(index)), List.of(), wire);
    return true;
  }

  private static boolean holds(Register register, int index) {
    return !register.scalar() && index >= 0 && index < register.size();
  }

  private boolean call(int start, Gate gate) {
    Quantity angle = gate.angleCount() == 1 && take('(') ? angle() : null;
    if (gate.qubitCount() > 3 || (gate.angleCount() > 0 && (angle == null || !take(')')))) {
      return false;
    }
    int arity = gate.qubitCount();
    int a = wire();
    int b = arity < 2 ? Integer.MAX_VALUE : take(',') ? wire() : -1;
    int c = arity < 3 ? Integer.MAX_VALUE - 1 : take(',') ? wire() : -1;
    if ((a | b | c) < 0 || a == b || a == c || b == c || !take(';')) {
      return false;
    }
    program.count(start, 1);
    BlockBuilder body = program.bodyAt(start);
    if (angle != null) {
      body.append(
          gate,
          List.of(angle.angle().snapped(program.options.tolerance())),
          Arrays.copyOf(new int[] {a, b, c}, arity));
    } else if (arity == 1) {
      body.append(gate, a);
    } else if (arity == 2) {
      body.append(gate, a, b);
    } else {
      body.append(gate, a, b, c);
    }
    return true;
  }

  /** Reads a product such as {@code -3*pi/4}. */
  private @Nullable Quantity angle() {
    try {
      Quantity product = factor();
      while (product != null) {
        boolean divides = take('/');
        if (!divides && !take('*')) {
          break;
        }
        Quantity next = factor();
        if (next == null || (divides && product.integer() && next.integer())) {
          return null;
        }
        product = divides ? product.over(next) : product.times(next);
      }
      return product;
    } catch (ArithmeticException | NumberFormatException e) {
      return null;
    }
  }

  private @Nullable Quantity factor() {
    boolean negative = take('-');
    int start = at;
    while (isDigit(peek()) || peek() == '.') {
      at++;
    }
    String digits = text.substring(start, at);
    if (digits.length() > Math.min(30, program.options.limits().digits())
        || (digits.isEmpty() && !word().equals("pi"))) {
      return null;
    }
    Quantity value =
        digits.isEmpty()
            ? Quantity.PI
            : digits.contains(".")
                ? Quantity.ofDecimal(digits)
                : Quantity.of(new BigInteger(digits));
    return negative ? value.negate() : value;
  }

  private int wire() {
    Program.Span span = program.registers.get(word());
    int index = index();
    return span == null || span.first() < 0 || !holds(span.register(), index)
        ? -1
        : span.first() + index;
  }

  private int index() {
    if (!take('[') || !isDigit(peek())) {
      return -1;
    }
    int value = 0;
    while (isDigit(peek()) && value < 100_000_000) {
      value = 10 * value + (text.charAt(at++) - '0');
    }
    return take(']') ? value : -1;
  }

  /** Reads a name, reusing the string of an earlier one so that a line allocates nothing. */
  private String word() {
    skipBlanks();
    int start = at;
    int hash = 0;
    for (char c = peek();
        Character.isLetter(c) || c == '_' || (at > start && isDigit(c));
        c = peek()) {
      hash = 31 * hash + c;
      at++;
    }
    String known = words[hash & 255];
    if (known == null || known.length() != at - start || !text.startsWith(known, start)) {
      known = text.substring(start, at);
      words[hash & 255] = known;
    }
    return known;
  }

  private boolean take(char expected) {
    skipBlanks();
    boolean found = peek() == expected;
    at += found ? 1 : 0;
    return found;
  }

  private boolean take(String expected) {
    boolean found = text.startsWith(expected, at);
    at += found ? expected.length() : 0;
    return found;
  }

  private void skipBlanks() {
    while (peek() == ' ') {
      at++;
    }
  }

  private char peek() {
    return at < text.length() ? text.charAt(at) : '\0';
  }

  private static boolean isDigit(char c) {
    return c >= '0' && c <= '9';
  }
}
