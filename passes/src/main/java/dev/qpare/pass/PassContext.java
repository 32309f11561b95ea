package dev.qpare.pass;

import dev.qpare.ir.Circuit;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/** The services of one run. Only {@link #cancel} may be called from another thread. */
public final class PassContext {
  final List<PassListener> listeners;

  private final Settings settings;
  private final long start;
  private final Map<Analysis<?>, Object> analyses = new HashMap<>();
  private @Nullable Circuit analysed;
  private final AtomicBoolean cancelled;

  private PassContext(
      Settings settings, List<PassListener> listeners, long start, AtomicBoolean cancelled) {
    this.settings = settings;
    this.listeners = listeners;
    this.start = start;
    this.cancelled = cancelled;
  }

  /** Starts a run; its time limit counts from now. */
  public static PassContext of(Settings settings) {
    return new PassContext(settings, new ArrayList<>(), System.nanoTime(), new AtomicBoolean());
  }

  /** Returns this run under other settings, with the same start, listeners and cancellation. */
  public PassContext withSettings(Settings other) {
    return new PassContext(other, listeners, start, cancelled);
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

  /** Returns a fact about a circuit, which is remembered until another circuit is asked about. */
  @SuppressWarnings("unchecked")
  public <T> T analysis(Analysis<T> analysis, Circuit circuit) {
    if (!circuit.equals(analysed)) {
      analyses.clear();
      analysed = circuit;
    }
    Object known = analyses.get(analysis);
    if (known == null) {
      known = analysis.of(circuit);
      analyses.put(analysis, known);
    }
    return (T) known;
  }
}
