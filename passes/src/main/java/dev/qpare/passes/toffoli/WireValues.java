package dev.qpare.passes.toffoli;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;

/**
 * Tracks the Boolean function that each wire holds along a path of the circuit. A function is a sum
 * of variables and of products of two functions; each of those has a random 128-bit fingerprint.
 * Changing a wire's basis starts a new variable.
 */
final class WireValues {
  /** The fingerprint of a function, and its constant term. */
  record Value(long high, long low, boolean negated) {
    Value plus(Value other) {
      return new Value(high ^ other.high, low ^ other.low, negated != other.negated);
    }

    Value withoutConstant() {
      return negated ? plus(ONE) : this;
    }

    private boolean precedes(Value other) {
      return high == other.high ? low < other.low : high < other.high;
    }
  }

  static final Value ZERO = new Value(0, 0, false);
  static final Value ONE = new Value(0, 0, true);

  private final SplittableRandom random;
  private final Map<List<Value>, Value> products = new HashMap<>();
  private final int[] tracked;
  private final Value[] values;

  WireValues(int wireCount, long seed) {
    random = new SplittableRandom(seed);
    tracked = new int[wireCount];
    values = new Value[wireCount];
    for (int wire = 0; wire < wireCount; wire++) {
      tracked[wire] = 2 * wire;
      values[wire] = fresh();
    }
  }

  Value fresh() {
    return new Value(random.nextLong(), random.nextLong(), false);
  }

  boolean tracks(int literal) {
    return tracked[Parity.wire(literal)] == literal;
  }

  Value read(int literal) {
    int wire = Parity.wire(literal);
    if (!tracks(literal)) {
      tracked[wire] = literal;
      values[wire] = fresh();
    }
    return values[wire];
  }

  void add(int literal, Value value) {
    values[Parity.wire(literal)] = read(literal).plus(value);
  }

  /** Multiplies two functions. All products within one affine span share one new fingerprint. */
  Value times(Value a, Value b) {
    Value product = linearProduct(a.withoutConstant(), b.withoutConstant());
    return product.plus(a.negated ? b : ZERO).plus(b.negated ? a.withoutConstant() : ZERO);
  }

  private Value linearProduct(Value a, Value b) {
    if (b.precedes(a)) {
      return linearProduct(b, a);
    }
    if (a.equals(ZERO) || b.equals(ZERO)) {
      return ZERO;
    }
    Value sum = a.plus(b);
    if (sum.equals(ZERO)) {
      return a;
    }
    return sum.precedes(b)
        ? linearProduct(a, sum).plus(a)
        : products.computeIfAbsent(List.of(a, b), factors -> fresh());
  }
}
