package dev.qpare.passes.checker.methods;

import dev.qpare.ir.Angle;

/** Does a proof's arithmetic on angles, and adds up how far that has moved them. */
final class Rounding {
  private double radians;

  /** Returns a bound on the distance between the circuit and the one that was reasoned about. */
  double error() {
    return radians;
  }

  void charge(double distance) {
    radians += distance;
  }

  Angle sum(Angle a, Angle b) {
    double x = a.remainder();
    double y = b.remainder();
    // Knuth's two-sum: what the addition of the doubles loses, exactly.
    double part = (x + y) - x;
    radians += Math.abs((x - ((x + y) - part)) + (y - part));
    return a.plus(b);
  }

  /** Returns the multiple of pi/4 within reach of an inexact angle, or else the angle. */
  Angle snapped(Angle angle, double reach) {
    Angle snapped = angle.snapped(reach);
    if (snapped.remainder() != angle.remainder()) {
      radians += size(angle.minus(snapped));
    }
    return snapped;
  }

  /** Returns a bound on how far an angle without symbols is from a whole number of turns. */
  static double size(Angle angle) {
    double exact = Angle.ofPi(angle.reduced().piMultiple()).radians();
    return Math.abs(Math.IEEEremainder(exact + angle.remainder(), 2 * Math.PI))
        + 2 * Math.ulp(Math.abs(exact) + Math.abs(angle.remainder()));
  }
}
