package dev.qpare.passes.checker.methods;

import dev.qpare.ir.Angle;
import org.jspecify.annotations.Nullable;

/** The unitary exp(-i angle/2 axis), and its place among the {@link PendingRotations}. */
final class Rotation {
  Pauli axis;
  Angle angle;

  /** Its index, or -1 once it is removed. */
  int place;

  /** Whether the miter's second half has had a part in it. */
  boolean late;

  @Nullable Rotation earlierTwin;

  Rotation(Pauli axis, Angle angle) {
    this.axis = axis;
    this.angle = angle;
  }

  /** Returns the distance from the identity, up to phase. */
  double size() {
    return angle.isSymbolic() ? Double.POSITIVE_INFINITY : 2 * Math.sin(Rounding.size(angle) / 4);
  }
}
