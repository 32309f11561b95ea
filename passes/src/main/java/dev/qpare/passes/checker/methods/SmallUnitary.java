package dev.qpare.passes.checker.methods;

import java.util.ArrayList;
import java.util.List;

/**
 * Matrices on one to three qubits, stored by column, then row, then real and imaginary part. So
 * {@link Amplitudes} multiplies one from the left.
 */
final class SmallUnitary {
  private static final int SQUARINGS = 16;
  private static final List<double[]> CLIFFORDS = new ArrayList<>(List.of(identity(1)));

  static {
    for (int known = 0; known < CLIFFORDS.size(); known++) {
      double[] turned = CLIFFORDS.get(known).clone();
      double[] mixed = turned.clone();
      Amplitudes.rotate(turned, 2, Math.PI / 2);
      Amplitudes.hadamard(mixed, 2);
      for (double[] next : List.of(turned, mixed)) {
        if (gap(next, nearestClifford(next)) > 0.1) {
          CLIFFORDS.add(next);
        }
      }
    }
  }

  private SmallUnitary() {}

  static double[] identity(int qubits) {
    int size = 1 << qubits;
    double[] matrix = new double[2 * size * size];
    for (int i = 0; i < size; i++) {
      matrix[2 * (size + 1) * i] = 1;
    }
    return matrix;
  }

  private static int sizeOf(double[] matrix) {
    return 1 << (Integer.numberOfTrailingZeros(matrix.length) / 2);
  }

  /** Returns the tensor product of one-qubit matrices. */
  static double[] product(double[][] factors) {
    double[] matrix = identity(factors.length);
    for (int qubit = 0; qubit < factors.length; qubit++) {
      Amplitudes.apply(matrix, 2 << qubit, factors[qubit]);
    }
    return matrix;
  }

  /** Returns a times the conjugate transpose of b. */
  static double[] over(double[] a, double[] b) {
    int stride = 2 * sizeOf(a);
    double[] result = new double[a.length];
    for (int k = 0; k < a.length; k += stride) {
      for (int column = 0; column < stride; column += 2) {
        double re = b[k + column];
        double im = -b[k + column + 1];
        int at = column * stride / 2;
        for (int row = 0; row < stride; row += 2) {
          result[at + row] += a[k + row] * re - a[k + row + 1] * im;
          result[at + row + 1] += a[k + row] * im + a[k + row + 1] * re;
        }
      }
    }
    return result;
  }

  /** Returns the Frobenius distance up to phase, which is no less than that in operator norm. */
  static double gap(double[] a, double[] b) {
    return Amplitudes.subtract(a.clone(), b, Amplitudes.turnBetween(b, a));
  }

  /**
   * Returns the squared weight of a matrix outside the products of its first qubit and the rest. It
   * is quick, and too coarse to show that a matrix is a product, but can show that it is none.
   */
  static double entanglement(double[] matrix) {
    int size = sizeOf(matrix);
    int[] blocks = {0, 2, 2 * size, 2 * size + 2};
    double purity = 0;
    for (int i = 0; i < 4; i++) {
      for (int j = 0; j <= i; j++) {
        double re = 0;
        double im = 0;
        for (int at = 0; at < matrix.length; at = ((at | blocks[3]) + 2) & ~blocks[3]) {
          int p = at + blocks[i];
          int q = at + blocks[j];
          re += matrix[p] * matrix[q] + matrix[p + 1] * matrix[q + 1];
          im += matrix[p] * matrix[q + 1] - matrix[p + 1] * matrix[q];
        }
        purity += (i == j ? 1 : 2) * (re * re + im * im);
      }
    }
    return 1 - purity / size / size;
  }

  /** Returns one-qubit unitaries whose product is near the matrix up to phase, if any is. */
  static double[][] factors(double[] matrix, int refinements) {
    int size = sizeOf(matrix);
    int pivot = 0;
    for (int at = 0; at < matrix.length; at += 2) {
      pivot = weight(matrix, at) > weight(matrix, pivot) ? at : pivot;
    }
    double[][] factors = new double[Integer.numberOfTrailingZeros(size)][];
    for (int qubit = 0; qubit < factors.length; qubit++) {
      double[] slice = new double[8];
      addSlice(matrix, pivot, qubit, slice);
      factors[qubit] = special(slice);
    }
    for (int round = 0; round < refinements; round++) {
      double[] rest = over(matrix, product(factors));
      for (int qubit = 0; qubit < factors.length; qubit++) {
        double[] trace = new double[8];
        for (int i = 0; i < size; i++) {
          addSlice(rest, 2 * (size + 1) * i, qubit, trace);
        }
        Amplitudes.apply(factors[qubit], 2, special(trace));
      }
    }
    return factors;
  }

  /** Adds the four entries that differ from one entry in nothing but the qubit. */
  private static void addSlice(double[] matrix, int entry, int qubit, double[] sum) {
    int row = 2 << qubit;
    int column = row * sizeOf(matrix);
    for (int i = 0; i < 4; i++) {
      int at = (entry & ~(row | column)) | ((i & 1) * row) | ((i >> 1) * column);
      sum[2 * i] += matrix[at];
      sum[2 * i + 1] += matrix[at + 1];
    }
  }

  private static double weight(double[] matrix, int at) {
    return matrix[at] * matrix[at] + matrix[at + 1] * matrix[at + 1];
  }

  /** Returns the matrix of SU(2) that is nearest, up to a factor, to a one-qubit matrix. */
  static double[] special(double[] matrix) {
    double[] m = matrix.clone();
    double re = m[0] * m[6] - m[1] * m[7] - m[2] * m[4] + m[3] * m[5];
    double im = m[0] * m[7] + m[1] * m[6] - m[2] * m[5] - m[3] * m[4];
    Amplitudes.rotate(m, 0, -Math.atan2(im, re) / 2);
    double[] unit = {
      m[0] + m[6],
      m[1] - m[7],
      m[2] - m[4],
      m[3] + m[5],
      m[4] - m[2],
      m[3] + m[5],
      m[0] + m[6],
      m[7] - m[1]
    };
    double norm = Amplitudes.norm(unit);
    if (norm < 1e-9) {
      return identity(1);
    }
    Amplitudes.scale(unit, Math.sqrt(2) / norm);
    return unit;
  }

  static double[] nearestClifford(double[] matrix) {
    double[] best = CLIFFORDS.get(0);
    double most = 0;
    for (double[] clifford : CLIFFORDS) {
      double re = 0;
      double im = 0;
      for (int i = 0; i < 8; i += 2) {
        re += clifford[i] * matrix[i] + clifford[i + 1] * matrix[i + 1];
        im += clifford[i] * matrix[i + 1] - clifford[i + 1] * matrix[i];
      }
      if (re * re + im * im > most) {
        most = re * re + im * im;
        best = clifford;
      }
    }
    return best.clone();
  }

  /**
   * One unitary is within this distance, in operator norm, of another that is turned by a phase.
   *
   * @param turn that phase
   */
  record Nearness(double distance, double turn) {}

  static Nearness nearness(double[] a, double[] b) {
    double turn = Amplitudes.turnBetween(b, a);
    double gap = Amplitudes.subtract(a.clone(), b, turn);
    if (gap < 1e-13 || gap > 1) {
      return new Nearness(gap, turn);
    }
    // The eigenphases of the quotient lie within a quarter turn, and this has their sines.
    double[] quotient = over(a, b);
    Amplitudes.rotate(quotient, 0, -turn);
    double[] sines = over(identity(Integer.numberOfTrailingZeros(sizeOf(a))), quotient);
    Amplitudes.subtract(sines, quotient, 0);
    Amplitudes.rotate(sines, 0, Math.PI / 2);
    Amplitudes.scale(sines, 0.5);
    double highest = Math.asin(Math.min(1, greatestEigenvalue(sines)));
    Amplitudes.scale(sines, -1);
    double lowest = -Math.asin(Math.min(1, greatestEigenvalue(sines)));
    return new Nearness(
        2 * Math.sin((highest - lowest) / 4) + 1e-15, turn + (highest + lowest) / 2);
  }

  /** Returns an upper bound, tight to a part in 10,000, from the norm of a high power. */
  private static double greatestEigenvalue(double[] hermitian) {
    double shift = Amplitudes.norm(hermitian) + Double.MIN_NORMAL;
    double[] power = hermitian.clone();
    for (int i = 0; i < power.length; i += 2 * (sizeOf(power) + 1)) {
      power[i] += shift;
    }
    double bound = 1;
    for (int squarings = 0; squarings <= SQUARINGS; squarings++) {
      double norm = Amplitudes.norm(power);
      bound *= Math.pow(norm, Math.scalb(1.0, -squarings));
      Amplitudes.scale(power, 1 / norm);
      power = over(power, power);
    }
    return bound - shift;
  }
}
