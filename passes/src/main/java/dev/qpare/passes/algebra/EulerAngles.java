package dev.qpare.passes.algebra;

import dev.qpare.ir.Angle;
import dev.qpare.ir.internal.OneQubitUnitary;

/**
 * A one-qubit unitary as e^(i phase) {@code u3(theta, phi, lambda)}, in radians.
 *
 * @param theta the rotation about Y, from 0 to pi
 * @param phi the rotation about Z after it
 * @param lambda the rotation about Z before it; 0 where theta is 0 or pi, and so leaves a choice
 * @param phase the global phase
 */
public record EulerAngles(double theta, double phi, double lambda, double phase) {
  /** The most that rounding moves an angle. */
  public static final double ROUNDING = 1e-13;

  /** Decomposes a unitary. */
  public static EulerAngles of(OneQubitUnitary u) {
    double sin = StrictMath.hypot(u.x(), u.y());
    double cos = StrictMath.hypot(u.w(), u.z());
    double halfSum = StrictMath.atan2(u.z(), u.w());
    double halfDifference = StrictMath.atan2(-u.x(), u.y());
    if (2 * sin < ROUNDING) {
      halfDifference = halfSum;
    } else if (2 * cos < ROUNDING) {
      halfSum = halfDifference;
    }
    return new EulerAngles(
        2 * StrictMath.atan2(sin, cos),
        withinTurn(halfSum + halfDifference),
        withinTurn(halfSum - halfDifference),
        withinTurn(u.phase() - halfSum));
  }

  /** Returns a computed angle, as an exact multiple of pi if only rounding keeps it from one. */
  public static Angle rounded(double radians) {
    return Angle.ofRadians(radians).snapped(ROUNDING);
  }

  private static double withinTurn(double radians) {
    return Math.IEEEremainder(radians, 2 * Math.PI);
  }
}
