package dev.qpare.passes.shared.cutting;

/**
 * Saves a pass's work on a long piece in which window after window gains nothing: after a few, it
 * tries ever fewer, until one gains again.
 */
public final class Patience {
  private final int failuresAllowed;
  private final int mostSkipped;
  private int failures;
  private int skipped;

  /** Skipping starts after so many failures in a row, and grows to so many windows at a time. */
  public Patience(int failuresAllowed, int mostSkipped) {
    this.failuresAllowed = failuresAllowed;
    this.mostSkipped = mostSkipped;
  }

  /** Returns whether to try the next window. It goes on saying so until a trial is noted. */
  public boolean triesNext() {
    return skipped++ >= Math.min(mostSkipped, failures - failuresAllowed);
  }

  public void note(boolean gained) {
    skipped = 0;
    failures = gained ? 0 : failures + 1;
  }
}
