package dev.qpare.testkit;

import dev.qpare.testkit.Syntax.Expression;
import dev.qpare.testkit.Syntax.TypeName;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;

/** Parses expressions and types, by the precedence table of the OpenQASM 3 specification. */
final class ExpressionParser {
  static final Set<String> TYPES = Set.of("bool", "bit", "int", "uint", "float", "angle", "qubit");

  private static final List<List<String>> LOOSEST_FIRST =
      Arrays.stream("++,||,&&,|,^,&,== !=,< <= > >=,<< >>,+ -,* / %".split(",", -1))
          .map(level -> List.of(level.split(" ", -1)))
          .toList();

  private final Tokens tokens;
  private final Outline outline;
  private boolean reals;

  ExpressionParser(Tokens tokens, Outline outline) {
    this.tokens = tokens;
    this.outline = outline;
  }

  Expression expression() {
    return tokens.take("measure") ? new Syntax.Measurement(operand()) : binary(0);
  }

  /** Parses a gate's angle in OpenQASM 2, where all numbers are real and {@code ^} is a power. */
  Expression realExpression() {
    reals = true;
    Expression expression = binary(0);
    reals = false;
    return expression;
  }

  /** Parses what a gate acts on, or what is assigned to. */
  Expression operand() {
    return indexed(tokens.peek().startsWith("<") ? atom() : new Syntax.Name(tokens.next()));
  }

  /** Parses a set in braces, a range in brackets, or an expression. */
  Expression loopValues() {
    if (!tokens.take("[")) {
      return selection(false);
    }
    Expression range = selection(true);
    tokens.expect("]");
    return range;
  }

  TypeName type() {
    String keyword = tokens.next();
    if (!TYPES.contains(keyword)) {
      throw new IllegalArgumentException("cannot interpret the type " + keyword);
    }
    return sized(keyword);
  }

  TypeName sized(String keyword) {
    return new TypeName(keyword, tokens.take("[") ? closedBy("]") : null);
  }

  Expression closedBy(String bracket) {
    Expression expression = expression();
    tokens.expect(bracket);
    return expression;
  }

  /** Parses items between commas, and the token after them. */
  <T> List<T> list(Supplier<T> item, String end) {
    List<T> items = new ArrayList<>();
    while (!tokens.take(end)) {
      items.add(item.get());
      if (!tokens.peek().equals(end)) {
        tokens.expect(",");
      }
    }
    return items;
  }

  private Expression binary(int level) {
    if (level == LOOSEST_FIRST.size()) {
      return unary();
    }
    int start = tokens.position();
    Expression left = binary(level + 1);
    while (LOOSEST_FIRST.get(level).contains(tokens.peek())) {
      left = new Syntax.Binary(tokens.next(), left, binary(level + 1));
      // To the grammar, registers joined by ++ are a list and no expression.
      left = level == 0 ? left : found(start, left);
    }
    return left;
  }

  private Expression unary() {
    int start = tokens.position();
    if (List.of("-", "!", "~").contains(tokens.peek())) {
      return found(start, new Syntax.Unary(tokens.next(), unary()));
    }
    Expression base = found(start, indexed(atom()));
    return tokens.take(reals ? "^" : "**")
        ? found(start, new Syntax.Binary("**", base, unary()))
        : base;
  }

  private Expression found(int start, Expression expression) {
    outline.expressions.add(new Outline.Span(start, tokens.position()));
    return expression;
  }

  private Expression indexed(Expression base) {
    Expression result = base;
    while (tokens.take("[")) {
      result = new Syntax.Index(result, selection(true));
      tokens.expect("]");
    }
    return result;
  }

  private Expression selection(boolean inBrackets) {
    if (tokens.take("{")) {
      return new Syntax.Listed(list(this::expression, "}"));
    }
    Expression first = tokens.peek().equals(":") ? null : expression();
    if (first != null && !(inBrackets && tokens.peek().equals(":"))) {
      return first;
    }
    tokens.expect(":");
    Expression second = tokens.peek().equals("]") ? null : expression();
    return second != null && tokens.take(":")
        ? new Syntax.Range(first, second, tokens.peek().equals("]") ? null : expression())
        : new Syntax.Range(first, Syntax.ONE, second);
  }

  private Expression atom() {
    if (TYPES.contains(tokens.peek())) {
      TypeName type = type();
      tokens.expect("(");
      return new Syntax.Cast(type, closedBy(")"));
    }
    String token = tokens.next();
    if (token.equals("(")) {
      return closedBy(")");
    } else if (token.startsWith("<qubit")) {
      String[] positions = token.replaceAll("[^\\d,]", "").split(",", -1);
      return new Syntax.Operands(
          Arrays.stream(positions).map(Integer::valueOf).toList(), token.startsWith("<qubit "));
    } else if (token.equals("true") || token.equals("false")) {
      return new Syntax.Literal(Value.of(token.equals("true")));
    } else if (Tokens.isWord(token) || token.startsWith("$")) {
      return tokens.take("(")
          ? new Syntax.Call(token, list(this::expression, ")"))
          : new Syntax.Name(token);
    }
    return new Syntax.Literal(literal(token.replace("_", "")));
  }

  private Value literal(String text) {
    int radix =
        text.length() < 3 || text.charAt(0) != '0'
            ? 10
            : switch (text.charAt(1)) {
              case 'x', 'X' -> 16;
              case 'o' -> 8;
              case 'b', 'B' -> 2;
              default -> 10;
            };
    if (text.startsWith("\"")) {
      String digits = text.replace("\"", "");
      return Value.of(Long.parseLong(digits, 2)).as(Type.bits(digits.length()));
    } else if (radix != 10) {
      return Value.of(Long.parseLong(text.substring(2), radix));
    } else if (!Character.isDigit(text.charAt(0)) && text.charAt(0) != '.') {
      throw tokens.unexpected("an expression in place of '" + text + "'");
    }
    return reals || !text.chars().allMatch(Character::isDigit)
        ? Value.of(Double.parseDouble(text))
        : Value.of(Long.parseLong(text));
  }
}
