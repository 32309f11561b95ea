package dev.qpare.grammar.qasm;

import dev.qpare.grammar.names.Library;
import dev.qpare.ir.Angle;
import dev.qpare.ir.BlockBuilder;
import dev.qpare.ir.Expression;
import dev.qpare.ir.Gate;
import dev.qpare.ir.Measure;
import dev.qpare.ir.Register;
import dev.qpare.ir.Variable;
import dev.qpare.ir.evaluation.Quantity;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The fast route. It stops at the first statement that is not plain and valid. */
final class PlainStatements {
  private static final int WINDOW = 1 << 14;
  private static final int LONGEST_STATEMENT = 512;

  /** A name, and what it meant when the grammar had read so many statements. */
  private static final class Word {
    final String text;
    final char[] letters;
    @Nullable Gate gate;
    Program.@Nullable Span register;
    int age = -1;
    boolean noted;

    Word(String text) {
      this.text = text;
      letters = text.toCharArray();
    }
  }

  private final Program program;
  private final String text;
  private final Word[] words = new Word[256];
  // The text from the offset base on, then a NUL. A statement that runs past it is not plain.
  private final char[] window = new char[WINDOW + 1];
  private int base = -WINDOW;
  private int at;
  private int age;

  PlainStatements(Program program) {
    this.program = program;
    text = program.source.text();
  }

  /** Returns the offset of the first statement that it leaves to the grammar. */
  int readFrom(int offset) {
    age++;
    for (int start = offset; ; start = base + at) {
      start = program.source.skipSpace(start);
      if (start - base > WINDOW - LONGEST_STATEMENT) {
        base = start;
        int length = Math.min(WINDOW, text.length() - start);
        text.getChars(start, start + length, window, 0);
        window[length] = 0;
      }
      at = start - base;
      if (!statement(start)) {
        return start;
      }
      at += window[at] == '\n' ? 1 : 0;
    }
  }

  private boolean statement(int start) {
    Word word = word();
    if (word.gate != null) {
      if (!word.noted && !program.isGlobal(word.text)) {
        word.noted = true;
        program.habits.undefined.add(word.text);
      }
      return call(start, word.gate);
    }
    return switch (word.text) {
      case "OPENQASM" ->
          start == program.source.skipSpace(0) && take(program.version3 ? " 3.0;" : " 2.0;");
      case "include" -> include(Library.QELIB1) || include(Library.STDGATES);
      case "qreg", "creg" -> !program.version3 && register(start, word.text.equals("qreg"));
      case "measure" -> !program.mayRedefine("measure") && measure(start);
      default -> false;
    };
  }

  private boolean include(Library library) {
    boolean found = take(" \"" + library.file() + "\";");
    if (found) {
      program.habits.includes.add(library);
    }
    return found;
  }

  private boolean register(int start, boolean quantum) {
    String name = word().text;
    int size = index();
    if (name.isEmpty() || size <= 0 || !take(';')) {
      return false;
    }
    program.declare(start, Register.of(name, size), quantum);
    age++;
    return true;
  }

  private boolean measure(int start) {
    int wire = wire();
    skipBlanks();
    Program.Span bits = take("->") ? word().register : null;
    int index = index();
    if (wire < 0
        || bits == null
        || bits.first() >= 0
        || !holds(bits.register(), index)
        || !take(';')) {
      return false;
    }
    program.count(start, 1);
    Measure measure = new Measure(Expression.Index.of(Variable.of(bits.register()), index));
    program.bodyAt(start).append(measure, List.of(), wire);
    return true;
  }

  private static boolean holds(Register register, int index) {
    return !register.scalar() && index >= 0 && index < register.size();
  }

  private boolean call(int start, Gate gate) {
    List<Angle> angles = gate.angleCount() == 0 ? List.of() : angles(start, gate.angleCount());
    if (gate.qubitCount() > 3 || angles == null) {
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
    if (gate.angleCount() > 0) {
      body.append(gate, angles, Arrays.copyOf(new int[] {a, b, c}, arity));
    } else if (arity == 1) {
      body.append(gate, a);
    } else if (arity == 2) {
      body.append(gate, a, b);
    } else {
      body.append(gate, a, b, c);
    }
    return true;
  }

  private @Nullable List<Angle> angles(int start, int count) {
    Angle[] angles = new Angle[count];
    for (int i = 0; i < count; i++) {
      Quantity value = take(i == 0 ? '(' : ',') ? angle() : null;
      if (value == null) {
        return null;
      }
      angles[i] = program.snap(start, value.angle(), 1);
    }
    return take(')') ? List.of(angles) : null;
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
    boolean decimal = false;
    for (; isDigit(window[at]) || window[at] == '.'; at++) {
      decimal |= window[at] == '.';
    }
    // Only small negative exponents, which cannot run into any limit.
    if (at > start && window[at] == 'e' && window[at + 1] == '-' && isDigit(window[at + 2])) {
      at += isDigit(window[at + 3]) ? 4 : 3;
      decimal = true;
    }
    String digits = new String(window, start, at - start);
    if (digits.length() > Math.min(30, program.options.limits().digits())
        || (digits.isEmpty() && (!word().text.equals("pi") || program.isGlobal("pi")))) {
      return null;
    }
    Quantity value =
        digits.isEmpty()
            ? Quantity.PI
            : decimal
                ? Quantity.ofDecimal(Double.parseDouble(digits))
                : Quantity.of(new BigInteger(digits));
    return negative ? value.negate() : value;
  }

  private int wire() {
    Program.Span span = word().register;
    int index = index();
    return span == null || span.first() < 0 || !holds(span.register(), index)
        ? -1
        : span.first() + index;
  }

  private int index() {
    if (!take('[') || !isDigit(window[at])) {
      return -1;
    }
    int value = 0;
    while (isDigit(window[at]) && value < 100_000_000) {
      value = 10 * value + (window[at++] - '0');
    }
    return take(']') ? value : -1;
  }

  /** Reads a name, reusing an earlier one so that a line allocates and looks up nothing. */
  private Word word() {
    skipBlanks();
    int start = at;
    int end = start;
    int hash = 0;
    for (char c = window[end];
        (c >= 'a' && c <= 'z') || (end > start && isDigit(c)) || c == '_' || Character.isLetter(c);
        c = window[++end]) {
      hash = 31 * hash + c;
    }
    at = end;
    Word word = words[hash & 255];
    if (word == null || !spells(word.letters, start, end)) {
      word = new Word(new String(window, start, end - start));
      words[hash & 255] = word;
    }
    if (word.age != age) {
      word.age = age;
      word.gate = program.mayRedefine(word.text) ? null : Gate.named(word.text);
      word.register = program.registers.get(word.text);
    }
    return word;
  }

  private boolean spells(char[] letters, int start, int end) {
    boolean same = letters.length == end - start;
    for (int i = 0; same && i < letters.length; i++) {
      same = letters[i] == window[start + i];
    }
    return same;
  }

  private boolean take(char expected) {
    skipBlanks();
    boolean found = window[at] == expected;
    at += found ? 1 : 0;
    return found;
  }

  private boolean take(String expected) {
    boolean found = at + expected.length() < WINDOW && text.startsWith(expected, base + at);
    at += found ? expected.length() : 0;
    return found;
  }

  private void skipBlanks() {
    while (window[at] == ' ') {
      at++;
    }
  }

  private static boolean isDigit(char c) {
    return c >= '0' && c <= '9';
  }
}
