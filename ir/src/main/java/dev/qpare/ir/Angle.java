package dev.qpare.ir;

import java.math.BigInteger;
import java.util.Collections;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * An angle in radians: an exact multiple of pi, plus a double, plus a linear combination of
 * symbols. It is not reduced modulo a turn unless asked, because {@code rz} has period 4 pi.
 *
 * <p>A symbol is the source text of a real value that cannot change while its block runs: a name,
 * or a non-linear expression that can stand as a factor, such as {@code (a*b)} or {@code sin(a)}.
 */
public final class Angle {
  /** How near a decimal must be to a multiple of pi/4 to count as it, unless set otherwise. */
  public static final double DEFAULT_TOLERANCE = 1e-12;

  private static final SortedMap<String, Rational> NO_SYMBOLS = Collections.emptySortedMap();
  private static final int NOT_EIGHTHS = Integer.MIN_VALUE;
  private static final int CACHED = 16;
  private static final Angle[] SMALL_EIGHTHS = new Angle[2 * CACHED + 1];

  static {
    for (int k = -CACHED; k <= CACHED; k++) {
      SMALL_EIGHTHS[k + CACHED] = new Angle(Rational.of(k, 4), 0, NO_SYMBOLS);
    }
  }

  /** The angle 0. */
  public static final Angle ZERO = ofEighths(0);

  /** Half a turn. */
  public static final Angle PI = ofEighths(4);

  private final Rational piMultiple;
  private final double remainder;
  private final SortedMap<String, Rational> symbols;
  // The value in units of pi/4 where that is a small integer: Clifford+T sums need no fractions.
  private final int smallEighths;

  private Angle(Rational piMultiple, double remainder, SortedMap<String, Rational> symbols) {
    if (!Double.isFinite(remainder)) {
      throw new ArithmeticException("an angle must be finite");
    }
    this.piMultiple = piMultiple;
    this.remainder = remainder + 0.0;
    this.symbols = symbols;
    this.smallEighths =
        isExactQuarterOfPi() && piMultiple.numerator().bitLength() < 28
            ? piMultiple.numerator().intValue() * (4 / piMultiple.denominator().intValue())
            : NOT_EIGHTHS;
  }

  /** Returns {@code count} eighths of a turn, that is {@code count * pi/4}: 1 is the T gate's. */
  public static Angle ofEighths(long count) {
    return count >= -CACHED && count <= CACHED
        ? SMALL_EIGHTHS[(int) count + CACHED]
        : ofPi(count, 4);
  }

  /** Returns {@code numerator * pi / denominator}. */
  public static Angle ofPi(long numerator, long denominator) {
    return ofPi(Rational.of(numerator, denominator));
  }

  /** Returns {@code multiple * pi}. */
  public static Angle ofPi(Rational multiple) {
    return new Angle(multiple, 0, NO_SYMBOLS);
  }

  /** Returns a finite number of radians, as given; see {@link #snapped}. */
  public static Angle ofRadians(double radians) {
    return new Angle(Rational.ZERO, radians, NO_SYMBOLS);
  }

  /** Returns the unknown angle with this name. */
  public static Angle ofSymbol(String name) {
    return new Angle(Rational.ZERO, 0, new TreeMap<>(Map.of(name, Rational.ONE)));
  }

  /** Returns the exact part, in units of pi. */
  public Rational piMultiple() {
    return piMultiple;
  }

  /** Returns the inexact part, in radians. */
  public double remainder() {
    return remainder;
  }

  /** Returns the non-zero coefficient of each symbol. */
  public SortedMap<String, Rational> symbols() {
    return Collections.unmodifiableSortedMap(symbols);
  }

  /** Returns whether any symbol is left. */
  public boolean isSymbolic() {
    return !symbols.isEmpty();
  }

  /** Returns k in 0..7 if this is exactly {@code k * pi/4} modulo a turn, and -1 otherwise. */
  public int eighths() {
    if (smallEighths != NOT_EIGHTHS) {
      return smallEighths & 7;
    }
    return isExactQuarterOfPi()
        ? (piMultiple.numerator().intValue() * (4 / piMultiple.denominator().intValue())) & 7
        : -1;
  }

  private boolean isExactQuarterOfPi() {
    BigInteger denominator = piMultiple.denominator();
    return remainder == 0
        && symbols.isEmpty()
        && denominator.bitLength() <= 3
        && denominator.bitCount() == 1;
  }

  /** Returns whether this is exactly a whole number of turns. */
  public boolean isWholeTurns() {
    return eighths() == 0;
  }

  /** Returns whether this is exactly a multiple of pi/2. */
  public boolean isClifford() {
    return (eighths() & 1) == 0;
  }

  /** Returns the sum. */
  public Angle plus(Angle other) {
    if (smallEighths == 0 || other.smallEighths == 0) {
      return smallEighths == 0 ? other : this;
    }
    if (smallEighths != NOT_EIGHTHS && other.smallEighths != NOT_EIGHTHS) {
      return ofEighths((long) smallEighths + other.smallEighths);
    }
    SortedMap<String, Rational> sum = isSymbolic() ? symbols : other.symbols;
    if (isSymbolic() && other.isSymbolic()) {
      sum = new TreeMap<>(symbols);
      for (Map.Entry<String, Rational> term : other.symbols.entrySet()) {
        if (sum.merge(term.getKey(), term.getValue(), Rational::plus).signum() == 0) {
          sum.remove(term.getKey());
        }
      }
    }
    return new Angle(piMultiple.plus(other.piMultiple), remainder + other.remainder, sum);
  }

  /** Returns the difference. */
  public Angle minus(Angle other) {
    return plus(other.negate());
  }

  /** Returns the negation. */
  public Angle negate() {
    if (smallEighths != NOT_EIGHTHS) {
      return ofEighths(-(long) smallEighths);
    }
    return isSymbolic()
        ? times(Rational.ONE.negate())
        : new Angle(piMultiple.negate(), -remainder, NO_SYMBOLS);
  }

  /** Returns half of this angle. */
  public Angle half() {
    return smallEighths != NOT_EIGHTHS && smallEighths % 2 == 0
        ? ofEighths(smallEighths / 2)
        : times(Rational.of(1, 2));
  }

  /** Returns this angle scaled. */
  public Angle times(Rational factor) {
    if (factor.signum() == 0) {
      return ZERO;
    }
    SortedMap<String, Rational> scaled = NO_SYMBOLS;
    if (isSymbolic()) {
      scaled = new TreeMap<>(symbols);
      scaled.replaceAll((name, coefficient) -> coefficient.times(factor));
    }
    return new Angle(
        piMultiple.times(factor), remainder == 0 ? 0 : remainder * factor.doubleValue(), scaled);
  }

  /** Returns the same phase, with whole turns taken off the exact part to leave it in (-pi, pi]. */
  public Angle reduced() {
    if (smallEighths != NOT_EIGHTHS) {
      return ofEighths(((smallEighths + 3) & 7) - 3);
    }
    return piMultiple.signum() == 0
        ? this
        : new Angle(piMultiple.centredModulo(2), remainder, symbols);
  }

  /**
   * Returns this angle with its constant part made an exact multiple of pi/4, if it is inexact and
   * lies within {@code tolerance} of one.
   */
  public Angle snapped(double tolerance) {
    // Past 2^12 radians a double is too coarse to tell a distance of 1e-12.
    if (remainder == 0 || Math.abs(remainder) > 4096) {
      return this;
    }
    Rational withinTurn = piMultiple.signum() == 0 ? piMultiple : piMultiple.centredModulo(2);
    double constant = withinTurn.doubleValue() * Math.PI + remainder;
    double nearest = Math.rint(constant / (Math.PI / 4));
    if (Math.abs(constant - nearest * (Math.PI / 4)) > tolerance) {
      return this;
    }
    Rational wholeTurns = piMultiple.plus(withinTurn.negate());
    return new Angle(wholeTurns.plus(Rational.of((long) nearest, 4)), 0, symbols);
  }

  /** Returns the value modulo 4 pi, the longest period of any gate. It must have no symbols. */
  public double radians() {
    return radians(Map.of());
  }

  /** Returns the value modulo 4 pi under these bindings, which must cover every symbol. */
  public double radians(Map<String, Double> bindings) {
    double sum = remainder;
    if (piMultiple.signum() != 0) {
      sum += piMultiple.centredModulo(4).doubleValue() * Math.PI;
    }
    for (Map.Entry<String, Rational> term : symbols.entrySet()) {
      Double value = bindings.get(term.getKey());
      if (value == null) {
        throw new IllegalArgumentException("the angle " + this + " depends on " + term.getKey());
      }
      sum += term.getValue().doubleValue() * value;
    }
    return sum;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Angle that
        && remainder == that.remainder
        && piMultiple.equals(that.piMultiple)
        && symbols.equals(that.symbols);
  }

  @Override
  public int hashCode() {
    return (31 * piMultiple.hashCode() + Double.hashCode(remainder)) * 31 + symbols.hashCode();
  }

  /** Returns an OpenQASM expression with every digit, such as {@code theta/2+3*pi/4+0.25}. */
  @Override
  public String toString() {
    StringBuilder text = new StringBuilder();
    for (Map.Entry<String, Rational> term : symbols.entrySet()) {
      appendTerm(text, term.getValue(), term.getKey());
    }
    if (piMultiple.signum() != 0) {
      appendTerm(text, piMultiple, "pi");
    }
    if (remainder != 0) {
      text.append(remainder > 0 && text.length() > 0 ? "+" : "");
      text.append(Double.toString(remainder).replace('E', 'e'));
    }
    return text.length() == 0 ? "0" : text.toString();
  }

  private static void appendTerm(StringBuilder text, Rational coefficient, String unit) {
    text.append(coefficient.signum() < 0 ? "-" : text.length() > 0 ? "+" : "");
    BigInteger size = coefficient.numerator().abs();
    text.append(size.equals(BigInteger.ONE) ? "" : size + "*").append(unit);
    text.append(coefficient.isInteger() ? "" : "/" + coefficient.denominator());
  }
}
