package dev.qpare.testkit;

import dev.qpare.testkit.Type.Kind;
import java.util.List;

/** OpenQASM 3's operators and built-in functions. */
final class Formula {
  private Formula() {}

  static Value unary(String operator, Value a) {
    return switch (operator) {
      case "!" -> Value.of(!a.isTrue());
      case "~" -> a.type().equals(Type.BOOL) ? unary("!", a) : Value.of(~a.integer()).as(a.type());
      default -> binary("-", Value.of(0), a);
    };
  }

  static Value binary(String operator, Value a, Value b) {
    boolean real = a.type().isReal() || b.type().isReal();
    double order = real ? a.number() - b.number() : Long.compare(a.whole(), b.whole());
    Type wider = a.type().width() >= b.type().width() ? a.type() : b.type();
    return switch (operator) {
      case "==" -> Value.of(order == 0);
      case "!=" -> Value.of(order != 0);
      case "<" -> Value.of(order < 0);
      case "<=" -> Value.of(order <= 0);
      case ">" -> Value.of(order > 0);
      case ">=" -> Value.of(order >= 0);
      case "&" -> Value.of(a.integer() & b.integer()).as(wider);
      case "|" -> Value.of(a.integer() | b.integer()).as(wider);
      case "^" -> Value.of(a.integer() ^ b.integer()).as(wider);
      case "<<" -> Value.of(a.integer() << b.integer()).as(a.type());
      case ">>" -> Value.of(a.integer() >> b.integer()).as(a.type());
      default -> real ? onReals(operator, a, b) : onIntegers(operator, a.whole(), b.whole());
    };
  }

  private static Value onIntegers(String operator, long a, long b) {
    return Value.of(
        switch (operator) {
          case "+" -> Math.addExact(a, b);
          case "-" -> Math.subtractExact(a, b);
          case "*" -> Math.multiplyExact(a, b);
          case "/" -> a / b;
          case "%" -> a % b;
          case "**" -> (long) Math.pow((double) a, (double) b);
          default -> throw new IllegalArgumentException("cannot evaluate " + operator);
        });
  }

  private static Value onReals(String operator, Value a, Value b) {
    Value result =
        Value.of(
            switch (operator) {
              case "+" -> a.number() + b.number();
              case "-" -> a.number() - b.number();
              case "*" -> a.number() * b.number();
              case "/" -> a.number() / b.number();
              case "%" -> a.number() % b.number();
              case "**" -> Math.pow(a.number(), b.number());
              default -> throw new IllegalArgumentException("cannot evaluate " + operator);
            });
    boolean mixed = a.type().kind() == Kind.FLOAT || b.type().kind() == Kind.FLOAT;
    boolean ratio = operator.equals("/") && b.type().isReal();
    return mixed || ratio ? result : result.as(a.type().isReal() ? a.type() : b.type());
  }

  static Value function(String name, List<Value> arguments) {
    Value a = arguments.get(0);
    return switch (name) {
      case "sin" -> Value.of(Math.sin(a.number()));
      case "cos" -> Value.of(Math.cos(a.number()));
      case "tan" -> Value.of(Math.tan(a.number()));
      case "arcsin" -> Value.of(Math.asin(a.number()));
      case "arccos" -> Value.of(Math.acos(a.number()));
      case "arctan" -> Value.of(Math.atan(a.number()));
      case "exp" -> Value.of(Math.exp(a.number()));
      case "log", "ln" -> Value.of(Math.log(a.number()));
      case "sqrt" -> Value.of(Math.sqrt(a.number()));
      case "floor" -> Value.of(Math.floor(a.number()));
      case "ceiling" -> Value.of(Math.ceil(a.number()));
      case "popcount" -> Value.of(Long.bitCount(a.integer()));
      case "mod" -> binary("%", a, arguments.get(1));
      case "pow" -> binary("**", a, arguments.get(1));
      case "rotl" -> rotated(a, arguments.get(1).integer());
      case "rotr" -> rotated(a, -arguments.get(1).integer());
      default -> throw new IllegalArgumentException("'" + name + "' is not a function");
    };
  }

  private static Value rotated(Value a, long left) {
    int width = a.type().width();
    int by = Math.floorMod(left, width);
    return Value.of((a.integer() << by) | (a.integer() >>> (width - by))).as(a.type());
  }
}
