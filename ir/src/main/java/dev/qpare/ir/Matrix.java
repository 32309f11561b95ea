package dev.qpare.ir;

/** A gate's unitary. Operand 0 is the least significant bit of a row or column, as in Qiskit. */
public final class Matrix {
  private final int size;
  private final double[] parts;

  private Matrix(int size, double[] parts) {
    this.size = size;
    this.parts = parts;
  }

  /** Takes the entries row by row, each as its real and its imaginary part. */
  static Matrix of(double... parts) {
    return new Matrix((int) Math.round(Math.sqrt(parts.length / 2.0)), parts);
  }

  static Matrix identity(int size) {
    Matrix result = new Matrix(size, new double[2 * size * size]);
    for (int i = 0; i < size; i++) {
      result.set(i, i, 1, 0);
    }
    return result;
  }

  /** Returns the number of rows. */
  public int size() {
    return size;
  }

  /** Returns the real part of an entry. */
  public double real(int row, int column) {
    return parts[2 * (row * size + column)];
  }

  /** Returns the imaginary part of an entry. */
  public double imaginary(int row, int column) {
    return parts[2 * (row * size + column) + 1];
  }

  private void set(int row, int column, double real, double imaginary) {
    parts[2 * (row * size + column)] = real;
    parts[2 * (row * size + column) + 1] = imaginary;
  }

  /** Returns a copy whose column holds just one entry, {@code i^power} in the given row. */
  Matrix sending(int column, int row, int power) {
    Matrix result = new Matrix(size, parts.clone());
    for (int other = 0; other < size; other++) {
      result.set(other, column, 0, 0);
    }
    int sign = 1 - (power & 2);
    result.set(row, column, power % 2 == 0 ? sign : 0, power % 2 == 0 ? 0 : sign);
    return result;
  }

  Matrix withPhase(double phase) {
    double[] turned = new double[parts.length];
    for (int i = 0; i < parts.length; i += 2) {
      turned[i] = parts[i] * Math.cos(phase) - parts[i + 1] * Math.sin(phase);
      turned[i + 1] = parts[i] * Math.sin(phase) + parts[i + 1] * Math.cos(phase);
    }
    return new Matrix(size, turned);
  }

  /** Returns this gate behind {@code count} controls, which come first among the operands. */
  Matrix controlled(int count) {
    Matrix result = identity(size << count);
    int on = (1 << count) - 1;
    for (int row = 0; row < size; row++) {
      for (int column = 0; column < size; column++) {
        result.set(
            (row << count) | on, (column << count) | on, real(row, column), imaginary(row, column));
      }
    }
    return result;
  }

  /** Returns this one-qubit matrix on each of two qubits. */
  Matrix onBoth() {
    Matrix result = identity(4);
    for (int row = 0; row < 4; row++) {
      for (int column = 0; column < 4; column++) {
        double a = real(row & 1, column & 1);
        double b = imaginary(row & 1, column & 1);
        double c = real(row >> 1, column >> 1);
        double d = imaginary(row >> 1, column >> 1);
        result.set(row, column, a * c - b * d, a * d + b * c);
      }
    }
    return result;
  }

  /** Returns exp(-i angle/2 P), where this matrix is the Pauli P. */
  Matrix rotation(double angle) {
    double[] result = identity(size).parts;
    for (int i = 0; i < parts.length; i += 2) {
      result[i] = result[i] * Math.cos(angle / 2) + parts[i + 1] * Math.sin(angle / 2);
      result[i + 1] = -parts[i] * Math.sin(angle / 2);
    }
    return new Matrix(size, result);
  }
}
