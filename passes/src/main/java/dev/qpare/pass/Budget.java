package dev.qpare.pass;

import org.jspecify.annotations.Nullable;

/**
 * What a search may spend: work in its own units, and under a time limit time. It is spent when
 * either is, or when the run is cancelled. {@link PassContext#budget} hands one out. Any thread may
 * ask, but only one may spend.
 */
public final class Budget {
  /** An amount of work that never runs out. */
  public static final long UNLIMITED = Long.MAX_VALUE;

  private final PassContext context;
  private final @Nullable Budget whole;
  private final long work;
  private final long nanoseconds;
  private final long start;
  private long spent;

  Budget(PassContext context, @Nullable Budget whole, long work, long nanoseconds) {
    this.context = context;
    this.whole = whole;
    this.work = work;
    this.nanoseconds = nanoseconds;
    start = context.now();
  }

  /** Returns at most so much of the work that is left. What is spent there is spent here too. */
  public Budget part(long most) {
    return new Budget(context, this, Math.min(most, work - spent), nanosecondsLeft());
  }

  /** Returns a multiple of the work and time that this began with. It ends no later than this. */
  public Budget share(double multiple) {
    return new Budget(
        context,
        this,
        (long) (multiple * work),
        isTimed() ? Math.min(nanosecondsLeft(), (long) (multiple * nanoseconds)) : UNLIMITED);
  }

  /** Records work. */
  public void spend(long amount) {
    for (Budget budget = this; budget != null; budget = budget.whole) {
      budget.spent += amount;
    }
  }

  /** Returns the work that is left, which is none once the time is up. */
  public long left() {
    return isOutOfTime() ? 0 : Math.max(0, work - spent);
  }

  /** Returns whether the search should end. */
  public boolean isSpent() {
    return left() == 0;
  }

  /**
   * Returns the larger of the fractions of work and of time that are gone: 1 or more at the end.
   */
  public double used() {
    if (work <= 0 || isOutOfTime()) {
      return 1;
    }
    double ofTime = isTimed() ? (double) (context.now() - start) / nanoseconds : 0;
    return Math.max((double) spent / work, ofTime);
  }

  /** Returns the work to plan for in all, if each of the run's threads does so much in a second. */
  public long expected(double perSecond) {
    return isTimed()
        ? Math.min(work, (long) (perSecond * 1e-9 * nanoseconds * context.settings().threads()))
        : work;
  }

  private boolean isTimed() {
    return nanoseconds != UNLIMITED;
  }

  private long nanosecondsLeft() {
    return isTimed() ? nanoseconds - (context.now() - start) : UNLIMITED;
  }

  private boolean isOutOfTime() {
    return context.isCancelled() || nanosecondsLeft() <= 0;
  }
}
