package dev.qpare.grammar.qir.reading;

import dev.qpare.grammar.qir.syntax.Step;
import dev.qpare.ir.CircuitException;
import dev.qpare.ir.Expression;
import dev.qpare.ir.Expression.Binary;
import dev.qpare.ir.Expression.Cast;
import dev.qpare.ir.Expression.Unary;
import dev.qpare.ir.Operator;
import dev.qpare.ir.Type;
import java.util.List;

/** LLVM's arithmetic as expressions. A cast around each integer result gives it its width. */
final class Computations {
  private static final Expression TRUE = Expression.of(true);
  private static final Expression FALSE = Expression.of(false);

  private Computations() {}

  static Operator comparison(Step step) {
    String predicate = step.detail();
    boolean known =
        predicate.matches(
            step.opcode().equals("icmp") ? "eq|ne|[su][lg][te]" : "[ou](eq|ne|[lg][te])");
    return switch (known ? predicate.substring(predicate.length() - 2) : "") {
      case "eq" -> Operator.EQUAL;
      case "ne" -> Operator.UNEQUAL;
      case "lt" -> Operator.LESS;
      case "le" -> Operator.AT_MOST;
      case "gt" -> Operator.GREATER;
      case "ge" -> Operator.AT_LEAST;
      default -> throw new CircuitException("the comparison '" + predicate + "' is not supported");
    };
  }

  static Expression not(Expression truth) {
    return truth instanceof Unary unary && unary.operator() == Operator.NOT
        ? unary.operand()
        : new Unary(Operator.NOT, truth);
  }

  /** Returns the type of a step's value. */
  static Type typeOf(Step step) {
    return step.opcode().endsWith("cmp")
        ? Datum.BOOL
        : Datum.typeFor(step.opcode().equals("fneg") ? step.operands().get(0).type() : step.type());
  }

  /** Returns what a step computes. */
  static Expression of(Step step, List<Datum> operands) {
    Type type = Datum.typeFor(step.operands().get(0).type());
    boolean real = step.opcode().startsWith("f");
    if (real != type.equals(Datum.DOUBLE)) {
      throw unsupported(step);
    }
    Expression a = operands.get(0).as(type);
    if (operands.size() == 1) {
      return converted(step, a, type, typeOf(step));
    }
    Expression b = operands.get(1).as(type);
    if (step.opcode().equals("fcmp")) {
      return ordered(step, a, b);
    } else if (type.equals(Datum.BOOL)) {
      return logic(step, a, b);
    }
    boolean unsigned =
        step.opcode().startsWith("u")
            || step.opcode().equals("lshr")
            || step.detail().startsWith("u");
    Expression left = unsigned ? unsigned(a, type) : a;
    Expression right = unsigned && !step.opcode().equals("lshr") ? unsigned(b, type) : b;
    if (step.opcode().equals("icmp")) {
      return new Binary(comparison(step), left, right);
    }
    Expression value = new Binary(operator(step.opcode()), left, right);
    return real ? value : new Cast(type, value);
  }

  private static Operator operator(String opcode) {
    return switch (opcode) {
      case "add", "fadd" -> Operator.PLUS;
      case "sub", "fsub" -> Operator.MINUS;
      case "mul", "fmul" -> Operator.TIMES;
      case "sdiv", "udiv", "fdiv" -> Operator.DIVIDE;
      case "srem", "urem" -> Operator.REMAINDER;
      case "shl" -> Operator.SHIFT_LEFT;
      case "lshr", "ashr" -> Operator.SHIFT_RIGHT;
      case "and" -> Operator.BIT_AND;
      case "or" -> Operator.BIT_OR;
      default -> Operator.BIT_XOR;
    };
  }

  private static Expression unsigned(Expression value, Type type) {
    return new Cast(Type.of(Type.Kind.UINT, type.width()), value);
  }

  private static Expression converted(Step step, Expression a, Type from, Type to) {
    boolean truth = from.equals(Datum.BOOL);
    boolean toReal = to.equals(Datum.DOUBLE);
    return switch (step.opcode()) {
      case "fneg" -> new Unary(Operator.NEGATE, a);
      case "zext", "uitofp" -> new Cast(to, truth ? a : unsigned(a, from));
      case "sext", "sitofp" ->
          new Cast(
              to,
              truth ? new Unary(Operator.NEGATE, new Cast(toReal ? Datum.integer(64) : to, a)) : a);
      case "trunc" ->
          to.equals(Datum.BOOL)
              ? new Binary(
                  Operator.UNEQUAL,
                  new Cast(from, new Binary(Operator.BIT_AND, a, Expression.of(1))),
                  Expression.of(0))
              : new Cast(to, a);
      case "fptosi", "fptoui" -> {
        if (toReal || to.equals(Datum.BOOL)) {
          throw unsupported(step);
        }
        yield new Cast(to, step.opcode().equals("fptoui") ? unsigned(a, to) : a);
      }
      default -> throw unsupported(step);
    };
  }

  private static Expression logic(Step step, Expression a, Expression b) {
    Operator operator =
        switch (step.opcode()) {
          case "and", "mul" -> Operator.AND;
          case "or" -> Operator.OR;
          case "xor", "add", "sub" -> Operator.UNEQUAL;
          case "icmp" -> comparison(step);
          default -> throw unsupported(step);
        };
    boolean known = a.equals(TRUE) || a.equals(FALSE);
    Expression other = known ? b : a;
    Expression constant = known ? a : b;
    if (operator.isComparison() && operator != Operator.EQUAL && operator != Operator.UNEQUAL) {
      throw unsupported(step);
    } else if (!constant.equals(TRUE) && !constant.equals(FALSE)) {
      return new Binary(operator, a, b);
    }
    boolean neutral =
        constant.equals(TRUE) == (operator == Operator.AND || operator == Operator.EQUAL);
    return neutral ? other : operator.isComparison() ? not(other) : constant;
  }

  /** Of the IR's comparisons only {@code !=} holds for what is not a number. */
  private static Expression ordered(Step step, Expression a, Expression b) {
    Operator operator = comparison(step);
    boolean ordered = step.detail().startsWith("o");
    if (ordered != (operator == Operator.UNEQUAL)) {
      return new Binary(operator, a, b);
    }
    Expression apart =
        new Binary(
            Operator.OR, new Binary(Operator.LESS, a, b), new Binary(Operator.GREATER, a, b));
    return switch (operator) {
      case UNEQUAL -> apart;
      case EQUAL -> not(apart);
      case LESS -> not(new Binary(Operator.AT_LEAST, a, b));
      case AT_MOST -> not(new Binary(Operator.GREATER, a, b));
      case GREATER -> not(new Binary(Operator.AT_MOST, a, b));
      default -> not(new Binary(Operator.LESS, a, b));
    };
  }

  private static CircuitException unsupported(Step step) {
    return new CircuitException(
        "'" + step.opcode() + "' on " + step.operands().get(0).type().text() + " is not supported");
  }
}
