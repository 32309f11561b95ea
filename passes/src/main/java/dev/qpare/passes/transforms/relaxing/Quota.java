package dev.qpare.passes.transforms.relaxing;

import dev.qpare.pass.PassContext;

/** The work that a pass may do on Cliffords, counted in operations on words. */
final class Quota {
  private static final long MOST_WORK = 150_000_000;
  private static final long POLLING_INTERVAL = 1 << 20;

  private final PassContext context;
  private long spent;
  private long polled = -POLLING_INTERVAL;
  private boolean usedUp;

  Quota(PassContext context) {
    this.context = context;
  }

  void spend(long work) {
    spent += work;
    if (!usedUp && (spent > MOST_WORK || spent - polled >= POLLING_INTERVAL)) {
      polled = spent;
      usedUp = spent > MOST_WORK || context.shouldStop();
      if (usedUp) {
        context.skipped(
            spent > MOST_WORK ? "a Clifford too large to rebuild" : "a Clifford, as time ran out");
      }
    }
  }

  /** Spends work that is still to be done, and returns whether it may be. */
  boolean affords(long work) {
    spend(work);
    return !usedUp;
  }

  boolean isUsedUp() {
    return usedUp;
  }
}
