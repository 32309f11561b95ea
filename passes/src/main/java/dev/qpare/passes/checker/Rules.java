package dev.qpare.passes.checker;

/**
 * What counts as equal, and how hard to try.
 *
 * @param phase whether global phase counts
 * @param measured whether only the classical results count
 * @param tolerance the greatest distance, in operator norm, that counts as equal
 * @param thorough whether to go on to the methods that may take long to give up
 */
public record Rules(boolean phase, boolean measured, double tolerance, boolean thorough) {
  /** The tolerance that leaves room for rounding only. */
  public static final double ROUNDING = 1e-8;

  public Rules withPhase(boolean compared) {
    return new Rules(compared, measured, tolerance, thorough);
  }

  public Rules withMeasured(boolean only) {
    return new Rules(phase && !only, only, tolerance, thorough);
  }

  Rules withTolerance(double limit) {
    return new Rules(phase, measured, limit, thorough);
  }

  public Rules quick() {
    return new Rules(phase, measured, tolerance, false);
  }

  public Rules roundingOnly() {
    return withTolerance(Math.min(tolerance, ROUNDING));
  }

  /** Turns an equality whose errors add up to too much into no answer. */
  public Finding limit(Finding finding) {
    return finding instanceof Finding.Equal equal && !(equal.error() <= tolerance)
        ? new Finding.Unknown("the errors add up to " + (float) equal.error())
        : finding;
  }
}
