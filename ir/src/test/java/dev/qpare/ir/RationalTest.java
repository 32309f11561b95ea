package dev.qpare.ir;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class RationalTest {
  private static final long[] SIZES = {
    1, 2, 3, 4, 12, 17, (1L << 30) - 1, 1L << 30, (1L << 30) + 1, 1L << 32, 1L << 62, Long.MAX_VALUE
  };

  private static List<Rational> onBothSidesOfALong() {
    List<Rational> all = new ArrayList<>(List.of(Rational.ZERO, Rational.of(Long.MIN_VALUE, 6)));
    for (long top : SIZES) {
      for (long bottom : SIZES) {
        for (int signs = 0; signs < 4; signs++) {
          long numerator = signs < 2 ? top : -top;
          long denominator = signs % 2 == 0 ? bottom : -bottom;
          Rational exact =
              Rational.of(BigInteger.valueOf(numerator), BigInteger.valueOf(denominator));
          assertEquals(exact, Rational.of(numerator, denominator));
        }
        all.addAll(List.of(Rational.of(top, bottom), Rational.of(-top, bottom)));
      }
    }
    return all;
  }

  @Test
  void arithmeticInLongsAgreesWithBigIntegers() {
    List<Rational> all = onBothSidesOfALong();
    for (Rational a : all) {
      assertEquals(Rational.of(a.numerator().negate(), a.denominator()), a.negate());
      Rational rest = a.centredModulo(2);
      assertEquals(
          BigInteger.ONE, a.plus(rest.negate()).dividedBy(Rational.of(2, 1)).denominator());
      assertEquals(-1, rest.numerator().negate().compareTo(rest.denominator()));
      assertEquals(rest.numerator(), rest.numerator().min(rest.denominator()));
      for (Rational b : all) {
        BigInteger below = a.denominator().multiply(b.denominator());
        BigInteger sum =
            a.numerator().multiply(b.denominator()).add(b.numerator().multiply(a.denominator()));
        assertEquals(Rational.of(sum, below), a.plus(b));
        assertEquals(Rational.of(a.numerator().multiply(b.numerator()), below), a.times(b));
      }
    }
    assertThrows(ArithmeticException.class, () -> Rational.of(1, 0));
  }

  @Test
  void aFewQuartersTakeNoMemoryOfTheirOwn() {
    assertSame(Rational.of(3, 4), Rational.of(1, 2).plus(Rational.of(2, 8)));
  }
}
