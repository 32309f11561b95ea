package dev.qpare.testkit;

import dev.qpare.testkit.Type.Kind;
import java.util.Map;
import java.util.SplittableRandom;

/**
 * One choice of values for the inputs. Real ones are drawn. The others count through their values
 * as the number grows, like digits; a wide integer through a few small ones.
 *
 * @param inputs the inputs of all programs that are compared
 * @param rounds after how many rounds a {@code while} loop is left
 */
record Trial(int number, Map<String, Type> inputs, int rounds) {
  private static final int WIDEST = 3;
  private static final int SMALL_INTEGERS = 5;
  private static final int MOST_TRIALS = 256;

  /** Returns how many trials it takes to meet every choice, within a limit. */
  static int needed(Map<String, Type> inputs) {
    return inputs.values().stream()
        .mapToInt(Trial::choices)
        .reduce(1, (a, b) -> Math.min(a * b, MOST_TRIALS));
  }

  private static int choices(Type type) {
    return type.isReal() ? 1 : type.width() <= WIDEST ? 1 << type.width() : SMALL_INTEGERS;
  }

  Value input(String name, Type type) {
    SplittableRandom random = new SplittableRandom(31L * number + name.hashCode());
    if (type.isReal()) {
      return Value.of(random.nextDouble(-3, 3));
    }
    int rest = number;
    for (Map.Entry<String, Type> input : inputs.entrySet()) {
      if (input.getKey().equals(name)) {
        break;
      }
      rest /= choices(input.getValue());
    }
    int digit = (needed(inputs) < MOST_TRIALS ? rest : random.nextInt(MOST_TRIALS)) % choices(type);
    return Value.of(type.kind() == Kind.INT ? digit - 1 : digit);
  }
}
