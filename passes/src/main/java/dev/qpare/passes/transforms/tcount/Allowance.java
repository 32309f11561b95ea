package dev.qpare.passes.transforms.tcount;

import dev.qpare.pass.PassContext;

/** Shares work, and under a time limit time, among windows by their T gates. */
final class Allowance {
  private final PassContext context;
  private final long workPerTGate;
  private final long start = System.nanoTime();
  private final double nanoseconds;

  /** Allows so much work for each T gate, and so large a share of the time that is left. */
  Allowance(long workPerTGate, double share, PassContext context) {
    this.context = context;
    this.workPerTGate = workPerTGate;
    nanoseconds =
        context
            .remainingTime()
            .map(left -> share * left.toNanos())
            .orElse(Double.POSITIVE_INFINITY);
  }

  /** Returns the effort for a window; {@code tGatesLeft} counts it and all later ones. */
  Effort next(long tGates, long tGatesLeft) {
    long begun = System.nanoTime();
    double allowed = (nanoseconds - (double) (begun - start)) * tGates / tGatesLeft;
    return new Effort(
        workPerTGate * tGates, () -> System.nanoTime() - begun > allowed || context.shouldStop());
  }
}
