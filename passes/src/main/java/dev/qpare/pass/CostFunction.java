package dev.qpare.pass;

import dev.qpare.ir.Circuit;

/**
 * A cost model: it says which of two circuits is better. {@code --objective} names one. It decides
 * wherever whole circuits compete, as in {@code if-better}, {@code best}, {@code repeat} and {@code
 * route}; its {@link #guide()} steers the searches that make them, and breaks ties.
 */
public abstract non-sealed class CostFunction extends Extension {
  private final Objective guide;

  /** The guide is the built-in objective that is most like it. */
  protected CostFunction(String name, String description, Objective guide) {
    super(name, description);
    this.guide = guide;
  }

  /** Returns the objective that the searches follow. */
  public final Objective guide() {
    return guide;
  }

  /**
   * Returns a circuit's cost: lower is better. The circuit may hold any gates, lowered or not, and
   * the settings have a coupling map only where it is on one.
   */
  public abstract double of(Circuit circuit, Settings settings);
}
