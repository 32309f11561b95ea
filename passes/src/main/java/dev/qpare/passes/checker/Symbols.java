package dev.qpare.passes.checker;

import dev.qpare.ir.Angle;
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
  private final Map<String, Double> values = new HashMap<>();

  public static Angle ofEvent(String name) {
    return Angle.ofSymbol(EVENT + name);
  }

  /** A phase that depends on an event is not global: it tells that event's outcomes apart. */
  public static boolean holdsEvent(Angle angle) {
    return angle.isSymbolic() && angle.symbols().keySet().stream().anyMatch(Symbols::isEvent);
  }

  private static boolean isEvent(String symbol) {
    return symbol.startsWith(EVENT);
  }

  /** Returns the value modulo a turn. */
  public double radians(Angle angle) {
    if (angle.eighths() >= 0) {
      return angle.eighths() * Math.PI / 4;
    }
    for (String symbol : angle.symbols().keySet()) {
      values.computeIfAbsent(symbol, name -> 1 + 5 * random.nextDouble());
    }
    // Added to a large remainder, the other parts would be rounded away.
    double inexact = angle.remainder();
    return Math.abs(inexact) < 64
        ? angle.radians(values)
        : Math.atan2(Math.sin(inexact), Math.cos(inexact))
            + angle.minus(Angle.ofRadians(inexact)).radians(values);
  }

  /** Makes the events' symbols take new values, and returns whether there are any. */
  public boolean redrawEvents() {
    return values.keySet().removeIf(Symbols::isEvent);
  }

  /** An expression such as sin(a) is given a value with no regard to that of a. */
  public boolean mayBeRelated() {
    return values.keySet().stream().anyMatch(symbol -> symbol.contains("("));
  }

  /** Returns the name of a numerical method, with the proviso that these values make it need. */
  public String qualify(String method) {
    return values.keySet().stream().allMatch(Symbols::isEvent)
        ? method
        : method + " at random values of the symbols";
  }
}
