package dev.qpare.ir;

import dev.qpare.ir.Type.Kind;

/** The operators of OpenQASM 3, loosest first. */
public enum Operator {
  /** Joins two registers. */
  CONCATENATE("++", 0),
  /** Evaluates its right side only if the left is false. */
  OR("||", 1),
  /** Evaluates its right side only if the left is true. */
  AND("&&", 2),
  BIT_OR("|", 3),
  BIT_XOR("^", 4),
  BIT_AND("&", 5),
  EQUAL("==", 6),
  UNEQUAL("!=", 6),
  LESS("<", 7),
  AT_MOST("<=", 7),
  GREATER(">", 7),
  AT_LEAST(">=", 7),
  SHIFT_LEFT("<<", 8),
  SHIFT_RIGHT(">>", 8),
  PLUS("+", 9),
  MINUS("-", 9),
  TIMES("*", 10),
  /** Drops the fraction if both sides are integers. */
  DIVIDE("/", 10),
  REMAINDER("%", 10),
  NEGATE("-", 11),
  NOT("!", 11),
  COMPLEMENT("~", 11),
  POWER("**", 12);

  private final String symbol;
  final int precedence;

  Operator(String symbol, int precedence) {
    this.symbol = symbol;
    this.precedence = precedence;
  }

  /** Returns how it is written. */
  public String symbol() {
    return symbol;
  }

  /** Returns whether it takes one operand. */
  public boolean isUnary() {
    return precedence == NOT.precedence;
  }

  /** Returns whether it compares its two operands. */
  public boolean isComparison() {
    return precedence == EQUAL.precedence || precedence == LESS.precedence;
  }

  /** Returns whether it works on the bits of its operands. */
  public boolean isBitwise() {
    return this == COMPLEMENT
        || precedence == SHIFT_LEFT.precedence
        || (precedence >= BIT_OR.precedence && precedence <= BIT_AND.precedence);
  }

  /** Returns the type of the result; a unary operator has its operand on both sides. */
  Type resultOf(Type left, Type right) {
    if (isComparison() || this == AND || this == OR || this == NOT) {
      return Type.of(Kind.BOOL);
    } else if (this == CONCATENATE) {
      return left.is(Kind.ARRAY) ? Type.of(Kind.UNKNOWN) : joined(left, right);
    } else if (isBitwise()) {
      return left.is(Kind.INT) && precedence != SHIFT_LEFT.precedence ? right : left;
    } else if (left.is(Kind.UNKNOWN) || right.is(Kind.UNKNOWN)) {
      return Type.of(Kind.UNKNOWN);
    } else if (left.isTime() || right.isTime()) {
      return Type.of(this == DIVIDE && right.isTime() ? Kind.FLOAT : Kind.DURATION);
    } else if (left.is(Kind.COMPLEX) || right.is(Kind.COMPLEX)) {
      return Type.of(Kind.COMPLEX);
    }
    boolean real = left.is(Kind.FLOAT) || right.is(Kind.FLOAT);
    if (this == DIVIDE && left.is(Kind.ANGLE) && right.is(Kind.ANGLE)) {
      return Type.of(Kind.UINT, left.width());
    } else if ((left.is(Kind.ANGLE) || right.is(Kind.ANGLE)) && !real) {
      return left.is(Kind.ANGLE) ? left : right;
    }
    return Type.of(real ? Kind.FLOAT : Kind.INT);
  }

  private static Type joined(Type left, Type right) {
    boolean sized = left.width() != Type.UNSIZED && right.width() != Type.UNSIZED;
    return sized || left.is(Kind.QUBIT)
        ? Type.of(left.kind(), sized ? left.width() + right.width() : Type.UNSIZED)
        : Type.of(Kind.UNKNOWN);
  }
}
