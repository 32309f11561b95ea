package dev.qpare.passes.transforms.search;

import java.util.function.BooleanSupplier;

/** What a search may spend: moves, time or both. It is used up when either is. */
final class Budget {
  static final long UNLIMITED = Long.MAX_VALUE;

  // Only sizes the rounds and the population of a timed search.
  private static final double MOVES_PER_NANOSECOND = 5e-4;

  private final long moves;
  private final long nanoseconds;
  private final int threads;
  private final BooleanSupplier stopped;
  private final long start = System.nanoTime();
  private long spent;

  Budget(long moves, long nanoseconds, int threads, BooleanSupplier stopped) {
    this.moves = moves;
    this.nanoseconds = nanoseconds;
    this.threads = threads;
    this.stopped = stopped;
  }

  /** Returns a share of this budget, which starts now and ends no later. */
  Budget part(double share) {
    long left = nanoseconds - (System.nanoTime() - start);
    return new Budget(
        (long) (share * moves),
        nanoseconds == UNLIMITED ? UNLIMITED : Math.min(left, (long) (share * nanoseconds)),
        threads,
        stopped);
  }

  long expectedMoves() {
    return nanoseconds == UNLIMITED
        ? moves
        : Math.min(moves, (long) (MOVES_PER_NANOSECOND * nanoseconds * threads));
  }

  void spend(long count) {
    spent += count;
  }

  /** Returns the fraction used; 1 or more means stop. */
  double used() {
    if (moves <= 0 || nanoseconds <= 0 || stopped.getAsBoolean()) {
      return 1;
    }
    double ofTime =
        nanoseconds == UNLIMITED ? 0 : (double) (System.nanoTime() - start) / nanoseconds;
    return Math.max((double) spent / moves, ofTime);
  }
}
