package dev.qpare.grammar.print;

import dev.qpare.ir.Angle;
import java.math.BigDecimal;

/** Writes constant angles as every tool reads them: PyZX misreads a sum, and knows no exponents. */
final class Decimals {
  // Past these, one number would lose digits, or a plain one would be mostly zeros.
  private static final double MOST_HALF_TURNS = 16;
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
}
