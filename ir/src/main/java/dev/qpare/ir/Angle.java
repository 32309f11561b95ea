package dev.qpare.ir;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * An angle in radians: an exact multiple of pi, plus a double, plus a linear combination of
 * symbols. It is not reduced modulo a turn unless asked, because {@code rz} has period 4 pi. Where
 * a sum or a product would be too large for a double to hold its phase, its whole turns move to the
 * exact part.
 *
 * <p>A symbol is a real value that cannot change while its block runs: a variable, or a non-linear
 * expression. It goes by a name that can stand as a factor, such as {@code a}, {@code (a*b)} or
 * {@code sin(a)}, and {@link #expressionOf} gives its tree.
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
  // The trees of the symbols that were not given as text.
  private final Map<String, Expression> trees;
  // The value in units of pi/4 where that is a small integer: Clifford+T sums need no fractions.
  private final int smallEighths;

  private Angle(Rational piMultiple, double remainder, SortedMap<String, Rational> symbols) {
    this(piMultiple, remainder, symbols, Map.of());
  }

  private Angle(
      Rational piMultiple,
      double remainder,
      SortedMap<String, Rational> symbols,
      Map<String, Expression> trees) {
    if (!Double.isFinite(remainder)) {
      throw new ArithmeticException("an angle must be finite");
    }
    this.piMultiple = piMultiple;
    this.remainder = remainder + 0.0;
    this.symbols = symbols;
    this.trees = trees;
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

  /** Returns the unknown angle that is the value of an expression which only reads variables. */
  public static Angle ofSymbol(Expression value) {
    String name = Notation.ofSymbol(value);
    return new Angle(Rational.ZERO, 0, ofSymbol(name).symbols, Map.of(name, value));
  }

  /** Returns the tree of a symbol. One that was given as text is a variable if it is a name. */
  public Expression expressionOf(String symbol) {
    Expression tree = trees.get(symbol);
    if (tree != null) {
      return tree;
    }
    return isName(symbol)
        ? Variable.of(symbol, Type.of(Type.Kind.FLOAT), Variable.Role.SYMBOL)
        : new Expression.Text(symbol);
  }

  static boolean isName(String text) {
    boolean name = !text.isEmpty() && !Character.isDigit(text.charAt(0));
    for (int i = 0; name && i < text.length(); i++) {
      name = Character.isLetterOrDigit(text.charAt(i)) || text.charAt(i) == '_';
    }
    return name;
  }

  /** Returns this angle without its symbols. */
  public Angle constantPart() {
    return isSymbolic() ? new Angle(piMultiple, remainder, NO_SYMBOLS) : this;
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
    Rational exact = piMultiple.plus(other.piMultiple);
    double inexact = remainder + other.remainder;
    if (isLarge(inexact) && remainder != 0 && other.remainder != 0) {
      LargeRadians split =
          LargeRadians.of(
              new BigDecimal(remainder).add(new BigDecimal(other.remainder)), Rational.ONE);
      exact = exact.plus(split.piMultiple());
      inexact = split.rest();
    }
    return new Angle(exact, inexact, sum, treesWith(other, sum));
  }

  private static boolean isLarge(double radians) {
    return !(Math.abs(radians) <= LargeRadians.LEAST);
  }

  private Map<String, Expression> treesWith(Angle other, Map<String, Rational> left) {
    if (trees.isEmpty() || other.trees.isEmpty()) {
      return trees.isEmpty() ? other.trees : trees;
    }
    Map<String, Expression> both = new HashMap<>(trees);
    both.putAll(other.trees);
    both.keySet().retainAll(left.keySet());
    return both;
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
    Rational exact = piMultiple.times(factor);
    double inexact = remainder == 0 ? 0 : remainder * factor.doubleValue();
    if (isLarge(inexact) && (!isPowerOfTwo(factor) || Double.isInfinite(inexact))) {
      LargeRadians split = LargeRadians.of(new BigDecimal(remainder), factor);
      exact = exact.plus(split.piMultiple());
      inexact = split.rest();
    }
    return new Angle(exact, inexact, scaled, trees);
  }

  private static boolean isPowerOfTwo(Rational number) {
    return number.numerator().abs().bitCount() == 1 && number.denominator().bitCount() == 1;
  }

  /** Returns the same phase, with whole turns taken off the exact part to leave it in (-pi, pi]. */
  public Angle reduced() {
    if (smallEighths != NOT_EIGHTHS) {
      return ofEighths(((smallEighths + 3) & 7) - 3);
    }
    return piMultiple.signum() == 0
        ? this
        : new Angle(piMultiple.centredModulo(2), remainder, symbols, trees);
  }

  /**
   * Returns this angle with its constant part made an exact multiple of pi/4, if it is inexact and
   * lies within {@code tolerance} of one.
   */
  public Angle snapped(double tolerance) {
    if (remainder == 0 || isLarge(remainder)) {
      return this;
    }
    Rational withinTurn = piMultiple.signum() == 0 ? piMultiple : piMultiple.centredModulo(2);
    double constant = withinTurn.doubleValue() * Math.PI + remainder;
    double nearest = Math.rint(constant / (Math.PI / 4));
    if (Math.abs(constant - nearest * (Math.PI / 4)) > tolerance) {
      return this;
    }
    Rational wholeTurns = piMultiple.plus(withinTurn.negate());
    return new Angle(wholeTurns.plus(Rational.of((long) nearest, 4)), 0, symbols, trees);
  }

  /** Returns the value modulo 4 pi, the longest period of any gate. It must have no symbols. */
  public double radians() {
    return radians(Map.of());
  }

  /** Returns the value modulo 4 pi under these bindings, which must cover every symbol. */
  public double radians(Map<String, Double> bindings) {
    double sum = remainder;
    if (isLarge(remainder)) {
      LargeRadians split = LargeRadians.of(new BigDecimal(remainder), Rational.ONE);
      sum = split.rest() + (split.turns().testBit(0) ? 2 * Math.PI : 0);
    }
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
