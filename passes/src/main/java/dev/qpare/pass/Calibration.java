package dev.qpare.pass;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/**
 * A device's error rates and times. Errors are probabilities and times are in seconds. It is
 * immutable.
 */
public final class Calibration {
  /**
   * The figures of one qubit. NaN stands for a figure that is not known.
   *
   * @param t1 the relaxation time
   * @param t2 the dephasing time
   * @param error the error of one pulse, such as {@code sx}
   * @param duration the time of that pulse
   * @param readoutError the chance of a wrong result
   * @param readoutDuration the time of a measurement
   */
  public record Qubit(
      double t1,
      double t2,
      double error,
      double duration,
      double readoutError,
      double readoutDuration) {
    /** Refuses figures that are out of range. */
    public Qubit {
      requireRange("t1", t1, Double.MIN_NORMAL, Double.POSITIVE_INFINITY);
      requireRange("t2", t2, Double.MIN_NORMAL, Double.POSITIVE_INFINITY);
      requireRange("error", error, 0, 1);
      requireRange("duration", duration, 0, Double.MAX_VALUE);
      requireRange("readout error", readoutError, 0, 1);
      requireRange("readout duration", readoutDuration, 0, Double.MAX_VALUE);
    }
  }

  /**
   * The figures of the two-qubit gate on a pair, in either direction. NaN stands for a figure that
   * is not known.
   *
   * @param first one qubit
   * @param second the other
   * @param error the gate's error; 1 for a pair that is out of order
   * @param duration the gate's time
   */
  public record Pair(int first, int second, double error, double duration) {
    /** Refuses figures that are out of range. */
    public Pair {
      if (first < 0 || second < 0 || first == second) {
        throw new IllegalArgumentException(first + " and " + second + " are not a pair of qubits");
      }
      requireRange("error", error, 0, 1);
      requireRange("duration", duration, 0, Double.MAX_VALUE);
    }
  }

  private static final Calibration TYPICAL =
      new Calibration(
          Map.of(),
          Map.of(),
          new Qubit(200e-6, 150e-6, 3e-4, 35e-9, 0.015, 1.5e-6),
          new Pair(0, 1, 5e-3, 100e-9));

  private final Map<Integer, Qubit> qubits;
  private final Map<Long, Pair> pairs;
  private final Qubit usualQubit;
  private final Pair usualPair;

  private Calibration(
      Map<Integer, Qubit> qubits, Map<Long, Pair> pairs, Qubit usualQubit, Pair usualPair) {
    this.qubits = qubits;
    this.pairs = pairs;
    this.usualQubit = usualQubit;
    this.usualPair = usualPair;
  }

  /** Returns round figures for a superconducting device whose qubits are all alike. */
  public static Calibration typical() {
    return TYPICAL;
  }

  /**
   * Returns the calibration with these figures. One that is missing is the median of its kind, or
   * else {@link #typical}. Of two entries for a pair, the one with the lower error counts.
   */
  public static Calibration of(Map<Integer, Qubit> qubits, List<Pair> pairs) {
    List<Qubit> all = List.copyOf(qubits.values());
    Qubit typical = TYPICAL.usualQubit;
    Qubit usual =
        new Qubit(
            median(all, Qubit::t1, typical),
            median(all, Qubit::t2, typical),
            median(all, Qubit::error, typical),
            median(all, Qubit::duration, typical),
            median(all, Qubit::readoutError, typical),
            median(all, Qubit::readoutDuration, typical));
    Pair usualPair =
        new Pair(
            0,
            1,
            median(pairs, Pair::error, TYPICAL.usualPair),
            median(pairs, Pair::duration, TYPICAL.usualPair));
    Map<Integer, Qubit> byIndex = new HashMap<>();
    qubits.forEach((index, qubit) -> byIndex.put(index, completed(qubit, usual)));
    Map<Long, Pair> byEnds = new HashMap<>();
    for (Pair pair : pairs) {
      byEnds.merge(
          key(pair.first(), pair.second()),
          new Pair(
              pair.first(),
              pair.second(),
              or(pair.error(), usualPair.error()),
              or(pair.duration(), usualPair.duration())),
          (a, b) -> a.error() <= b.error() ? a : b);
    }
    return new Calibration(byIndex, byEnds, usual, usualPair);
  }

  /** Returns a qubit's figures, none of them NaN. */
  public Qubit qubit(int index) {
    return qubits.getOrDefault(index, usualQubit);
  }

  /** Returns the error of a gate on two qubits. */
  public double pairError(int first, int second) {
    return pairs.getOrDefault(key(first, second), usualPair).error();
  }

  /** Returns the time of a gate on two qubits. */
  public double pairDuration(int first, int second) {
    return pairs.getOrDefault(key(first, second), usualPair).duration();
  }

  /** Returns the calibration in which every qubit and pair has this one's median figures. */
  public Calibration uniform() {
    return isUniform() ? this : new Calibration(Map.of(), Map.of(), usualQubit, usualPair);
  }

  /** Returns whether no qubit or pair has figures of its own. */
  public boolean isUniform() {
    return qubits.isEmpty() && pairs.isEmpty();
  }

  private static Qubit completed(Qubit qubit, Qubit usual) {
    return new Qubit(
        or(qubit.t1(), usual.t1()),
        or(qubit.t2(), usual.t2()),
        or(qubit.error(), usual.error()),
        or(qubit.duration(), usual.duration()),
        or(qubit.readoutError(), usual.readoutError()),
        or(qubit.readoutDuration(), usual.readoutDuration()));
  }

  private static <T> double median(List<T> items, ToDoubleFunction<T> figure, T typical) {
    double[] known =
        items.stream().mapToDouble(figure).filter(value -> !Double.isNaN(value)).sorted().toArray();
    return known.length == 0 ? figure.applyAsDouble(typical) : known[(known.length - 1) / 2];
  }

  private static double or(double value, double fallback) {
    return Double.isNaN(value) ? fallback : value;
  }

  private static long key(int first, int second) {
    // The odd factor keeps neighbouring pairs apart in the hash table.
    return Math.min(first, second) * 0x1_0001_0001L + Math.max(first, second);
  }

  private static void requireRange(String name, double value, double least, double most) {
    if (value < least || value > most) {
      throw new IllegalArgumentException(name + " cannot be " + value);
    }
  }
}
