package dev.qpare.grammar.qasm;

import dev.qpare.ir.Angle;
import dev.qpare.ir.Rational;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The operators, casts and built-in functions of OpenQASM on known values. Null leaves an
 * expression to run time, which is also the answer wherever tools disagree.
 */
final class Constants {
  private static final int WIDEST = 1000;
  private static final int DOUBLE_BITS = 64;

  private Constants() {}

  static @Nullable Quantity unary(String operator, Quantity value) {
    BigInteger whole = value.integer() ? value.whole() : null;
    return switch (operator) {
      case "+" -> value;
      case "-" -> isAngle(value) ? asAngle(value.negate(), value.width()) : value.negate();
      case "!" -> value.isSymbolic() ? null : Quantity.of(value.doubleValue() == 0);
      default -> whole == null ? null : masked(whole.not(), value.width());
    };
  }

  /** Handles all but the quotient of two integers, which depends on the version. */
  static @Nullable Quantity binary(String operator, Quantity left, Quantity right) {
    if (isAngle(left) || isAngle(right)) {
      return onAngles(operator, left, right);
    }
    return switch (operator) {
      case "+" -> left.plus(right);
      case "-" -> left.plus(right.negate());
      case "*" -> left.times(right);
      case "/" -> left.over(right);
      case "**" -> left.power(right);
      case "%" -> remainder(left, right);
      case "<<", ">>", "&", "|", "^" -> bitwise(operator, left, right);
      default -> left.isSymbolic() || right.isSymbolic() ? null : compared(operator, left, right);
    };
  }

  private static Quantity compared(String operator, Quantity left, Quantity right) {
    Rational difference = left.plus(right.negate()).exact();
    // Decimals compare as the doubles that they stand for.
    double order =
        left.integer() && right.integer() && difference != null
            ? difference.signum()
            : left.doubleValue() - right.doubleValue();
    return Quantity.of(
        switch (operator) {
          case "<" -> order < 0;
          case "<=" -> order <= 0;
          case ">" -> order > 0;
          case ">=" -> order >= 0;
          case "==" -> order == 0;
          case "!=" -> order != 0;
          case "&&" -> left.doubleValue() != 0 && right.doubleValue() != 0;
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

  private static @Nullable Quantity bitwise(String operator, Quantity left, Quantity right) {
    BigInteger a = left.integer() ? left.whole() : null;
    BigInteger b = right.integer() ? right.whole() : null;
    if (a == null || b == null) {
      return null;
    }
    if (operator.length() == 2) {
      return b.signum() < 0 || b.compareTo(BigInteger.valueOf(WIDEST)) > 0
          ? null
          : masked(a.shiftLeft(operator.equals("<<") ? b.intValue() : -b.intValue()), left.width());
    }
    BigInteger result = operator.equals("&") ? a.and(b) : operator.equals("|") ? a.or(b) : a.xor(b);
    return masked(result, left.width() == right.width() ? left.width() : 0);
  }

  static Quantity masked(BigInteger value, int width) {
    BigInteger kept = width == 0 ? value : value.mod(BigInteger.ONE.shiftLeft(width));
    return Quantity.of(kept).as(Quantity.Kind.INTEGER, width);
  }

  private static boolean isAngle(Quantity value) {
    return value.kind() == Quantity.Kind.ANGLE;
  }

  private static @Nullable Quantity onAngles(String operator, Quantity left, Quantity right) {
    int width = isAngle(left) ? left.width() : right.width();
    boolean alike = isAngle(left) && isAngle(right) && left.width() == right.width();
    if (alike && (operator.equals("+") || operator.equals("-"))) {
      return asAngle(left.plus(operator.equals("+") ? right : right.negate()), width);
    }
    if (operator.equals("*") && (left.integer() || right.integer())) {
      return asAngle(left.times(right), width);
    }
    if (operator.equals("/") && right.integer() && right.doubleValue() > 0) {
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

  /** Returns a value as a type, whose width is 0 if it has none; null if it does not fit. */
  static @Nullable Quantity cast(Quantity value, String type, int width) {
    if (type.equals("float")) {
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
    if (type.equals("angle")) {
      return isAngle(value) && value.width() > width && width > 0 ? null : asAngle(value, width);
    }
    if (type.equals("bool")) {
      return Quantity.of(value.doubleValue() != 0);
    }
    BigInteger whole = rounded(value, RoundingMode.DOWN);
    int bits = width > 0 ? width : type.equals("bit") ? 1 : DOUBLE_BITS;
    if (isAngle(value)) {
      return null;
    }
    return switch (type) {
      case "int" -> whole.bitLength() < bits ? Quantity.of(whole) : null;
      case "uint", "bit" ->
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

  static @Nullable Quantity function(String name, Quantity argument) {
    DoubleUnaryOperator function =
        switch (name) {
          case "sin" -> StrictMath::sin;
          case "cos" -> StrictMath::cos;
          case "tan" -> StrictMath::tan;
          case "arcsin", "asin" -> StrictMath::asin;
          case "arccos", "acos" -> StrictMath::acos;
          case "arctan", "atan" -> StrictMath::atan;
          case "exp" -> StrictMath::exp;
          case "ln", "log" -> StrictMath::log;
          case "sqrt" -> StrictMath::sqrt;
          default -> null;
        };
    if (argument.isSymbolic()) {
      return function == null ? null : Quantity.ofSymbol(name + "(" + argument.angle() + ")");
    }
    if (function != null) {
      return Quantity.of(function.applyAsDouble(argument.doubleValue()));
    }
    BigInteger whole = argument.integer() ? argument.whole() : null;
    return switch (name) {
      case "floor" -> Quantity.of(rounded(argument, RoundingMode.FLOOR)).as(Quantity.Kind.REAL, 0);
      case "ceiling" ->
          Quantity.of(rounded(argument, RoundingMode.CEILING)).as(Quantity.Kind.REAL, 0);
      case "popcount" ->
          whole == null || whole.signum() < 0
              ? null
              : Quantity.of(BigInteger.valueOf(whole.bitCount()));
      case "real" -> cast(argument, "float", 0);
      case "imag" -> Quantity.of(Angle.ZERO);
      default -> null;
    };
  }

  static @Nullable Quantity function(String name, Quantity first, Quantity second) {
    if (name.equals("pow") || name.equals("mod")) {
      return binary(name.equals("pow") ? "**" : "%", first, second);
    }
    BigInteger bits = first.integer() && first.width() > 0 ? first.whole() : null;
    BigInteger distance = second.whole();
    if (bits == null || distance == null || !(name.equals("rotl") || name.equals("rotr"))) {
      return null;
    }
    int width = first.width();
    int left =
        (name.equals("rotl") ? distance : distance.negate())
            .mod(BigInteger.valueOf(width))
            .intValue();
    return masked(bits.shiftLeft(left).or(bits.shiftRight(width - left)), width);
  }
}
