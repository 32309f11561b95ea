package dev.qpare.testkit;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Evaluates a classical expression. Every value is a double, and true is 1. */
final class Formula {
  private static final Pattern TOKEN =
      Pattern.compile("\"[01]+\"|[\\d.]+(e[-+]?\\d+)?|[\\p{L}_]\\w*|[=!<>]=|&&|\\|\\||\\S");
  private static final List<List<String>> LOOSEST_FIRST =
      List.of(
          List.of("||"),
          List.of("&&"),
          List.of("==", "!="),
          List.of("<", "<=", ">", ">="),
          List.of("+", "-"),
          List.of("*", "/", "%"));

  private final List<String> tokens = new ArrayList<>();
  private final Branch branch;
  private int at;

  private Formula(String text, Branch branch) {
    this.branch = branch;
    for (Matcher token = TOKEN.matcher(text); token.find(); ) {
      tokens.add(token.group());
    }
    tokens.add("");
  }

  static double value(String text, Branch branch) {
    Formula formula = new Formula(text, branch);
    double value = formula.binary(0);
    if (formula.at != formula.tokens.size() - 1) {
      throw new IllegalArgumentException("cannot evaluate " + text);
    }
    return value;
  }

  private double binary(int level) {
    if (level == LOOSEST_FIRST.size()) {
      return atom();
    }
    double left = binary(level + 1);
    while (LOOSEST_FIRST.get(level).contains(tokens.get(at))) {
      left = apply(tokens.get(at++), left, binary(level + 1));
    }
    return left;
  }

  private static double apply(String operator, double a, double b) {
    return switch (operator) {
      case "||" -> truth(a != 0 || b != 0);
      case "&&" -> truth(a != 0 && b != 0);
      case "==" -> truth(a == b);
      case "!=" -> truth(a != b);
      case "<" -> truth(a < b);
      case "<=" -> truth(a <= b);
      case ">" -> truth(a > b);
      case ">=" -> truth(a >= b);
      case "+" -> a + b;
      case "-" -> a - b;
      case "*" -> a * b;
      case "/" -> a / b;
      default -> a % b;
    };
  }

  private static double truth(boolean holds) {
    return holds ? 1 : 0;
  }

  private double atom() {
    String token = tokens.get(at++);
    if (token.startsWith("\"")) {
      return Integer.parseInt(token.replace("\"", ""), 2);
    }
    if (token.matches("[\\d.].*")) {
      return Double.parseDouble(token);
    }
    return switch (token) {
      case "(" -> closed();
      case "-" -> -atom();
      case "!" -> truth(atom() == 0);
      case "true" -> 1;
      case "false" -> 0;
      case "pi" -> Math.PI;
      case "sin" -> Math.sin(atom());
      case "cos" -> Math.cos(atom());
      case "arccos" -> Math.acos(atom());
      case "bool" -> truth(atom() != 0);
      case "uint", "int" -> cast(token.equals("int"));
      default -> branch.get(takes("[") ? token + "[" + (int) closed() + "]" : token);
    };
  }

  private double cast(boolean signed) {
    double range = Math.pow(2, takes("[") ? closed() : 64);
    double value = (long) atom();
    return signed && value >= range / 2 ? value - range : value;
  }

  private boolean takes(String token) {
    boolean found = tokens.get(at).equals(token);
    at += found ? 1 : 0;
    return found;
  }

  /** Reads an expression and the bracket after it. */
  private double closed() {
    double value = binary(0);
    at++;
    return value;
  }
}
