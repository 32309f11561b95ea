package dev.qpare.ir;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;

/**
 * A number of radians too large for a double to hold its phase, as whole turns and a small rest.
 *
 * @param turns the whole turns
 * @param rest what is left, at most half a turn in size
 */
record LargeRadians(BigInteger turns, double rest) {
  /** Up to this size a double is exact to 1e-12. */
  static final double LEAST = 4096;

  private static final int SPARE_DIGITS = 40;

  /** Splits the exact product of a number and a fraction. */
  static LargeRadians of(BigDecimal radians, Rational factor) {
    BigDecimal value =
        radians
            .multiply(new BigDecimal(factor.numerator()))
            .divide(new BigDecimal(factor.denominator()), SPARE_DIGITS, RoundingMode.HALF_EVEN);
    BigDecimal turn = turn(value.precision() + SPARE_DIGITS);
    BigDecimal turns = value.divide(turn, 0, RoundingMode.HALF_EVEN);
    return new LargeRadians(
        turns.toBigIntegerExact(), value.subtract(turn.multiply(turns)).doubleValue());
  }

  /** Returns the turns in units of pi. */
  Rational piMultiple() {
    return Rational.of(turns.shiftLeft(1), BigInteger.ONE);
  }

  /** Returns 2 pi to nearly so many places, by Machin's formula. */
  private static BigDecimal turn(int places) {
    BigInteger unit = BigInteger.TEN.pow(places);
    BigInteger eighth = arccot(5, unit).shiftLeft(2).subtract(arccot(239, unit));
    return new BigDecimal(eighth.shiftLeft(3), places);
  }

  private static BigInteger arccot(long x, BigInteger unit) {
    BigInteger sum = BigInteger.ZERO;
    BigInteger power = unit.divide(BigInteger.valueOf(x));
    for (long n = 1; power.signum() != 0; n += 2) {
      sum = sum.add(power.divide(BigInteger.valueOf(n)));
      power = power.divide(BigInteger.valueOf(-x * x));
    }
    return sum;
  }
}
