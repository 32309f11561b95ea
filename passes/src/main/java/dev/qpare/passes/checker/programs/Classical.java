package dev.qpare.passes.checker.programs;

import dev.qpare.ir.Block;
import dev.qpare.ir.Circuit;
import dev.qpare.ir.ControlFlow;
import dev.qpare.ir.Declaration;
import dev.qpare.ir.Instruction;
import dev.qpare.ir.Measure;
import dev.qpare.passes.checker.Primitives;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Evaluates the plainest conditions and ranges: integers and truth values, and nothing else. */
final class Classical {
  private static final Pattern CONSTANT =
      Pattern.compile("const (?:u?int|bool)(?: \\[ (\\d{1,2}) ])? \\w+ = (.*) ;");
  private static final Pattern RANGE = Pattern.compile(".*?\\bin ([\\[{]) (.*) [\\]}]");
  private static final List<Set<String>> LOOSEST_FIRST =
      List.of(
          Set.of("||"),
          Set.of("&&"),
          Set.of("==", "!="),
          Set.of("<", "<=", ">", ">="),
          Set.of("<<", ">>"),
          Set.of("+", "-"),
          Set.of("*", "/", "%"));
  private static final Set<String> SUBTLE = Set.of("/", "%", "<<", ">>", "**");
  private static final int MOST_WORDS = 400;

  private final List<String> words;
  private final Function<String, @Nullable Long> variables;
  private final boolean constant;
  private int at;
  private boolean understood = true;

  private Classical(
      List<String> words, Function<String, @Nullable Long> variables, boolean constant) {
    this.constant = constant;
    this.words = words;
    this.variables = variables;
  }

  /** The function gives the value of a name or of an element such as c[2], or null. */
  static OptionalLong value(String text, Function<String, @Nullable Long> variables) {
    return value(new Classical(KeptText.words(text), variables, false));
  }

  private static OptionalLong constant(String text, Map<String, Long> constants) {
    return value(new Classical(KeptText.words(text), constants::get, true));
  }

  private static OptionalLong value(Classical reader) {
    try {
      long value = reader.words.size() > MOST_WORDS ? reader.fail() : reader.binary(0);
      return reader.understood && reader.at == reader.words.size()
          ? OptionalLong.of(value)
          : OptionalLong.empty();
    } catch (ArithmeticException overflow) {
      return OptionalLong.empty();
    }
  }

  /** Returns the global integer constants that no other declaration may hide. */
  static Map<String, Long> constants(Circuit circuit) {
    Map<String, Long> constants = new HashMap<>();
    for (Declaration declaration : circuit.declarations()) {
      Matcher constant = CONSTANT.matcher(KeptText.normal(declaration.text()));
      if (declaration.keyword().equals("const") && constant.matches()) {
        int width = constant.group(1) == null ? 32 : Integer.parseInt(constant.group(1));
        constant(constant.group(2), constants).stream()
            .filter(value -> value >= 0 && Long.SIZE - Long.numberOfLeadingZeros(value) < width)
            .forEach(value -> constants.put(declaration.name(), value));
      }
    }
    if (!constants.isEmpty()) {
      constants.keySet().removeAll(declaredIn(circuit.body()));
    }
    return constants;
  }

  /** Returns every name that the statements may declare, and some more. */
  static Set<String> declaredIn(Block block) {
    Set<String> declared = new HashSet<>();
    Primitives.holds(block, instruction -> noteDeclared(instruction, declared));
    return declared;
  }

  /** A name that is being declared follows its type, which ends in a word or a bracket. */
  private static boolean noteDeclared(Instruction instruction, Set<String> declared) {
    List<String> words =
        instruction instanceof Measure ? List.of() : KeptText.words(KeptText.of(instruction));
    for (int i = 0; i < words.size(); i++) {
      if (i == 0
          ? words.size() > 1 && words.get(1).equals("in")
          : KeptText.isName(words.get(i - 1)) || Set.of("]", "/").contains(words.get(i - 1))) {
        declared.add(words.get(i));
      }
    }
    return false;
  }

  /** Returns how often a for loop runs, or -1 if that is not known. */
  static long rounds(ControlFlow loop, Map<String, Long> constants) {
    Matcher range = RANGE.matcher(KeptText.normal(loop.header()));
    if (loop.kind() != ControlFlow.Kind.FOR || !range.matches()) {
      return -1;
    }
    boolean set = range.group(1).equals("{");
    List<Long> values = new ArrayList<>();
    for (String part : range.group(2).split(set ? "," : ":", -1)) {
      OptionalLong value = constant(part, constants);
      if (value.isEmpty() || Math.abs((double) value.getAsLong()) > 1e18) {
        return -1;
      }
      values.add(value.getAsLong());
    }
    if (set) {
      return values.size();
    }
    long step = values.size() == 2 ? 1 : values.size() == 3 ? values.get(1) : 0;
    long span = values.get(values.size() - 1) - values.get(0);
    return step == 0 ? -1 : Math.max(0, Math.floorDiv(span, step) + 1);
  }

  private long binary(int level) {
    if (level == LOOSEST_FIRST.size()) {
      long base = atom();
      return takes("**") ? apply("**", base, binary(level)) : base;
    }
    long left = binary(level + 1);
    while (at < words.size() && LOOSEST_FIRST.get(level).contains(words.get(at))) {
      left = apply(words.get(at++), left, binary(level + 1));
    }
    return left;
  }

  private long apply(String operator, long a, long b) {
    // These depend on the types of variables, and on how negative values are rounded.
    if (SUBTLE.contains(operator) && (!constant || a < 0 || b < 0)) {
      return fail();
    }
    return switch (operator) {
      case "||" -> truth(a != 0 || b != 0);
      case "&&" -> truth(a != 0 && b != 0);
      case "==" -> truth(a == b);
      case "!=" -> truth(a != b);
      case "<" -> truth(a < b);
      case "<=" -> truth(a <= b);
      case ">" -> truth(a > b);
      case ">=" -> truth(a >= b);
      case "+" -> Math.addExact(a, b);
      case "-" -> Math.subtractExact(a, b);
      case "/" -> a % b == 0 ? a / b : fail();
      case "%" -> a % b;
      case "<<" -> Math.multiplyExact(a, power(2, b));
      case ">>" -> a / power(2, b);
      case "**" -> power(a, b);
      default -> Math.multiplyExact(a, b);
    };
  }

  private long power(long base, long exponent) {
    return exponent < Long.SIZE
        ? BigInteger.valueOf(base).pow((int) exponent).longValueExact()
        : fail();
  }

  private static long truth(boolean holds) {
    return holds ? 1 : 0;
  }

  private long atom() {
    String word = at < words.size() ? words.get(at++) : "";
    if (word.matches("\\d[\\d_]{0,17}")) {
      return Long.parseLong(word.replace("_", ""));
    } else if (word.matches("\"[01]{1,62}\"")) {
      return Long.parseLong(word.replace("\"", ""), 2);
    }
    return switch (word) {
      case "(" -> closedBy(")");
      case "-" -> Math.negateExact(atom());
      case "!" -> truth(atom() == 0);
      case "true" -> 1;
      case "false" -> 0;
      case "bool" -> truth(atom() != 0);
      case "int", "uint" -> cast(word.equals("int"));
      default -> {
        Long value = variables.apply(takes("[") ? word + "[" + closedBy("]") + "]" : word);
        yield value == null ? fail() : value;
      }
    };
  }

  private long cast(boolean signed) {
    long width = takes("[") ? closedBy("]") : 32;
    long value = atom();
    if (width < 1 || width > 62 || value >> width != 0) {
      return fail();
    }
    return signed && value >> (width - 1) != 0 ? value - (1L << width) : value;
  }

  private long closedBy(String bracket) {
    long value = binary(0);
    return takes(bracket) ? value : fail();
  }

  private boolean takes(String word) {
    boolean found = at < words.size() && words.get(at).equals(word);
    at += found ? 1 : 0;
    return found;
  }

  private long fail() {
    understood = false;
    return 0;
  }
}
