package dev.qpare.ir.internal;

import dev.qpare.ir.Angle;
import dev.qpare.ir.Block;
import dev.qpare.ir.Gate;
import dev.qpare.ir.Matrix;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The numeric one-qubit unitary e^(i phase) (w - i (x X + y Y + z Z)).
 *
 * @param phase the global phase, in radians
 * @param w the cosine of half the angle of rotation
 * @param x the axis's X part, times the sine of half the angle
 * @param y the same for Y
 * @param z the same for Z
 */
public record OneQubitUnitary(double phase, double w, double x, double y, double z) {
  /** Returns the product of a one-wire block, or null unless it holds only numeric table gates. */
  public static @Nullable OneQubitUnitary of(Block block) {
    if (block.wireCount() > 1 || block.globalPhase().isSymbolic()) {
      return null;
    }
    OneQubitUnitary product = new OneQubitUnitary(block.globalPhase().radians(), 1, 0, 0, 0);
    for (int op = 0; op < block.size(); op++) {
      Gate gate = block.gate(op);
      if (gate == null) {
        return null;
      }
      List<Angle> angles = block.angles(op);
      double[] radians = new double[angles.size()];
      for (int i = 0; i < radians.length; i++) {
        if (angles.get(i).isSymbolic()) {
          return null;
        }
        radians[i] = angles.get(i).radians();
      }
      product = product.then(of(gate.matrix(radians)));
    }
    return product;
  }

  /** Returns the unitary with this 2 by 2 matrix. */
  public static OneQubitUnitary of(Matrix m) {
    double determinantReal =
        m.real(0, 0) * m.real(1, 1)
            - m.imaginary(0, 0) * m.imaginary(1, 1)
            - m.real(0, 1) * m.real(1, 0)
            + m.imaginary(0, 1) * m.imaginary(1, 0);
    double determinantImaginary =
        m.real(0, 0) * m.imaginary(1, 1)
            + m.imaginary(0, 0) * m.real(1, 1)
            - m.real(0, 1) * m.imaginary(1, 0)
            - m.imaginary(0, 1) * m.real(1, 0);
    double phase = StrictMath.atan2(determinantImaginary, determinantReal) / 2;
    double cos = StrictMath.cos(phase);
    double sin = StrictMath.sin(phase);
    return new OneQubitUnitary(
        phase,
        cos * m.real(0, 0) + sin * m.imaginary(0, 0),
        sin * m.real(1, 0) - cos * m.imaginary(1, 0),
        cos * m.real(1, 0) + sin * m.imaginary(1, 0),
        sin * m.real(0, 0) - cos * m.imaginary(0, 0));
  }

  /** Returns this unitary followed by another. */
  public OneQubitUnitary then(OneQubitUnitary next) {
    return new OneQubitUnitary(
        Math.IEEEremainder(phase + next.phase, 2 * Math.PI),
        next.w * w - next.x * x - next.y * y - next.z * z,
        next.w * x + next.x * w + next.y * z - next.z * y,
        next.w * y + next.y * w + next.z * x - next.x * z,
        next.w * z + next.z * w + next.x * y - next.y * x);
  }
}
