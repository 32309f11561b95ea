package dev.qpare.passes.transforms.toffoli;

import dev.qpare.passes.algebra.ParityTable;
import java.util.Arrays;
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
  // Functions are numbered, their constants aside. A value's name is twice that, plus its constant.
  private final ParityTable numbers = new ParityTable();
  private long[] fingerprints = new long[2];
  private int functionCount;
  // By the numbers of two functions, that of their product.
  private final ParityTable products = new ParityTable();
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

  /** Returns the number of a value's function. */
  static int function(int name) {
    return name >> 1;
  }

  /** Returns one word for the functions of two values, in either order. */
  static long pairOf(int first, int second) {
    return (long) function(Math.min(first, second)) << Integer.SIZE
        | function(Math.max(first, second));
  }

  int functionCount() {
    return functionCount;
  }

  /** Returns a small number that stands for a value. */
  int name(Value value) {
    int number = numbers.firstOr(value.high, value.low, functionCount);
    return 2 * (number == functionCount ? number(value) : number) + (value.negated ? 1 : 0);
  }

  Value named(int name) {
    return new Value(fingerprints[name & ~1], fingerprints[name | 1], name % 2 == 1);
  }

  private int number(Value value) {
    if (2 * functionCount == fingerprints.length) {
      fingerprints = Arrays.copyOf(fingerprints, 2 * fingerprints.length);
    }
    fingerprints[2 * functionCount] = value.high;
    fingerprints[2 * functionCount + 1] = value.low;
    return functionCount++;
  }

  private Value fresh() {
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
    if (sum.precedes(b)) {
      return linearProduct(a, sum).plus(a);
    }
    // The first half of the key is exact, and the second spreads the keys over the table.
    int product = products.firstOr(pairOf(name(a), name(b)), sum.low, functionCount);
    return named(2 * (product == functionCount ? number(fresh()) : product));
  }
}
