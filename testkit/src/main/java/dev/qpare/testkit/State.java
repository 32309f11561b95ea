package dev.qpare.testkit;

import java.util.BitSet;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** A dense state vector, in which qubit q is bit q of an index. */
final class State {
  final double[] real;
  final double[] imaginary;

  State(int qubits) {
    if (qubits > 24) {
      throw new IllegalArgumentException("too many qubits to simulate: " + qubits);
    }
    real = new double[1 << qubits];
    imaginary = new double[1 << qubits];
  }

  static State random(int qubits, BitSet zero, long seed) {
    State state = new State(qubits);
    SplittableRandom random = new SplittableRandom(seed);
    long zeroMask = zero.isEmpty() ? 0 : zero.toLongArray()[0];
    for (int i = 0; i < state.real.length; i++) {
      if ((i & zeroMask) == 0) {
        state.real[i] = random.nextDouble() - 0.5;
        state.imaginary[i] = random.nextDouble() - 0.5;
      }
    }
    state.project(0, 0);
    return state;
  }

  static State basis(int qubits, int index) {
    State state = new State(qubits);
    state.real[index] = 1;
    return state;
  }

  int qubits() {
    return Integer.numberOfTrailingZeros(real.length);
  }

  State copy() {
    return moved(IntStream.range(0, qubits()).toArray());
  }

  /** Returns a copy in which qubit q has gone to {@code places[q]}. */
  State moved(int[] places) {
    State result = new State(places.length);
    int[] images = new int[real.length];
    for (int i = 0; i < real.length; i++) {
      images[i] =
          i == 0 ? 0 : images[i & (i - 1)] | (1 << places[Integer.numberOfTrailingZeros(i)]);
      result.real[images[i]] = real[i];
      result.imaginary[images[i]] = imaginary[i];
    }
    return result;
  }

  /** Adds the weight times the projection of a probe onto a unit vector. */
  void addProjection(State probe, State onto, double weight) {
    double x = 0;
    double y = 0;
    for (int i = 0; i < real.length; i++) {
      x += onto.real[i] * probe.real[i] + onto.imaginary[i] * probe.imaginary[i];
      y += onto.real[i] * probe.imaginary[i] - onto.imaginary[i] * probe.real[i];
    }
    for (int i = 0; i < real.length; i++) {
      real[i] += weight * (x * onto.real[i] - y * onto.imaginary[i]);
      imaginary[i] += weight * (x * onto.imaginary[i] + y * onto.real[i]);
    }
  }

  /** Applies a matrix where the index bits in {@code mask} equal {@code value}. */
  void apply(Unitary matrix, int[] wires, int mask, int value) {
    int size = 1 << wires.length;
    int[] offsets = new int[size];
    for (int i = 1; i < size; i++) {
      offsets[i] = offsets[i & (i - 1)] | (1 << wires[Integer.numberOfTrailingZeros(i)]);
    }
    int fixed = mask | offsets[size - 1];
    double[] re = new double[size];
    double[] im = new double[size];
    for (int free = 0; free < real.length; free = ((free | fixed) + 1) & ~fixed) {
      int base = free | value;
      for (int i = 0; i < size; i++) {
        re[i] = real[base | offsets[i]];
        im[i] = imaginary[base | offsets[i]];
      }
      for (int row = 0; row < size; row++) {
        double[] a = matrix.real[row];
        double[] b = matrix.imaginary[row];
        double x = 0;
        double y = 0;
        for (int i = 0; i < size; i++) {
          x += a[i] * re[i] - b[i] * im[i];
          y += a[i] * im[i] + b[i] * re[i];
        }
        real[base | offsets[row]] = x;
        imaginary[base | offsets[row]] = y;
      }
    }
  }

  void turn(double phase, int mask, int value) {
    if (phase != 0) {
      Unitary scalar = new Unitary(1);
      scalar.real[0][0] = Math.cos(phase);
      scalar.imaginary[0][0] = Math.sin(phase);
      apply(scalar, new int[0], mask, value);
    }
  }

  double probability(int mask, int value) {
    double sum = 0;
    for (int i = 0; i < real.length; i++) {
      sum += (i & mask) == value ? real[i] * real[i] + imaginary[i] * imaginary[i] : 0;
    }
    return sum;
  }

  /** Keeps and normalises the part in which the bits in {@code mask} equal {@code value}. */
  void project(int mask, int value) {
    double scale = 1 / Math.sqrt(probability(mask, value));
    for (int i = 0; i < real.length; i++) {
      real[i] *= (i & mask) == value ? scale : 0;
      imaginary[i] *= (i & mask) == value ? scale : 0;
    }
  }

  /** Returns the argument of the inner product: the phase that brings this nearest the other. */
  double phaseTo(State other) {
    double x = 0;
    double y = 0;
    for (int i = 0; i < real.length; i++) {
      x += real[i] * other.real[i] + imaginary[i] * other.imaginary[i];
      y += real[i] * other.imaginary[i] - imaginary[i] * other.real[i];
    }
    return Math.atan2(y, x);
  }

  double distanceTo(State other) {
    double sum = 0;
    for (int i = 0; i < real.length; i++) {
      double x = real[i] - other.real[i];
      double y = imaginary[i] - other.imaginary[i];
      sum += x * x + y * y;
    }
    return Math.sqrt(sum);
  }
}
