package dev.qpare.ir.evaluation;

import dev.qpare.ir.Angle;
import dev.qpare.ir.Expression;
import dev.qpare.ir.Operator;
import dev.qpare.ir.Rational;
import java.math.BigDecimal;
import java.math.BigInteger;
import org.jspecify.annotations.Nullable;

/**
 * The value of an expression, exact for as long as it can be. Failures are ArithmeticExceptions.
 *
 * @param angle the value
 * @param exact the same, if it is known to be a fraction
 * @param kind its type
 * @param width its type's number of bits if it is unsigned or an angle, and otherwise 0
 */
public record Quantity(Angle angle, @Nullable Rational exact, Kind kind, int width) {
  /** The types that compute differently. Bits and Booleans are integers. */
  public enum Kind {
    REAL,
    INTEGER,
    ANGLE
  }

  public static final Quantity PI = of(Angle.PI);

  // A decimal with more places is taken to be a rounded double.
  static final int EXACT_PLACES = 6;
  static final double LARGEST_EXACT = 1e9;
  private static final int EXACT_BITS = 1000;
  private static final int LONGEST_SYMBOL = 10_000;
  private static final double LARGE = 1024;

  public static Quantity of(Angle angle) {
    return new Quantity(angle, angle.equals(Angle.ZERO) ? Rational.ZERO : null, Kind.REAL, 0);
  }

  static Quantity of(double value) {
    return of(Angle.ofRadians(value));
  }

  static Quantity of(boolean value) {
    return of(value ? BigInteger.ONE : BigInteger.ZERO).as(Kind.INTEGER, 1);
  }

  public static Quantity of(BigInteger value) {
    return of(Rational.of(value, BigInteger.ONE), true);
  }

  static Quantity of(Rational value, boolean integer) {
    Angle angle = Angle.ofRadians(value.doubleValue());
    return !integer && isUnwieldy(value)
        ? of(angle)
        : new Quantity(angle, value, integer ? Kind.INTEGER : Kind.REAL, 0);
  }

  /** Returns the number that a decimal stands for, given as the nearest double. */
  public static Quantity ofDecimal(double value) {
    if (Math.abs(value) < LARGEST_EXACT) {
      double scale = Math.pow(10, EXACT_PLACES);
      long units = Math.round(value * scale);
      if (units / scale == value) {
        return of(Rational.of(BigDecimal.valueOf(units, EXACT_PLACES)), false);
      }
    }
    return of(value);
  }

  static Quantity ofSymbol(Expression value) {
    Angle symbol = Angle.ofSymbol(value);
    if (symbol.symbols().firstKey().length() > LONGEST_SYMBOL) {
      throw new ArithmeticException("a symbolic angle grows too long");
    }
    return of(symbol);
  }

  private static boolean isUnwieldy(Rational value) {
    return value.numerator().bitLength() + value.denominator().bitLength() > EXACT_BITS;
  }

  public boolean isSymbolic() {
    return angle.isSymbolic();
  }

  public double doubleValue() {
    return angle.piMultiple().doubleValue() * Math.PI + angle.remainder();
  }

  /** Returns the value if it is a whole number, whatever its type. */
  public @Nullable BigInteger whole() {
    return exact != null && exact.isInteger() ? exact.numerator() : null;
  }

  public boolean integer() {
    return kind == Kind.INTEGER;
  }

  Quantity as(Kind newKind, int newWidth) {
    return new Quantity(angle, exact, newKind, newWidth);
  }

  public Quantity negate() {
    return new Quantity(angle.negate(), exact == null ? null : exact.negate(), kind, 0);
  }

  Quantity plus(Quantity other) {
    return exact != null && other.exact != null
        ? of(exact.plus(other.exact), integer() && other.integer())
        : of(
            withRemainder(angle, 0)
                .plus(withRemainder(other.angle, angle.remainder() + other.angle.remainder())));
  }

  /** A program computes in doubles, whereas an angle keeps the phase of a large sum or product. */
  private static Angle withRemainder(Angle angle, double remainder) {
    return angle.minus(Angle.ofRadians(angle.remainder())).plus(Angle.ofRadians(remainder));
  }

  public Quantity times(Quantity other) {
    if (other.exact != null) {
      return exact != null
          ? of(exact.times(other.exact), integer() && other.integer())
          : scaled(other.exact);
    }
    if (exact != null) {
      return other.scaled(exact);
    }
    return isSymbolic() || other.isSymbolic()
        ? combined(Operator.TIMES, other)
        : of(doubleValue() * other.doubleValue());
  }

  /** Returns the real quotient. */
  public Quantity over(Quantity other) {
    if (other.exact != null) {
      return times(of(Rational.ONE.dividedBy(other.exact), false));
    }
    return isSymbolic() || other.isSymbolic()
        ? combined(Operator.DIVIDE, other)
        : of(doubleValue() / other.doubleValue());
  }

  Quantity power(Quantity other) {
    BigInteger exponent = other.whole();
    if (exact != null
        && exponent != null
        && exponent.bitLength() <= 10
        && (exact.numerator().bitLength() + exact.denominator().bitLength())
                * Math.abs(exponent.longValue())
            <= 8L * EXACT_BITS) {
      int size = Math.abs(exponent.intValue());
      Rational raised = Rational.of(exact.numerator().pow(size), exact.denominator().pow(size));
      return exponent.signum() < 0
          ? of(Rational.ONE.dividedBy(raised), false)
          : of(raised, integer() && other.integer());
    }
    return isSymbolic() || other.isSymbolic()
        ? combined(Operator.POWER, other)
        : of(StrictMath.pow(doubleValue(), other.doubleValue()));
  }

  private Quantity scaled(Rational factor) {
    double inexact = angle.remainder() == 0 ? 0 : angle.remainder() * factor.doubleValue();
    Angle product =
        Math.abs(inexact) < LARGE
            ? angle.times(factor)
            : withRemainder(withRemainder(angle, 0).times(factor), inexact);
    if (isUnwieldy(product.piMultiple()) && !product.isSymbolic()) {
      return of(of(product).doubleValue());
    }
    return of(product);
  }

  private Quantity combined(Operator operator, Quantity other) {
    return ofSymbol(new Expression.Binary(operator, Literals.of(angle), Literals.of(other.angle)));
  }
}
