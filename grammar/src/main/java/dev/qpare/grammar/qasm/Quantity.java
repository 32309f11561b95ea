package dev.qpare.grammar.qasm;

import dev.qpare.ir.Angle;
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
record Quantity(Angle angle, @Nullable Rational exact, Kind kind, int width) {
  /** The types that compute differently. Bits and Booleans are integers. */
  enum Kind {
    REAL,
    INTEGER,
    ANGLE
  }

  static final Quantity PI = of(Angle.PI);

  // A decimal with more places is taken to be a rounded double.
  private static final int EXACT_PLACES = 6;
  private static final int EXACT_BITS = 1000;
  private static final int LONGEST_SYMBOL = 10_000;

  static Quantity of(Angle angle) {
    return new Quantity(angle, angle.equals(Angle.ZERO) ? Rational.ZERO : null, Kind.REAL, 0);
  }

  static Quantity of(double value) {
    return of(Angle.ofRadians(value));
  }

  static Quantity of(boolean value) {
    return of(value ? BigInteger.ONE : BigInteger.ZERO).as(Kind.INTEGER, 1);
  }

  static Quantity of(BigInteger value) {
    return of(Rational.of(value, BigInteger.ONE), true);
  }

  static Quantity of(Rational value, boolean integer) {
    Angle angle = Angle.ofRadians(value.doubleValue());
    return !integer && isUnwieldy(value)
        ? of(angle)
        : new Quantity(angle, value, integer ? Kind.INTEGER : Kind.REAL, 0);
  }

  static Quantity ofDecimal(String text) {
    double value = Double.parseDouble(text);
    if (Math.abs(value) < 1e9) {
      double scale = Math.pow(10, EXACT_PLACES);
      long units = Math.round(value * scale);
      if (units / scale == value) {
        return of(Rational.of(BigDecimal.valueOf(units, EXACT_PLACES)), false);
      }
    }
    return of(value);
  }

  static Quantity ofSymbol(String text) {
    if (text.length() > LONGEST_SYMBOL) {
      throw new ArithmeticException("a symbolic angle grows too long");
    }
    return of(Angle.ofSymbol(text));
  }

  private static boolean isUnwieldy(Rational value) {
    return value.numerator().bitLength() + value.denominator().bitLength() > EXACT_BITS;
  }

  boolean isSymbolic() {
    return angle.isSymbolic();
  }

  double doubleValue() {
    return angle.piMultiple().doubleValue() * Math.PI + angle.remainder();
  }

  /** Returns the value if it is a whole number, whatever its type. */
  @Nullable BigInteger whole() {
    return exact != null && exact.isInteger() ? exact.numerator() : null;
  }

  boolean integer() {
    return kind == Kind.INTEGER;
  }

  Quantity as(Kind newKind, int newWidth) {
    return new Quantity(angle, exact, newKind, newWidth);
  }

  Quantity negate() {
    return new Quantity(angle.negate(), exact == null ? null : exact.negate(), kind, 0);
  }

  Quantity plus(Quantity other) {
    return exact != null && other.exact != null
        ? of(exact.plus(other.exact), integer() && other.integer())
        : of(angle.plus(other.angle));
  }

  Quantity times(Quantity other) {
    if (other.exact != null) {
      return exact != null
          ? of(exact.times(other.exact), integer() && other.integer())
          : scaled(other.exact);
    }
    if (exact != null) {
      return other.scaled(exact);
    }
    return isSymbolic() || other.isSymbolic()
        ? combined("*", other)
        : of(doubleValue() * other.doubleValue());
  }

  /** Returns the real quotient. */
  Quantity over(Quantity other) {
    if (other.exact != null) {
      return times(of(Rational.ONE.dividedBy(other.exact), false));
    }
    return isSymbolic() || other.isSymbolic()
        ? combined("/", other)
        : of(doubleValue() / other.doubleValue());
  }

  Quantity power(Quantity other) {
    BigInteger exponent = other.whole();
    if (exact != null && exponent != null && exponent.bitLength() <= 10) {
      int size = Math.abs(exponent.intValue());
      Rational raised = Rational.of(exact.numerator().pow(size), exact.denominator().pow(size));
      return exponent.signum() < 0
          ? of(Rational.ONE.dividedBy(raised), false)
          : of(raised, integer() && other.integer());
    }
    return isSymbolic() || other.isSymbolic()
        ? combined("**", other)
        : of(StrictMath.pow(doubleValue(), other.doubleValue()));
  }

  private Quantity scaled(Rational factor) {
    Angle product = angle.times(factor);
    if (isUnwieldy(product.piMultiple()) && !product.isSymbolic()) {
      return of(of(product).doubleValue());
    }
    return of(product);
  }

  private Quantity combined(String operator, Quantity other) {
    return ofSymbol("(" + factor() + operator + other.factor() + ")");
  }

  private String factor() {
    String text = angle.toString();
    return angle.symbols().containsKey(text) ? text : "(" + text + ")";
  }
}
