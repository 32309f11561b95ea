package dev.qpare.verify;

import dev.qpare.ir.Block;
import dev.qpare.ir.Circuit;
import dev.qpare.ir.internal.QirNote;
import dev.qpare.ir.internal.Snapping;
import dev.qpare.ir.internal.Sweeps;
import dev.qpare.pass.Settings;
import dev.qpare.passes.checker.Finding;
import dev.qpare.passes.checker.Rules;
import dev.qpare.passes.checker.certificates.Chain;
import dev.qpare.passes.checker.gadgets.Gadgets;
import java.util.List;
import java.util.function.DoubleConsumer;

/**
 * Compares two circuits with bounded work. It is immutable, and its answers are repeatable.
 *
 * <p>Two programs are equal if, for every input, each value of their bits is as likely in one as in
 * the other and comes with the same state. A circuit with a layout stands for the one on its
 * source's qubits, and spare qubits may hold any state. Added ancillas that only one circuit has
 * start in the zero state, and must end in it.
 */
public final class EquivalenceChecker {
  /** The total distance, in operator norm, that counts as equal unless set otherwise. */
  public static final double DEFAULT_TOLERANCE = Rules.ROUNDING;

  private final boolean globalPhase;
  private final boolean measuredOnly;
  private final boolean reordered;
  private final double tolerance;
  private final int threads;
  private final DoubleConsumer progress;

  /** Creates a checker that compares states, ignores global phase and uses one thread. */
  public EquivalenceChecker() {
    this(false, false, false, DEFAULT_TOLERANCE, 1, share -> {});
  }

  private EquivalenceChecker(
      boolean globalPhase,
      boolean measuredOnly,
      boolean reordered,
      double tolerance,
      int threads,
      DoubleConsumer progress) {
    this.globalPhase = globalPhase;
    this.measuredOnly = measuredOnly;
    this.reordered = reordered;
    this.tolerance = tolerance;
    this.threads = threads;
    this.progress = progress;
  }

  /**
   * Returns the checker for the results of runs under these settings. It compares only classical
   * results if they are all that matters, and allows what may be spent on approximation.
   */
  public static EquivalenceChecker of(Settings settings) {
    double rounding = Math.max(DEFAULT_TOLERANCE / 10, Snapping.TOTAL * settings.angleTolerance());
    return new EquivalenceChecker()
        .withMeasuredOnly(settings.measured())
        .withReordering(settings.reorder())
        .withTolerance(Math.max(DEFAULT_TOLERANCE, settings.approximation() + rounding))
        .withThreads(settings.threads());
  }

  /** Returns a checker for which global phase does, or does not, count as a difference. */
  public EquivalenceChecker withGlobalPhase(boolean compared) {
    return new EquivalenceChecker(compared, measuredOnly, reordered, tolerance, threads, progress);
  }

  /** Returns a checker that compares only the odds of the classical results, or states too. */
  public EquivalenceChecker withMeasuredOnly(boolean only) {
    return new EquivalenceChecker(globalPhase, only, reordered, tolerance, threads, progress);
  }

  /**
   * Returns a checker that does, or does not, first put the terms of the first circuit's product
   * formulas in the second's {@link Circuit#termOrders()}.
   */
  public EquivalenceChecker withReordering(boolean allowed) {
    return new EquivalenceChecker(globalPhase, measuredOnly, allowed, tolerance, threads, progress);
  }

  /** Returns a checker that calls circuits equal if they are this near in operator norm. */
  public EquivalenceChecker withTolerance(double distance) {
    if (!(distance >= 0 && Double.isFinite(distance))) {
      throw new IllegalArgumentException("a tolerance must be at least 0, not " + distance);
    }
    return new EquivalenceChecker(
        globalPhase, measuredOnly, reordered, distance, threads, progress);
  }

  /** Returns a checker that works on so many steps of a certificate at once. */
  public EquivalenceChecker withThreads(int count) {
    if (count < 1) {
      throw new IllegalArgumentException("the number of threads must be positive, not " + count);
    }
    return new EquivalenceChecker(globalPhase, measuredOnly, reordered, tolerance, count, progress);
  }

  /** Returns a checker that tells the share, from 0 to 1, of a certificate that it has checked. */
  public EquivalenceChecker withProgress(DoubleConsumer listener) {
    return new EquivalenceChecker(
        globalPhase, measuredOnly, reordered, tolerance, threads, listener);
  }

  /** Compares the circuits on all inputs in which the zero qubits of {@code a} are zero. */
  public Verdict check(Circuit a, Circuit b) {
    return check(a, b, Certificate.of(List.of()));
  }

  /** Compares the circuits by way of a certificate's, none of which is trusted. */
  public Verdict check(Circuit a, Circuit b, Certificate certificate) {
    if (QirNote.outputsDiffer(a, b)) {
      return new Verdict.Undecided("the modules do not end in the same output records");
    }
    Rules rules = new Rules(globalPhase && !measuredOnly, measuredOnly, tolerance, true);
    Block ordered =
        reordered && !b.termOrders().isEmpty()
            ? Sweeps.reordered(a.body(), b.termOrders())
            : a.body();
    if (ordered == null) {
      return new Verdict.Undecided("the stated order is none of the first circuit's terms");
    }
    Finding finding =
        new Chain(a.withBody(ordered), b, certificate.circuits(), rules).check(threads, progress);
    if (finding instanceof Finding.Equal equal) {
      return new Verdict.Equal(
          method(equal)
              + (ordered == a.body() ? "" : ", in the stated order of terms")
              + (a.ancillas().count() == b.ancillas().count() ? "" : ", with clean ancillas")
              + (Gadgets.areIn(a, b) ? ", apart from the scratch bits" : "")
              + (a.layout().equals(b.layout()) ? "" : ", under the layout"),
          equal.proved(),
          equal.error());
    }
    return finding instanceof Finding.Different different
        ? new Verdict.Different(different.reason(), different.witness())
        : new Verdict.Undecided(((Finding.Unknown) finding).reason());
  }

  private String method(Finding.Equal equal) {
    List<String> methods = equal.methods();
    int last = methods.size() - 1;
    return String.join(", ", methods.subList(0, last))
        + (last > 0 ? " and " : "")
        + methods.get(last)
        + (measuredOnly ? ", for the classical results" : "")
        + (equal.perRound() ? ", counting one round of each loop or call of unknown length" : "");
  }
}
