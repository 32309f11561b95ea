package dev.qpare.passes.transforms.tcount;

import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** An allowance of work, in units of about one operation on a word, that also ends on a signal. */
final class Effort {
  private static final long POLL_INTERVAL = 1 << 20;

  private final @Nullable Effort whole;
  private final BooleanSupplier stop;
  private long left;
  private long sincePoll;
  private boolean stopped;

  Effort(long work, BooleanSupplier stop) {
    this(work, stop, null);
  }

  private Effort(long work, BooleanSupplier stop, @Nullable Effort whole) {
    this.whole = whole;
    this.stop = stop;
    left = work;
    stopped = stop.getAsBoolean();
  }

  /** Returns at most so much of this allowance. What is spent there is spent here too. */
  Effort part(long work) {
    return new Effort(Math.min(work, left), stop, this);
  }

  long left() {
    return stopped ? 0 : Math.max(0, left);
  }

  boolean isSpent() {
    return left() == 0;
  }

  void spend(long work) {
    for (Effort effort = this; effort != null; effort = effort.whole) {
      effort.left -= work;
    }
    sincePoll += work;
    if (sincePoll >= POLL_INTERVAL) {
      sincePoll = 0;
      if (stop.getAsBoolean()) {
        for (Effort effort = this; effort != null; effort = effort.whole) {
          effort.stopped = true;
        }
      }
    }
  }
}
