package dev.qpare.ir.evaluation;

import dev.qpare.ir.Angle;
import dev.qpare.ir.BuiltIn;
import dev.qpare.ir.Expression;
import dev.qpare.ir.Operator;
import dev.qpare.ir.Rational;
import dev.qpare.ir.Type;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The operators, casts and built-in functions of OpenQASM on known values. Null leaves an
 * expression to run time, which is also the answer wherever tools disagree.
 */
final class Arithmetic {
  private static final int WIDEST = 1000;
  private static final int DOUBLE_BITS = 64;
  private static final double CLOSE = 1e-12;

  private Arithmetic() {}

  static @Nullable Quantity unary(Operator operator, Quantity value) {
    BigInteger whole = value.integer() ? value.whole() : null;
    return switch (operator) {
      case NEGATE -> isAngle(value) ? asAngle(value.negate(), value.width()) : value.negate();
      case NOT -> value.isSymbolic() ? null : Quantity.of(value.doubleValue() == 0);
      default -> whole == null ? null : masked(whole.not(), value.width());
    };
  }

  static @Nullable Quantity binary(Operator operator, Quantity left, Quantity right) {
    if (isAngle(left) || isAngle(right)) {
      return onAngles(operator, left, right);
    }
    return switch (operator) {
      case PLUS -> left.plus(right);
      case MINUS -> left.plus(right.negate());
      case TIMES -> left.times(right);
      case DIVIDE -> quotient(left, right);
      case CONCATENATE -> null;
      case POWER -> left.power(right);
      case REMAINDER -> remainder(left, right);
      case SHIFT_LEFT, SHIFT_RIGHT, BIT_AND, BIT_OR, BIT_XOR -> bitwise(operator, left, right);
      default -> left.isSymbolic() || right.isSymbolic() ? null : compared(operator, left, right);
    };
  }

  private static Quantity quotient(Quantity left, Quantity right) {
    BigInteger top = left.integer() ? left.whole() : null;
    BigInteger bottom = right.integer() ? right.whole() : null;
    return top == null || bottom == null || bottom.signum() == 0
        ? left.over(right)
        : Quantity.of(top.divide(bottom));
  }

  /** Returns whether a double holds the value exactly, and any small sum that leads to it. */
  private static boolean isDyadic(Quantity value) {
    Rational exact = value.exact();
    return exact != null && exact.denominator().bitCount() == 1;
  }

  private static @Nullable Quantity compared(Operator operator, Quantity left, Quantity right) {
    Rational difference = left.plus(right.negate()).exact();
    // Decimals compare as the doubles that they stand for.
    double order =
        left.integer() && right.integer() && difference != null
            ? difference.signum()
            : left.doubleValue() - right.doubleValue();
    if (operator.isComparison()
        && Math.abs(order) <= CLOSE * Math.abs(left.doubleValue())
        && !(isDyadic(left) && isDyadic(right))) {
      // Rounding would decide.
      return null;
    }
    return Quantity.of(
        switch (operator) {
          case LESS -> order < 0;
          case AT_MOST -> order <= 0;
          case GREATER -> order > 0;
          case AT_LEAST -> order >= 0;
          case EQUAL -> order == 0;
          case UNEQUAL -> order != 0;
          case AND -> left.doubleValue() != 0 && right.doubleValue() != 0;
          default -> left.doubleValue() != 0 || right.doubleValue() != 0;
        });
  }

  private static @Nullable Quantity remainder(Quantity left, Quantity right) {
    if (left.isSymbolic() || right.isSymbolic()) {
      return null;
    }
    if (right.doubleValue() == 0) {
      throw new ArithmeticException("division by zero");
    }
    if (left.doubleValue() < 0 || right.doubleValue() < 0) {
      return null;
    }
    BigInteger top = left.whole();
    BigInteger bottom = right.whole();
    return top != null && bottom != null && left.integer() && right.integer()
        ? Quantity.of(top.mod(bottom))
        : Quantity.of(left.doubleValue() % right.doubleValue());
  }

  private static @Nullable Quantity bitwise(Operator operator, Quantity left, Quantity right) {
    BigInteger a = left.integer() ? left.whole() : null;
    BigInteger b = right.integer() ? right.whole() : null;
    if (a == null || b == null) {
      return null;
    }
    if (operator == Operator.SHIFT_LEFT || operator == Operator.SHIFT_RIGHT) {
      return b.signum() < 0 || b.compareTo(BigInteger.valueOf(WIDEST)) > 0
          ? null
          : masked(
              a.shiftLeft(operator == Operator.SHIFT_LEFT ? b.intValue() : -b.intValue()),
              left.width());
    }
    BigInteger result =
        operator == Operator.BIT_AND ? a.and(b) : operator == Operator.BIT_OR ? a.or(b) : a.xor(b);
    return masked(result, left.width() == right.width() ? left.width() : 0);
  }

  static Quantity masked(BigInteger value, int width) {
    BigInteger kept = width == 0 ? value : value.mod(BigInteger.ONE.shiftLeft(width));
    return Quantity.of(kept).as(Quantity.Kind.INTEGER, width);
  }

  private static boolean isAngle(Quantity value) {
    return value.kind() == Quantity.Kind.ANGLE;
  }

  private static @Nullable Quantity onAngles(Operator operator, Quantity left, Quantity right) {
    int width = isAngle(left) ? left.width() : right.width();
    boolean alike = isAngle(left) && isAngle(right) && left.width() == right.width();
    if (alike && (operator == Operator.PLUS || operator == Operator.MINUS)) {
      return asAngle(left.plus(operator == Operator.PLUS ? right : right.negate()), width);
    }
    if (operator == Operator.TIMES && (left.integer() || right.integer())) {
      return asAngle(left.times(right), width);
    }
    if (operator == Operator.DIVIDE && right.integer() && right.doubleValue() > 0) {
      Quantity quotient = left.over(right);
      Quantity fitted = asAngle(quotient, width);
      return fitted != null && fitted.angle().equals(quotient.angle()) ? fitted : null;
    }
    return null;
  }

  /** Wraps into one turn, and rounds to the nearest of a sized angle's steps. */
  private static @Nullable Quantity asAngle(Quantity value, int width) {
    if (value.isSymbolic()) {
      return null;
    }
    Angle angle = value.angle();
    double turns = angle.piMultiple().doubleValue() / 2 + angle.remainder() / (2 * Math.PI);
    if (Math.abs(turns) > WIDEST) {
      return null;
    }
    if (width > 0 && width < DOUBLE_BITS - 10) {
      long steps = Math.floorMod((long) Math.rint(Math.scalb(turns, width)), 1L << width);
      angle = Angle.ofPi(2 * steps, 1L << width);
    } else {
      angle = angle.minus(Angle.ofPi(2 * (long) Math.floor(turns), 1));
    }
    return Quantity.of(angle).as(Quantity.Kind.ANGLE, width);
  }

  /** Returns a value as a type, or null if it does not fit. */
  static @Nullable Quantity cast(Quantity value, Type type) {
    int width = Math.max(0, type.width());
    if (type.is(Type.Kind.FLOAT)) {
      boolean fits =
          width == 0
              || width >= DOUBLE_BITS
              || (width == Float.SIZE
                  && !value.isSymbolic()
                  && (double) (float) value.doubleValue() == value.doubleValue());
      return fits && !isAngle(value) ? value.as(Quantity.Kind.REAL, 0) : null;
    }
    if (value.isSymbolic() || width > WIDEST) {
      return null;
    }
    if (type.is(Type.Kind.ANGLE)) {
      return isAngle(value) && value.width() > width && width > 0 ? null : asAngle(value, width);
    }
    if (type.is(Type.Kind.BOOL)) {
      return Quantity.of(value.doubleValue() != 0);
    }
    BigInteger whole = rounded(value, RoundingMode.DOWN);
    int bits = width > 0 ? width : type.is(Type.Kind.BIT) ? 1 : DOUBLE_BITS;
    if (isAngle(value)) {
      return null;
    }
    return switch (type.kind()) {
      case INT -> whole.bitLength() < bits ? Quantity.of(whole) : null;
      case UINT, BIT ->
          whole.signum() >= 0 && whole.bitLength() <= bits ? masked(whole, bits) : null;
      default -> null;
    };
  }

  private static BigInteger rounded(Quantity value, RoundingMode mode) {
    BigInteger whole = value.whole();
    if (!Double.isFinite(value.doubleValue())) {
      throw new ArithmeticException("a number is too large");
    }
    return whole != null
        ? whole
        : BigDecimal.valueOf(value.doubleValue()).setScale(0, mode).toBigInteger();
  }

  static @Nullable Quantity function(BuiltIn name, Quantity argument) {
    DoubleUnaryOperator function =
        switch (name) {
          case SIN -> StrictMath::sin;
          case COS -> StrictMath::cos;
          case TAN -> StrictMath::tan;
          case ARCSIN -> StrictMath::asin;
          case ARCCOS -> StrictMath::acos;
          case ARCTAN -> StrictMath::atan;
          case EXP -> StrictMath::exp;
          case LOG -> StrictMath::log;
          case SQRT -> StrictMath::sqrt;
          default -> null;
        };
    if (argument.isSymbolic()) {
      return function == null
          ? null
          : Quantity.ofSymbol(
              new Expression.Function(name, List.of(Literals.of(argument.angle()))));
    }
    if (function != null) {
      return Quantity.of(function.applyAsDouble(argument.doubleValue()));
    }
    BigInteger whole = argument.integer() ? argument.whole() : null;
    return switch (name) {
      case FLOOR -> Quantity.of(rounded(argument, RoundingMode.FLOOR)).as(Quantity.Kind.REAL, 0);
      case CEILING ->
          Quantity.of(rounded(argument, RoundingMode.CEILING)).as(Quantity.Kind.REAL, 0);
      case POPCOUNT ->
          whole == null || whole.signum() < 0
              ? null
              : Quantity.of(BigInteger.valueOf(whole.bitCount()));
      case REAL -> cast(argument, Type.of(Type.Kind.FLOAT));
      case IMAG -> Quantity.of(Angle.ZERO);
      default -> null;
    };
  }

  static @Nullable Quantity function(BuiltIn name, Quantity first, Quantity second) {
    if (name == BuiltIn.POW || name == BuiltIn.MOD) {
      return binary(name == BuiltIn.POW ? Operator.POWER : Operator.REMAINDER, first, second);
    }
    BigInteger bits = first.integer() && first.width() > 0 ? first.whole() : null;
    BigInteger distance = second.whole();
    if (bits == null || distance == null || !(name == BuiltIn.ROTL || name == BuiltIn.ROTR)) {
      return null;
    }
    int width = first.width();
    int left =
        (name == BuiltIn.ROTL ? distance : distance.negate())
            .mod(BigInteger.valueOf(width))
            .intValue();
    return masked(bits.shiftLeft(left).or(bits.shiftRight(width - left)), width);
  }
}
