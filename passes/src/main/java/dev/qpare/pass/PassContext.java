package dev.qpare.pass;

import dev.qpare.ir.Circuit;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The services of one run. Only {@link #cancel} may be called from another thread. */
public final class PassContext {
  final List<PassListener> listeners = new ArrayList<>();

  private final Settings settings;
  private final long start = System.nanoTime();
  private final Map<Analysis<?>, Object> analyses = new HashMap<>();
  private @Nullable Circuit analysed;
  private volatile boolean cancelled;

  private PassContext(Settings settings) {
    this.settings = settings;
  }

  /** Starts a run; its time limit counts from now. */
  public static PassContext of(Settings settings) {
    return new PassContext(settings);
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
    cancelled = true;
  }

  /** Returns whether the run is cancelled or past its deadline. */
  public boolean shouldStop() {
    return cancelled || remainingTime().filter(Duration::isNegative).isPresent();
  }

  /** Tells the listeners how far a search has come. */
  public void progress(long cnots) {
    for (PassListener listener : listeners) {
      listener.progress(cnots);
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
