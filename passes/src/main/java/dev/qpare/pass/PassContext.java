package dev.qpare.pass;

import dev.qpare.ir.Circuit;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.WeakHashMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;

/** The services of one run. Other threads may cancel it, poll it and ask for analyses. */
public final class PassContext {
  final List<PassListener> listeners;

  private final Settings settings;
  private final long start;
  private final Map<Circuit, Map<Analysis<?>, Object>> analyses;
  private final AtomicBoolean cancelled;
  private final long gateCeiling;

  private PassContext(
      Settings settings,
      List<PassListener> listeners,
      long start,
      AtomicBoolean cancelled,
      Map<Circuit, Map<Analysis<?>, Object>> analyses,
      long gateCeiling) {
    this.gateCeiling = gateCeiling;
    this.analyses = analyses;
    this.settings = settings;
    this.listeners = listeners;
    this.start = start;
    this.cancelled = cancelled;
  }

  /** Starts a run; its time limit counts from now. */
  public static PassContext of(Settings settings) {
    return new PassContext(
        settings,
        new ArrayList<>(),
        System.nanoTime(),
        new AtomicBoolean(),
        new WeakHashMap<>(),
        0);
  }

  /**
   * Returns this run under other settings, with the same start, listeners, analyses and
   * cancellation.
   */
  public PassContext withSettings(Settings other) {
    return new PassContext(other, listeners, start, cancelled, analyses, gateCeiling);
  }

  /** Returns this run with another {@link #gateCeiling}. */
  public PassContext withGateCeiling(long twoQubitGates) {
    return new PassContext(settings, listeners, start, cancelled, analyses, twoQubitGates);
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
    return settings.timeLimit().map(limit -> limit.minusNanos(System.nanoTime() - start));
  }

  /** Adds a listener. */
  public PassContext listen(PassListener listener) {
    listeners.add(listener);
    return this;
  }

  /** Asks the run to finish soon, with its best result so far. */
  public void cancel() {
    cancelled.set(true);
  }

  /** Returns whether the run is cancelled or past its deadline. */
  public boolean shouldStop() {
    return cancelled.get() || remainingTime().filter(Duration::isNegative).isPresent();
  }

  /** Tells the listeners how far a search has come. */
  public void progress(long cnots) {
    for (PassListener listener : listeners) {
      listener.progress(cnots);
    }
  }

  /** Tells the listeners of work that the running pass left out, and why. */
  public void skipped(String whatAndWhy) {
    for (PassListener listener : listeners) {
      listener.skipped(whatAndWhy);
    }
  }

  /** Returns a fact about a circuit, which is remembered for as long as the circuit lives. */
  @SuppressWarnings("unchecked")
  public <T> T analysis(Analysis<T> analysis, Circuit circuit) {
    Map<Analysis<?>, Object> facts;
    synchronized (analyses) {
      facts = analyses.get(circuit);
      if (facts == null) {
        facts = new ConcurrentHashMap<>();
        analyses.put(circuit, facts);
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
    for (PassListener listener : listeners) {
      listener.derived(from, to);
    }
  }
}
