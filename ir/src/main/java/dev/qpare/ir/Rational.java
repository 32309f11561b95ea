package dev.qpare.ir;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import org.jspecify.annotations.Nullable;

/** An exact fraction in lowest terms. Arithmetic never rounds or overflows. */
public final class Rational {
  /** The number 0. */
  public static final Rational ZERO = new Rational(BigInteger.ZERO, BigInteger.ONE);

  /** The number 1. */
  public static final Rational ONE = new Rational(BigInteger.ONE, BigInteger.ONE);

  // Nearly all fractions are small, and their arithmetic fits a long.
  private static final int SMALL_BITS = 30;
  // Most are a few quarters, which all angles share.
  private static final int MOST_QUARTERS = 16;
  private static final Rational[] QUARTERS = new Rational[2 * MOST_QUARTERS + 1];

  static {
    for (int k = -MOST_QUARTERS; k <= MOST_QUARTERS; k++) {
      QUARTERS[k + MOST_QUARTERS] = k == 0 ? ZERO : inLowestTerms(k, 4);
    }
  }

  private final BigInteger numerator;
  private final BigInteger denominator;

  private Rational(BigInteger numerator, BigInteger denominator) {
    this.numerator = numerator;
    this.denominator = denominator;
  }

  /** Returns {@code numerator / denominator}; a zero denominator is an ArithmeticException. */
  public static Rational of(long numerator, long denominator) {
    if (denominator <= 0 || numerator == Long.MIN_VALUE) {
      return of(BigInteger.valueOf(numerator), BigInteger.valueOf(denominator));
    }
    if (Math.abs(numerator) < 1L << SMALL_BITS && 4 * numerator % denominator == 0) {
      long quarters = 4 * numerator / denominator;
      if (Math.abs(quarters) <= MOST_QUARTERS) {
        return QUARTERS[(int) quarters + MOST_QUARTERS];
      }
    }
    return inLowestTerms(numerator, denominator);
  }

  /** Returns {@code numerator / denominator}; a zero denominator is an ArithmeticException. */
  public static Rational of(BigInteger numerator, BigInteger denominator) {
    if (denominator.signum() == 0) {
      throw new ArithmeticException("division by zero");
    }
    if (numerator.signum() == 0) {
      return ZERO;
    }
    BigInteger divisor = numerator.gcd(denominator);
    if (denominator.signum() < 0) {
      divisor = divisor.negate();
    }
    return new Rational(numerator.divide(divisor), denominator.divide(divisor));
  }

  /** Returns the exact value of a decimal. */
  public static Rational of(BigDecimal value) {
    BigInteger power = BigInteger.TEN.pow(Math.abs(value.scale()));
    return value.scale() >= 0
        ? of(value.unscaledValue(), power)
        : of(value.unscaledValue().multiply(power), BigInteger.ONE);
  }

  private static Rational inLowestTerms(long numerator, long denominator) {
    long divisor = denominator;
    for (long rest = Math.abs(numerator) % divisor; rest != 0; ) {
      long next = divisor % rest;
      divisor = rest;
      rest = next;
    }
    return new Rational(
        BigInteger.valueOf(numerator / divisor), BigInteger.valueOf(denominator / divisor));
  }

  private boolean isSmall() {
    return numerator.bitLength() <= SMALL_BITS && denominator.bitLength() <= SMALL_BITS;
  }

  /** Returns the numerator, which carries the sign. */
  public BigInteger numerator() {
    return numerator;
  }

  /** Returns the denominator, which is positive. */
  public BigInteger denominator() {
    return denominator;
  }

  /** Returns -1, 0 or 1. */
  public int signum() {
    return numerator.signum();
  }

  /** Returns whether the denominator is 1. */
  public boolean isInteger() {
    return denominator.equals(BigInteger.ONE);
  }

  /** Returns the sum. */
  public Rational plus(Rational other) {
    if (signum() == 0 || other.signum() == 0) {
      return signum() == 0 ? other : this;
    }
    if (isSmall() && other.isSmall()) {
      return of(
          numerator.longValue() * other.denominator.longValue()
              + other.numerator.longValue() * denominator.longValue(),
          denominator.longValue() * other.denominator.longValue());
    }
    return of(
        numerator.multiply(other.denominator).add(other.numerator.multiply(denominator)),
        denominator.multiply(other.denominator));
  }

  /** Returns the product. */
  public Rational times(Rational other) {
    return isSmall() && other.isSmall()
        ? of(
            numerator.longValue() * other.numerator.longValue(),
            denominator.longValue() * other.denominator.longValue())
        : of(numerator.multiply(other.numerator), denominator.multiply(other.denominator));
  }

  /** Returns the quotient; a zero divisor is an ArithmeticException. */
  public Rational dividedBy(Rational other) {
    return of(numerator.multiply(other.denominator), denominator.multiply(other.numerator));
  }

  /** Returns the negation. */
  public Rational negate() {
    return isSmall()
        ? of(-numerator.longValue(), denominator.longValue())
        : new Rational(numerator.negate(), denominator);
  }

  /** Returns the congruent number in {@code (-modulus/2, modulus/2]}. */
  Rational centredModulo(int modulus) {
    if (isSmall()) {
      long span = denominator.longValue() * modulus;
      long rest = Math.floorMod(numerator.longValue(), span);
      return of(2 * rest > span ? rest - span : rest, denominator.longValue());
    }
    BigInteger span = denominator.multiply(BigInteger.valueOf(modulus));
    BigInteger rest = numerator.mod(span);
    return of(rest.shiftLeft(1).compareTo(span) > 0 ? rest.subtract(span) : rest, denominator);
  }

  /** Returns the nearest double. */
  public double doubleValue() {
    if (numerator.bitLength() <= 53 && denominator.bitLength() <= 53) {
      return numerator.doubleValue() / denominator.doubleValue();
    }
    return new BigDecimal(numerator)
        .divide(new BigDecimal(denominator), MathContext.DECIMAL128)
        .doubleValue();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Rational that
        && numerator.equals(that.numerator)
        && denominator.equals(that.denominator);
  }

  @Override
  public int hashCode() {
    return 31 * numerator.hashCode() + denominator.hashCode();
  }

  @Override
  public String toString() {
    return isInteger() ? numerator.toString() : numerator + "/" + denominator;
  }
}
