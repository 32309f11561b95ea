package dev.qpare.pass;

import dev.qpare.ir.Circuit;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.WeakHashMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.LongSupplier;

/** The services of one run. Other threads may cancel it, poll it and ask for analyses. */
public final class PassContext {
  /** What all contexts of a run have in common. */
  private static final class Run {
    final List<PassListener> listeners = new ArrayList<>();
    final Map<Circuit, Map<Analysis<?>, Object>> analyses = new WeakHashMap<>();
    final LongSupplier clock;
    final long start;
    volatile boolean cancelled;

    Run(LongSupplier clock) {
      this.clock = clock;
      start = clock.getAsLong();
    }
  }

  private final Run run;
  private final Settings settings;
  private final long gateCeiling;
  private final double effort;

  private PassContext(Run run, Settings settings, long gateCeiling, double effort) {
    this.run = run;
    this.settings = settings;
    this.gateCeiling = gateCeiling;
    this.effort = effort;
  }

  /** Starts a run; its time limit counts from now. */
  public static PassContext of(Settings settings) {
    return of(settings, System::nanoTime);
  }

  /** The clock counts nanoseconds. */
  static PassContext of(Settings settings, LongSupplier clock) {
    return new PassContext(new Run(clock), settings, 0, 1);
  }

  /**
   * Returns this run under other settings, with the same start, listeners, analyses and
   * cancellation.
   */
  public PassContext withSettings(Settings other) {
    return new PassContext(run, other, gateCeiling, effort);
  }

  /** Returns this run with another {@link #gateCeiling}. */
  public PassContext withGateCeiling(long twoQubitGates) {
    return new PassContext(run, settings, twoQubitGates, effort);
  }

  /** Returns this run with its {@link #effort} multiplied. */
  public PassContext withEffort(double multiple) {
    return new PassContext(run, settings, gateCeiling, effort * multiple);
  }

  /**
   * Returns this run with a deadline after a share of the time that is left, if time is limited.
   */
  public PassContext withTimeShare(double share) {
    Duration limit = settings.timeLimit().orElse(null);
    if (limit == null || share >= 1) {
      return this;
    }
    long left = Math.max(0, remainingTime().orElseThrow().toNanos());
    return withSettings(
        settings.withTimeLimit(limit.minusNanos((long) ((1 - Math.max(0, share)) * left))));
  }

  /** Returns the multiple of its usual work that a pass should do. It is 1 unless handed down. */
  public double effort() {
    return effort;
  }

  /** Returns a budget of so much work, which also ends with this context's time. */
  public Budget budget(long work) {
    return new Budget(
        this, null, work, remainingTime().map(Duration::toNanos).orElse(Budget.UNLIMITED));
  }

  long now() {
    return run.clock.getAsLong();
  }

  boolean isCancelled() {
    return run.cancelled;
  }

  List<PassListener> listeners() {
    return run.listeners;
  }

  /**
   * Returns how many two-qubit gates a pass may leave where it trades them for depth, even if it
   * was given fewer. Under the depth objective, {@code if-better} sets it to the count of its
   * input; else it is 0.
   */
  public long gateCeiling() {
    return gateCeiling;
  }

  /** Returns the run's settings. */
  public Settings settings() {
    return settings;
  }

  /** Returns the time left, negative once the deadline has passed, if there is one. */
  public Optional<Duration> remainingTime() {
    return settings.timeLimit().map(limit -> limit.minusNanos(now() - run.start));
  }

  /** Adds a listener. */
  public PassContext listen(PassListener listener) {
    run.listeners.add(listener);
    return this;
  }

  /** Asks the run to finish soon, with its best result so far. */
  public void cancel() {
    run.cancelled = true;
  }

  /** Returns whether the run is cancelled or past its deadline. */
  public boolean shouldStop() {
    return run.cancelled || remainingTime().filter(Duration::isNegative).isPresent();
  }

  /** Tells the listeners how far a search has come. */
  public void progress(long cnots) {
    for (PassListener listener : run.listeners) {
      listener.progress(cnots);
    }
  }

  /** Tells the listeners of work that the running pass left out, and why. */
  public void skipped(String whatAndWhy) {
    for (PassListener listener : run.listeners) {
      listener.skipped(whatAndWhy);
    }
  }

  /** Returns a fact about a circuit, which is remembered for as long as the circuit lives. */
  @SuppressWarnings("unchecked")
  public <T> T analysis(Analysis<T> analysis, Circuit circuit) {
    Map<Analysis<?>, Object> facts;
    synchronized (run.analyses) {
      facts = run.analyses.get(circuit);
      if (facts == null) {
        facts = new ConcurrentHashMap<>();
        run.analyses.put(circuit, facts);
      }
    }
    Object known = facts.get(analysis);
    if (known == null) {
      known = analysis.of(circuit);
      if (known != null) {
        facts.put(analysis, known);
      }
    }
    return (T) known;
  }

  /**
   * Tells the listeners of a stage inside a pass, which lets its result be checked step by step.
   */
  public void derived(Circuit from, Circuit to) {
    for (PassListener listener : run.listeners) {
      listener.derived(from, to);
    }
  }
}
