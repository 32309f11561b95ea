package dev.qpare.passes.checker.methods;

/**
 * The inner product of two circuits' outputs for one input.
 *
 * @param size its absolute value
 * @param turn its phase
 * @param error the most by which rounding has moved it
 */
record Overlap(double size, double turn, double error) {
  // Outputs that are 2e-7 apart overlap by this much less than 1.
  private static final double LEAST_LOSS = 2e-14;
  private static final double LEAST_TURN = 1e-7;

  /** Both outputs are the same, phase and all. */
  static final Overlap WHOLE = new Overlap(1, 0, 0);

  boolean outputsDiffer() {
    return 1 - size > LEAST_LOSS + error;
  }

  boolean turnDiffers(Overlap other) {
    return gap(other) > LEAST_TURN + error + other.error;
  }

  double gap(Overlap other) {
    return Math.abs(Math.IEEEremainder(turn - other.turn, 2 * Math.PI));
  }
}
