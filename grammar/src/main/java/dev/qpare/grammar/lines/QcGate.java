package dev.qpare.grammar.lines;

import dev.qpare.ir.Angle;
import dev.qpare.ir.Gate;
import dev.qpare.ir.Rational;
import dev.qpare.ir.internal.Snapping;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The first word of a statement in {@code .qc}, such as {@code T*} or {@code Rz(3pi/2^4)^2}.
 *
 * @param name the gate or subcircuit
 * @param angle its angle, if it has one
 * @param repeats how often it is applied
 */
record QcGate(String name, @Nullable Angle angle, int repeats) {
  private static final Pattern WORD =
      Pattern.compile("([^(^]+)(?:\\(([^)]*)\\))?(?:\\^(\\d{1,9}))?");
  private static final Pattern DYADIC =
      Pattern.compile("([-+]?)(\\d{0,300})pi(?:/2\\^(-?\\d{1,3}))?");
  private static final Pattern DECIMAL =
      Pattern.compile("[-+]?(?:\\d{1,400}(?:\\.\\d{0,400})?|\\.\\d{1,400})(?:[eE][-+]?\\d{1,2})?");

  static QcGate parse(String word, Words.Place place) {
    Matcher parts = WORD.matcher(word);
    if (!parts.matches()) {
      throw place.error("unknown gate '" + word + "'");
    }
    return new QcGate(
        parts.group(1),
        parts.group(2) == null ? null : angle(parts.group(2), place),
        parts.group(3) == null ? 1 : Integer.parseInt(parts.group(3)));
  }

  private static Angle angle(String text, Words.Place place) {
    Matcher dyadic = DYADIC.matcher(text);
    if (dyadic.matches()) {
      BigInteger top =
          new BigInteger(dyadic.group(1) + (dyadic.group(2).isEmpty() ? "1" : dyadic.group(2)));
      int power = dyadic.group(3) == null ? 0 : Integer.parseInt(dyadic.group(3));
      return Angle.ofPi(
          Rational.of(
              top.shiftLeft(Math.max(0, -power)), BigInteger.ONE.shiftLeft(Math.max(0, power))));
    }
    if (!DECIMAL.matcher(text).matches() || Double.isInfinite(Double.parseDouble(text))) {
      throw place.error("an angle is a decimal, or like 3pi/2^4");
    }
    return Snapping.exactWhereRounded(Angle.ofRadians(Double.parseDouble(text)));
  }

  /** Returns an angle as Feynman reads it, which is modulo a turn. */
  static String text(Angle angle) {
    Rational multiple = angle.reduced().piMultiple();
    if (angle.remainder() != 0 || multiple.denominator().bitCount() != 1) {
      return BigDecimal.valueOf(angle.radians()).toPlainString();
    }
    return multiple.numerator() + "pi/2^" + (multiple.denominator().bitLength() - 1);
  }

  /** Returns the gate that acts on the last operands, or null if the name is not built in. */
  @Nullable Gate gate() {
    String lower = name.toLowerCase(Locale.ROOT);
    if (angle != null) {
      return switch (lower) {
        case "rz" -> Gate.P;
        case "rx" -> Gate.RX;
        case "ry" -> Gate.RY;
        default -> null;
      };
    }
    return switch (lower) {
      case "h" -> Gate.H;
      case "x", "not", "cnot", "tof", "t1", "t2", "t3", "t4", "t5", "t6", "t7" -> Gate.X;
      case "y" -> Gate.Y;
      case "z", "zd", "cz", "ccz" -> Gate.Z;
      case "s", "p" -> Gate.S;
      case "s*", "p*" -> Gate.SDG;
      case "t" -> Gate.T;
      case "t*" -> Gate.TDG;
      case "swap" -> Gate.SWAP;
      default -> null;
    };
  }
}
