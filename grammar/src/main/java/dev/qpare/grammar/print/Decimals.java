package dev.qpare.grammar.print;

import dev.qpare.ir.Angle;
import dev.qpare.ir.Rational;
import java.math.BigDecimal;

/** Writes constant angles as every tool reads them: PyZX misreads a sum, and knows no exponents. */
final class Decimals {
  // Past these, one number would lose digits, or a plain one would be mostly zeros.
  private static final double MOST_HALF_TURNS = 16;
  private static final double MOST_READABLE = 1000;
  private static final double SMALLEST_PLAIN = 1e-30;
  private static final double LARGEST_PLAIN = 1e15;

  private Decimals() {}

  static String of(Angle angle) {
    double halfTurns = angle.piMultiple().signum() == 0 ? 0 : angle.piMultiple().doubleValue();
    double radians = halfTurns * Math.PI + angle.remainder();
    if (angle.remainder() == 0 || Math.abs(halfTurns) > MOST_HALF_TURNS) {
      return angle.toString();
    }
    String text = Double.toString(radians);
    if (text.indexOf('E') < 0) {
      return text;
    }
    if (Math.abs(radians) < SMALLEST_PLAIN || Math.abs(radians) > LARGEST_PLAIN) {
      return text.replace('E', 'e');
    }
    String plain = new BigDecimal(text).stripTrailingZeros().toPlainString();
    return plain.contains(".") ? plain : plain + ".0";
  }

  /** Takes whole periods off a table gate's angle, where others could not read so many of them. */
  static Angle withinPeriod(Angle angle) {
    if (angle.piMultiple().signum() == 0
        || Math.abs(angle.piMultiple().doubleValue()) <= MOST_READABLE) {
      return angle;
    }
    Angle exact = Angle.ofPi(angle.piMultiple());
    Angle half = exact.half().reduced();
    return angle.minus(exact).plus(half).plus(half);
  }

  static String real(Rational number) {
    return number.isInteger()
        ? number.toString()
        : number.numerator() + ".0/" + number.denominator();
  }
}
