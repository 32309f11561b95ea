package dev.qpare.passes.checker;

import dev.qpare.ir.Angle;
import dev.qpare.ir.Block;
import dev.qpare.ir.Gate;
import dev.qpare.ir.Rational;
import dev.qpare.ir.Variable;
import java.math.BigInteger;
import java.util.HashMap;
import java.util.Map;
import java.util.Random;

/**
 * Gives each symbol a random value when it is first met, the same in every run. The checker's own
 * symbols, which stand for events, have names that no program can use.
 */
public final class Symbols {
  public static final String EVENT = "#";

  private final Random random = new Random(2);
  private final Map<String, Draw> values = new HashMap<>();
  private boolean related;

  public static Angle ofEvent(String name) {
    return Angle.ofSymbol(EVENT + name);
  }

  /** A phase that depends on an event is not global: it tells that event's outcomes apart. */
  public static boolean holdsEvent(Angle angle) {
    return angle.isSymbolic() && angle.symbols().keySet().stream().anyMatch(Symbols::isEvent);
  }

  /** Returns whether a program has a symbol that could be taken for an event. */
  public static boolean areReserved(Block block) {
    for (int op = 0; op < block.size(); op++) {
      Gate gate = block.gate(op);
      if ((gate == null || gate.angleCount() > 0)
          && (block.angles(op).stream().anyMatch(Symbols::holdsEvent)
              || block.instruction(op).regions().stream().anyMatch(Symbols::areReserved))) {
        return true;
      }
    }
    return holdsEvent(block.globalPhase());
  }

  private static boolean isEvent(String symbol) {
    return symbol.startsWith(EVENT);
  }

  /** Returns the value modulo a turn. */
  public double radians(Angle angle) {
    if (angle.eighths() >= 0) {
      return angle.eighths() * Math.PI / 4;
    }
    // Added to a large remainder, the other parts would be rounded away.
    double inexact = angle.remainder();
    double sum =
        Math.abs(inexact) < 64 ? inexact : Math.atan2(Math.sin(inexact), Math.cos(inexact));
    sum += angle.piMultiple().signum() == 0 ? 0 : Angle.ofPi(angle.piMultiple()).radians();
    for (Map.Entry<String, Rational> term : angle.symbols().entrySet()) {
      if (!isEvent(term.getKey()) && !(angle.expressionOf(term.getKey()) instanceof Variable)) {
        related = true;
      }
      sum += values.computeIfAbsent(term.getKey(), name -> new Draw(random)).times(term.getValue());
    }
    return sum;
  }

  /** A value so large that every multiple of it, however small the factor, is a random phase. */
  private static final class Draw {
    private static final int BITS = 1200;
    private static final int PLACES = 52;

    private final BigInteger units;
    private final Map<Rational, Double> multiples = new HashMap<>();
    private double fixed = Double.NaN;

    Draw(Random random) {
      units = new BigInteger(BITS, random);
    }

    double times(Rational factor) {
      if (!Double.isNaN(fixed)) {
        return fixed * factor.doubleValue();
      }
      return multiples.computeIfAbsent(
          factor,
          key -> {
            BigInteger turn = key.denominator().shiftLeft(PLACES);
            BigInteger rest = units.multiply(key.numerator()).mod(turn);
            return 2 * Math.PI * Math.scalb(rest.divide(key.denominator()).doubleValue(), -PLACES);
          });
    }
  }

  /** Gives a symbol this value from now on. */
  public void fix(String symbol, double value) {
    values.computeIfAbsent(symbol, name -> new Draw(random)).fixed = value;
  }

  /**
   * Returns the distance that may count as equal when it is found at these values. A bound must
   * hold for every value of a symbol, and only equality at a random one shows anything of the rest.
   */
  public double within(double tolerance) {
    return values.keySet().stream().allMatch(Symbols::isEvent)
        ? tolerance
        : Math.min(tolerance, Rules.ROUNDING);
  }

  /** Makes the events' symbols take new values, and returns whether there are any. */
  public boolean redrawEvents() {
    return values.keySet().removeIf(Symbols::isEvent);
  }

  /** An expression such as sin(a) is given a value with no regard to that of a. */
  public boolean mayBeRelated() {
    return related;
  }

  /** Returns the name of a numerical method, with the proviso that these values make it need. */
  public String qualify(String method) {
    return values.keySet().stream().allMatch(Symbols::isEvent)
        ? method
        : method + " at random values of the symbols";
  }
}
