package dev.qpare.testkit;

import dev.qpare.ir.Matrix;
import java.util.function.Consumer;

/** A dense unitary, which can be inverted and raised to a power. */
final class Unitary {
  final double[][] real;
  final double[][] imaginary;

  /** Makes the identity. */
  Unitary(int size) {
    real = new double[size][size];
    imaginary = new double[size][size];
    for (int i = 0; i < size; i++) {
      real[i][i] = 1;
    }
  }

  static Unitary of(Matrix matrix) {
    Unitary result = new Unitary(matrix.size());
    for (int row = 0; row < matrix.size(); row++) {
      for (int column = 0; column < matrix.size(); column++) {
        result.real[row][column] = matrix.real(row, column);
        result.imaginary[row][column] = matrix.imaginary(row, column);
      }
    }
    return result;
  }

  /** Returns the matrix of what an action does to each basis state. */
  static Unitary of(int qubits, Consumer<State> action) {
    Unitary matrix = new Unitary(1 << qubits);
    for (int column = 0; column < 1 << qubits; column++) {
      State image = State.basis(qubits, column);
      action.accept(image);
      for (int row = 0; row < 1 << qubits; row++) {
        matrix.real[row][column] = image.real[row];
        matrix.imaginary[row][column] = image.imaginary[row];
      }
    }
    return matrix;
  }

  Unitary inverse() {
    Unitary result = new Unitary(real.length);
    for (int row = 0; row < real.length; row++) {
      for (int column = 0; column < real.length; column++) {
        result.real[row][column] = real[column][row];
        result.imaginary[row][column] = -imaginary[column][row];
      }
    }
    return result;
  }

  private Unitary times(Unitary other) {
    Unitary result = new Unitary(real.length);
    for (int i = 0; i < real.length; i++) {
      result.real[i][i] = 0;
      for (int j = 0; j < real.length; j++) {
        for (int k = 0; k < real.length; k++) {
          double a = real[i][k];
          double b = imaginary[i][k];
          result.real[i][j] += a * other.real[k][j] - b * other.imaginary[k][j];
          result.imaginary[i][j] += a * other.imaginary[k][j] + b * other.real[k][j];
        }
      }
    }
    return result;
  }

  /** Returns the principal power, in which eigenphases lie in (-pi, pi]. */
  Unitary power(double exponent) {
    Unitary vectors = eigenvectors();
    Unitary values = vectors.inverse().times(this).times(vectors);
    Unitary raised = new Unitary(real.length);
    for (int i = 0; i < real.length; i++) {
      double phase = Math.atan2(values.imaginary[i][i], values.real[i][i]);
      phase += phase < 1e-9 - Math.PI ? 2 * Math.PI : 0;
      raised.real[i][i] = Math.cos(phase * exponent);
      raised.imaginary[i][i] = Math.sin(phase * exponent);
    }
    return vectors.times(raised).times(vectors.inverse());
  }

  /** Jacobi's method on the Hermitian part of a generic multiple, whose eigenvectors are ours. */
  private Unitary eigenvectors() {
    int size = real.length;
    double tilt = 0.7310585786;
    Unitary hermitian = new Unitary(size);
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < size; j++) {
        hermitian.real[i][j] = real[i][j] + real[j][i] + tilt * (imaginary[i][j] + imaginary[j][i]);
        hermitian.imaginary[i][j] =
            imaginary[i][j] - imaginary[j][i] - tilt * (real[i][j] - real[j][i]);
      }
    }
    Unitary vectors = new Unitary(size);
    for (int sweep = 0; sweep < 20; sweep++) {
      for (int p = 0; p < size; p++) {
        for (int q = p + 1; q < size; q++) {
          double off = Math.hypot(hermitian.real[p][q], hermitian.imaginary[p][q]);
          if (off > 1e-14) {
            double angle = Math.atan(2 * off / (hermitian.real[p][p] - hermitian.real[q][q])) / 2;
            Unitary turn = new Unitary(size);
            turn.real[p][p] = Math.cos(angle);
            turn.real[q][q] = Math.cos(angle);
            turn.real[q][p] = Math.sin(angle) * hermitian.real[p][q] / off;
            turn.real[p][q] = -turn.real[q][p];
            turn.imaginary[q][p] = -Math.sin(angle) * hermitian.imaginary[p][q] / off;
            turn.imaginary[p][q] = turn.imaginary[q][p];
            hermitian = turn.inverse().times(hermitian).times(turn);
            vectors = vectors.times(turn);
          }
        }
      }
    }
    return vectors;
  }
}
