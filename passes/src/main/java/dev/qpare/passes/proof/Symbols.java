package dev.qpare.passes.proof;

import dev.qpare.ir.Angle;
import java.util.HashMap;
import java.util.Map;
import java.util.Random;

/** Gives each symbol a random value when it is first met, the same in every run. */
final class Symbols {
  private final Random random = new Random(2);
  private final Map<String, Double> values = new HashMap<>();

  double radians(Angle angle) {
    for (String symbol : angle.symbols().keySet()) {
      values.computeIfAbsent(symbol, name -> 1 + 5 * random.nextDouble());
    }
    return angle.radians(values);
  }

  /** An expression such as sin(a) is given a value with no regard to that of a. */
  boolean mayBeRelated() {
    return values.keySet().stream().anyMatch(symbol -> symbol.contains("("));
  }
}
