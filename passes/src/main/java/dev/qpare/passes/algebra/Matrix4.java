package dev.qpare.passes.algebra;

import dev.qpare.ir.Block;
import dev.qpare.ir.Expansion;
import dev.qpare.ir.internal.OneQubitUnitary;

/**
 * A complex 4 by 4 matrix, with what the KAK decomposition needs. Wire 0 is the low bit of an
 * index.
 */
final class Matrix4 {
  private static final int MOST_JACOBI_SWEEPS = 10;
  private static final double NEGLIGIBLE_ENTRY = 1e-14;
  // The golden ratio, which no angles of a real circuit conspire to meet.
  private static final double GENERIC_RATIO = 0.6180339887;

  final double[][] real = new double[4][4];
  final double[][] imaginary = new double[4][4];

  /** Returns the unitary of a two-wire block of one-qubit gates and CNOTs, without symbols. */
  static Matrix4 of(Block block) {
    Block lowered = Expansion.toPrimitives(block);
    Unitary unitary = Unitary.of(lowered);
    unitary.globalPhase(lowered.globalPhase().radians());
    Matrix4 matrix = new Matrix4();
    for (int row = 0; row < 4; row++) {
      System.arraycopy(unitary.real, 4 * row, matrix.real[row], 0, 4);
      System.arraycopy(unitary.imaginary, 4 * row, matrix.imaginary[row], 0, 4);
    }
    return matrix;
  }

  static Matrix4 diagonal(double... phases) {
    Matrix4 result = new Matrix4();
    for (int i = 0; i < 4; i++) {
      result.real[i][i] = StrictMath.cos(phases[i]);
      result.imaginary[i][i] = StrictMath.sin(phases[i]);
    }
    return result;
  }

  Matrix4 times(Matrix4 other) {
    Matrix4 result = new Matrix4();
    for (int i = 0; i < 4; i++) {
      for (int j = 0; j < 4; j++) {
        for (int k = 0; k < 4; k++) {
          result.real[i][j] +=
              real[i][k] * other.real[k][j] - imaginary[i][k] * other.imaginary[k][j];
          result.imaginary[i][j] +=
              real[i][k] * other.imaginary[k][j] + imaginary[i][k] * other.real[k][j];
        }
      }
    }
    return result;
  }

  Matrix4 transpose() {
    return mirrored(1);
  }

  Matrix4 adjoint() {
    return mirrored(-1);
  }

  private Matrix4 mirrored(int imaginarySign) {
    Matrix4 result = new Matrix4();
    for (int i = 0; i < 4; i++) {
      for (int j = 0; j < 4; j++) {
        result.real[i][j] = real[j][i];
        result.imaginary[i][j] = imaginarySign * imaginary[j][i];
      }
    }
    return result;
  }

  double phaseAt(int index) {
    return StrictMath.atan2(imaginary[index][index], real[index][index]);
  }

  /** Returns the largest entry of the difference. */
  double distanceTo(Matrix4 other) {
    double most = 0;
    for (int i = 0; i < 4; i++) {
      for (int j = 0; j < 4; j++) {
        most =
            Math.max(
                most,
                Math.abs(real[i][j] - other.real[i][j])
                    + Math.abs(imaginary[i][j] - other.imaginary[i][j]));
      }
    }
    return most;
  }

  int entriesOffTheDiagonal() {
    int count = 0;
    for (int i = 0; i < 4; i++) {
      for (int j = 0; j < i; j++) {
        count += Math.abs(mixture(i, j)) > NEGLIGIBLE_ENTRY ? 1 : 0;
      }
    }
    return count;
  }

  /** Returns the determinant of the real part. */
  double realDeterminant() {
    return minor(0, 0, 1) * minor(2, 2, 3)
        - minor(0, 0, 2) * minor(2, 1, 3)
        + minor(0, 0, 3) * minor(2, 1, 2)
        + minor(0, 1, 2) * minor(2, 0, 3)
        - minor(0, 1, 3) * minor(2, 0, 2)
        + minor(0, 2, 3) * minor(2, 0, 1);
  }

  private double minor(int row, int left, int right) {
    return real[row][left] * real[row + 1][right] - real[row][right] * real[row + 1][left];
  }

  /**
   * Returns a real rotation that diagonalises this symmetric unitary, by Jacobi's method: plane
   * rotations clear one off-diagonal entry after another until none comes back.
   */
  Matrix4 realEigenvectors() {
    Matrix4 vectors = diagonal(0, 0, 0, 0);
    Matrix4 rest = this;
    for (int sweep = 0; sweep < MOST_JACOBI_SWEEPS; sweep++) {
      for (int p = 0; p < 4; p++) {
        for (int q = p + 1; q < 4; q++) {
          if (Math.abs(rest.mixture(p, q)) > NEGLIGIBLE_ENTRY) {
            Matrix4 rotation = rest.rotationClearing(p, q);
            rest = rotation.transpose().times(rest).times(rotation);
            vectors = vectors.times(rotation);
          }
        }
      }
    }
    return vectors;
  }

  /**
   * Returns an entry of a real symmetric matrix with this one's eigenvectors. The real and the
   * imaginary part commute, so any mixture of them will do in which no eigenvalues coincide.
   */
  private double mixture(int row, int column) {
    return real[row][column] + GENERIC_RATIO * imaginary[row][column];
  }

  private Matrix4 rotationClearing(int p, int q) {
    double angle = StrictMath.atan(2 * mixture(p, q) / (mixture(p, p) - mixture(q, q))) / 2;
    Matrix4 rotation = diagonal(0, 0, 0, 0);
    rotation.real[p][p] = StrictMath.cos(angle);
    rotation.real[q][q] = rotation.real[p][p];
    rotation.real[q][p] = StrictMath.sin(angle);
    rotation.real[p][q] = -rotation.real[q][p];
    return rotation;
  }

  /** Returns one wire's factor of a tensor product, up to phase. */
  OneQubitUnitary factor(int wire) {
    int own = 1 << wire;
    int other = 2 >> wire;
    double[] re = new double[4];
    double[] im = new double[4];
    // Of the two multiples of the factor in the first block column, one has at least half the
    // weight.
    double weight = 0;
    for (int row = 0; row <= other && weight < 0.5; row += other) {
      weight = 0;
      for (int i = 0; i < 4; i++) {
        re[i] = real[row + (i / 2) * own][(i % 2) * own];
        im[i] = imaginary[row + (i / 2) * own][(i % 2) * own];
        weight += re[i] * re[i] + im[i] * im[i];
      }
    }
    double half =
        StrictMath.atan2(
                re[0] * im[3] + im[0] * re[3] - re[1] * im[2] - im[1] * re[2],
                re[0] * re[3] - im[0] * im[3] - re[1] * re[2] + im[1] * im[2])
            / 2;
    double cos = StrictMath.cos(half) / Math.sqrt(weight / 2);
    double sin = StrictMath.sin(half) / Math.sqrt(weight / 2);
    return new OneQubitUnitary(
        0,
        re[0] * cos + im[0] * sin,
        re[2] * sin - im[2] * cos,
        re[2] * cos + im[2] * sin,
        re[0] * sin - im[0] * cos);
  }
}
