package dev.qpare.passes.checker.methods;

import dev.qpare.ir.Block;
import dev.qpare.ir.Gate;
import dev.qpare.passes.checker.Symbols;
import java.util.Arrays;
import java.util.BitSet;
import java.util.SplittableRandom;

/**
 * Gates on amplitudes whose real and imaginary parts alternate. A wire is named by its bit of the
 * array's index, and 0 names none.
 */
public final class Amplitudes {
  private Amplitudes() {}

  static void hadamard(double[] state, int target) {
    double scale = Math.sqrt(0.5);
    for (int i = target; i < state.length; i = (i + 1) | target) {
      double low = state[i - target];
      state[i - target] = (low + state[i]) * scale;
      state[i] = (low - state[i]) * scale;
    }
  }

  public static void flip(double[] state, int control, int target) {
    int both = control | target;
    for (int i = both; i < state.length; i = (i + 1) | both) {
      double low = state[i - target];
      state[i - target] = state[i];
      state[i] = low;
    }
  }

  public static void rotate(double[] state, int target, double radians) {
    double cos = Math.cos(radians);
    double sin = Math.sin(radians);
    for (int i = target; i < state.length; i = (i + 2) | target) {
      double real = state[i];
      state[i] = cos * real - sin * state[i + 1];
      state[i + 1] = sin * real + cos * state[i + 1];
    }
  }

  /** Applies a one-qubit matrix that is given column by column. */
  public static void apply(double[] state, int target, double[] gate) {
    for (int i = target; i < state.length; i = (i + 2) | target) {
      double a = state[i - target];
      double b = state[i - target + 1];
      double c = state[i];
      double d = state[i + 1];
      state[i - target] = gate[0] * a - gate[1] * b + gate[4] * c - gate[5] * d;
      state[i - target + 1] = gate[0] * b + gate[1] * a + gate[4] * d + gate[5] * c;
      state[i] = gate[2] * a - gate[3] * b + gate[6] * c - gate[7] * d;
      state[i + 1] = gate[2] * b + gate[3] * a + gate[6] * d + gate[7] * c;
    }
  }

  /** Applies a primitive of a block, whose operands are the given bits; one operand is both. */
  public static void apply(
      double[] state, Block block, int op, int first, int last, Symbols symbols) {
    Gate gate = block.gate(op);
    if (gate == Gate.H) {
      hadamard(state, last);
    } else if (gate == Gate.X || gate == Gate.CX) {
      flip(state, gate == Gate.X ? 0 : first, last);
    } else {
      rotate(state, last, symbols.radians(block.phaseOf(op)));
    }
  }

  /** Applies exp(-i radians/2 P) for a Hermitian Pauli P. */
  public static void rotate(double[] state, Pauli axis, double radians) {
    int x = 2 * axis.low(false);
    int z = 2 * axis.low(true);
    double cos = Math.cos(radians / 2);
    // The factor of X^x Z^z is -i sin times i^k.
    int turns = (axis.quarterTurns + 3) & 3;
    double sin = Math.sin(radians / 2) * (1 - (turns & 2));
    double re = turns % 2 == 0 ? sin : 0;
    double im = turns % 2 == 0 ? 0 : sin;
    int pivot = Integer.highestOneBit(x);
    int across = 1 - 2 * (Integer.bitCount(x & z) & 1);
    for (int i = pivot; i < state.length; i = (i + 2) | pivot) {
      int j = i ^ x;
      double sign = 1 - 2 * (Integer.bitCount(i & z) & 1);
      double a = state[i];
      double b = state[i + 1];
      double c = state[j];
      double d = state[j + 1];
      state[i] = cos * a + sign * across * (re * c - im * d);
      state[i + 1] = cos * b + sign * across * (re * d + im * c);
      state[j] = cos * c + sign * (re * a - im * b);
      state[j + 1] = cos * d + sign * (re * b + im * a);
    }
  }

  /** Returns a random unit vector in which the given qubits are zero. */
  public static double[] random(int qubits, BitSet zero, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    double[] state = new double[2 << qubits];
    Arrays.setAll(state, i -> random.nextGaussian());
    keepZeros(state, zero);
    scale(state, 1 / norm(state));
    return state;
  }

  /** Returns the product state that has 0, 1 or + on each qubit. */
  static double[] product(String qubits) {
    double[] state = new double[2 << qubits.length()];
    state[0] = 1;
    for (int qubit = 0; qubit < qubits.length(); qubit++) {
      if (qubits.charAt(qubit) == '1') {
        flip(state, 0, 2 << qubit);
      } else if (qubits.charAt(qubit) == '+') {
        hadamard(state, 2 << qubit);
      }
    }
    return state;
  }

  static void keepZeros(double[] state, BitSet zero) {
    keep(state, zero.stream().map(qubit -> 2 << qubit).sum(), 0);
  }

  /** Clears the amplitudes but those whose bits in the mask have the value. */
  public static void keep(double[] state, int mask, int value) {
    for (int i = 0; i < state.length; i++) {
      state[i] = (i & mask) == value ? state[i] : 0;
    }
  }

  static void scale(double[] state, double factor) {
    for (int i = 0; i < state.length; i++) {
      state[i] *= factor;
    }
  }

  public static double norm(double[] state) {
    double squared = 0;
    for (double part : state) {
      squared += part * part;
    }
    return Math.sqrt(squared);
  }

  /** Returns the phase that brings the first vector nearest to the second. */
  static double turnBetween(double[] from, double[] to) {
    double re = 0;
    double im = 0;
    for (int i = 0; i < from.length; i += 2) {
      re += from[i] * to[i] + from[i + 1] * to[i + 1];
      im += from[i] * to[i + 1] - from[i + 1] * to[i];
    }
    return Math.atan2(im, re);
  }

  /** Takes a vector, turned by a phase, away from the state, and returns the norm that is left. */
  public static double subtract(double[] state, double[] other, double turn) {
    double cos = Math.cos(turn);
    double sin = Math.sin(turn);
    for (int i = 0; i < state.length; i += 2) {
      state[i] -= cos * other[i] - sin * other[i + 1];
      state[i + 1] -= sin * other[i] + cos * other[i + 1];
    }
    return norm(state);
  }
}
