package dev.qpare.passes.synthesis.cliffordt;

import java.math.BigInteger;
import org.jspecify.annotations.Nullable;

/** The number a + bw + cw^2 + dw^3 in the ring Z[w], where w = e^(i pi/4). */
record Cyclotomic(BigInteger a, BigInteger b, BigInteger c, BigInteger d) {
  static final Cyclotomic ONE = of(1, 0, 0, 0);
  static final Cyclotomic OMEGA = of(0, 1, 0, 0);
  static final Cyclotomic I = of(0, 0, 1, 0);
  static final Cyclotomic ROOT_TWO = of(0, 1, 0, -1);

  static Cyclotomic of(long a, long b, long c, long d) {
    return new Cyclotomic(
        BigInteger.valueOf(a), BigInteger.valueOf(b), BigInteger.valueOf(c), BigInteger.valueOf(d));
  }

  static Cyclotomic of(BigInteger integer) {
    return new Cyclotomic(integer, BigInteger.ZERO, BigInteger.ZERO, BigInteger.ZERO);
  }

  boolean isZero() {
    return a.signum() == 0 && b.signum() == 0 && c.signum() == 0 && d.signum() == 0;
  }

  Cyclotomic plus(Cyclotomic other) {
    return new Cyclotomic(a.add(other.a), b.add(other.b), c.add(other.c), d.add(other.d));
  }

  Cyclotomic minus(Cyclotomic other) {
    return plus(other.negate());
  }

  Cyclotomic negate() {
    return new Cyclotomic(a.negate(), b.negate(), c.negate(), d.negate());
  }

  Cyclotomic times(Cyclotomic other) {
    Cyclotomic product = times(other.d);
    product = product.timesOmega().plus(times(other.c));
    product = product.timesOmega().plus(times(other.b));
    return product.timesOmega().plus(times(other.a));
  }

  private Cyclotomic times(BigInteger factor) {
    return new Cyclotomic(
        a.multiply(factor), b.multiply(factor), c.multiply(factor), d.multiply(factor));
  }

  Cyclotomic timesOmega() {
    return new Cyclotomic(d.negate(), a, b, c);
  }

  /** Returns the complex conjugate. */
  Cyclotomic adjoint() {
    return new Cyclotomic(a, d.negate(), c.negate(), b.negate());
  }

  /** Returns the number with the other sign for the square root of two. */
  Cyclotomic twin() {
    return new Cyclotomic(a, b.negate(), c, d.negate());
  }

  Cyclotomic squaredLength() {
    return times(adjoint());
  }

  /** Returns whether a real number, which is a + b sqrt(2), and its twin are both at least 0. */
  boolean isDoublyPositive() {
    return a.signum() >= 0 && realNorm().signum() >= 0;
  }

  double realPart() {
    return a.doubleValue() + b.subtract(d).doubleValue() * Math.sqrt(0.5);
  }

  /** Returns a real number times its twin. */
  BigInteger realNorm() {
    return a.pow(2).subtract(b.pow(2).shiftLeft(1));
  }

  boolean hasFactorRootTwo() {
    return a.testBit(0) == c.testBit(0) && b.testBit(0) == d.testBit(0);
  }

  Cyclotomic overRootTwo() {
    return new Cyclotomic(
        b.subtract(d).shiftRight(1),
        a.add(c).shiftRight(1),
        b.add(d).shiftRight(1),
        c.subtract(a).shiftRight(1));
  }

  /** Returns the quotient, or null if there is a remainder. */
  @Nullable Cyclotomic over(Cyclotomic divisor) {
    Cyclotomic quotient = roundedOver(divisor);
    return quotient.times(divisor).equals(this) ? quotient : null;
  }

  Cyclotomic gcd(Cyclotomic other) {
    return other.isZero() ? this : other.gcd(minus(roundedOver(other).times(other)));
  }

  private Cyclotomic roundedOver(Cyclotomic divisor) {
    Cyclotomic length = divisor.squaredLength();
    Cyclotomic scaled = times(divisor.adjoint()).times(length.twin());
    BigInteger norm = length.realNorm();
    return new Cyclotomic(
        rounded(scaled.a, norm),
        rounded(scaled.b, norm),
        rounded(scaled.c, norm),
        rounded(scaled.d, norm));
  }

  private static BigInteger rounded(BigInteger numerator, BigInteger denominator) {
    BigInteger size = numerator.abs().add(denominator.shiftRight(1)).divide(denominator);
    return numerator.signum() < 0 ? size.negate() : size;
  }
}
