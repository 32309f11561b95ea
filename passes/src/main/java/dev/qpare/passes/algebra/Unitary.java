package dev.qpare.passes.algebra;

import dev.qpare.ir.Block;
import dev.qpare.ir.Gate;

/** The matrix of a few wires, to which primitives are applied in place. Wire 0 is the low bit. */
public final class Unitary {
  private static final double ROOT_HALF = Math.sqrt(0.5);

  public final int size;
  // Row by row.
  public final double[] real;
  public final double[] imaginary;

  /** Starts as the identity. */
  public Unitary(int wireCount) {
    size = 1 << wireCount;
    real = new double[size * size];
    imaginary = new double[size * size];
    for (int i = 0; i < size; i++) {
      real[i * size + i] = 1;
    }
  }

  /** Returns the matrix of a block of primitives without symbols, its global phase aside. */
  public static Unitary of(Block block) {
    Unitary product = new Unitary(block.wireCount());
    for (int op = 0; op < block.size(); op++) {
      Gate gate = block.gate(op);
      if (gate == Gate.CX) {
        product.cnot(block.wire(op, 0), block.wire(op, 1));
      } else if (gate == Gate.H) {
        product.hadamard(block.wire(op, 0));
      } else if (gate == Gate.X) {
        product.flipWhere(0, block.wire(op, 0));
      } else {
        product.phase(block.wire(op, 0), block.phaseOf(op).radians());
      }
    }
    return product;
  }

  public void cnot(int control, int target) {
    flipWhere(size << control, target);
  }

  public void hadamard(int wire) {
    mix(real, size << wire);
    mix(imaginary, size << wire);
  }

  public void phase(int wire, double radians) {
    multiplyWhere(size << wire, radians);
  }

  public void globalPhase(double radians) {
    multiplyWhere(0, radians);
  }

  /** Returns this matrix's adjoint times another. */
  public Unitary adjointTimes(Unitary other) {
    Unitary product = new Unitary(Integer.numberOfTrailingZeros(size));
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < size; j++) {
        double re = 0;
        double im = 0;
        for (int row = 0; row < real.length; row += size) {
          re += real[row + i] * other.real[row + j] + imaginary[row + i] * other.imaginary[row + j];
          im += real[row + i] * other.imaginary[row + j] - imaginary[row + i] * other.real[row + j];
        }
        product.real[i * size + j] = re;
        product.imaginary[i * size + j] = im;
      }
    }
    return product;
  }

  /** Divides by the phase of the trace, and returns that phase. */
  public double removePhase() {
    double re = 0;
    double im = 0;
    for (int at = 0; at < real.length; at += size + 1) {
      re += real[at];
      im += imaginary[at];
    }
    double phase = StrictMath.atan2(im, re);
    globalPhase(-phase);
    return phase;
  }

  /** Returns the Frobenius norm of the difference from the identity. */
  public double distanceFromIdentity() {
    double sum = 0;
    for (int at = 0; at < real.length; at++) {
      double re = real[at] - (at % (size + 1) == 0 ? 1 : 0);
      sum += re * re + imaginary[at] * imaginary[at];
    }
    return Math.sqrt(sum);
  }

  private void flipWhere(int mask, int wire) {
    int bit = size << wire;
    for (int at = 0; at < real.length; at++) {
      if ((at & (mask | bit)) == mask) {
        double re = real[at];
        double im = imaginary[at];
        real[at] = real[at | bit];
        imaginary[at] = imaginary[at | bit];
        real[at | bit] = re;
        imaginary[at | bit] = im;
      }
    }
  }

  private void multiplyWhere(int mask, double radians) {
    double cos = StrictMath.cos(radians);
    double sin = StrictMath.sin(radians);
    for (int at = mask; at < real.length; at = (at + 1) | mask) {
      double re = real[at];
      real[at] = cos * re - sin * imaginary[at];
      imaginary[at] = sin * re + cos * imaginary[at];
    }
  }

  private static void mix(double[] parts, int bit) {
    for (int at = bit; at < parts.length; at = (at + 1) | bit) {
      double upper = parts[at ^ bit];
      parts[at ^ bit] = ROOT_HALF * (upper + parts[at]);
      parts[at] = ROOT_HALF * (upper - parts[at]);
    }
  }
}
