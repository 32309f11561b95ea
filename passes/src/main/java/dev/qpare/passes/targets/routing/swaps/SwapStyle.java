package dev.qpare.passes.targets.routing.swaps;

import dev.qpare.passes.algebra.Xorshift;

/**
 * How a beam values its states. No one setting suits all circuits, so a search draws several.
 *
 * @param horizon how many tasks it looks ahead
 * @param decay the weight of a task relative to the one that it waits for
 * @param decayInGroup the same, for tasks that commute
 * @param concavity the power of the distance that a task is charged
 * @param pull what one step of distance is charged, in swaps
 * @param reward what a finished task is worth, in swaps
 */
public record SwapStyle(
    int horizon, double decay, double decayInGroup, double concavity, double pull, double reward) {
  /** Returns the style that does best on average, for a number of qubits. */
  public static SwapStyle usual(int qubitCount) {
    return new SwapStyle(Math.min(256, 24 + 3 * qubitCount), 0.7, 0.95, 0.85, 0.6, 0.2);
  }

  /** Returns a style that finishes what is near first, which suits circuits made of clusters. */
  static SwapStyle nearSighted(int qubitCount) {
    return new SwapStyle(Math.min(64, 24 + 3 * qubitCount), 0.7, 0.95, 0.5, 0.6, 0.6);
  }

  /** Returns a style near this one. */
  public SwapStyle varied(Xorshift random) {
    return new SwapStyle(
        horizon,
        jolt(decay, 0.3, 0.92, random),
        jolt(decayInGroup, 0.6, 1, random),
        jolt(concavity, 0.3, 1.1, random),
        jolt(pull, 0.2, 1.2, random),
        jolt(reward, 0, 1, random));
  }

  private static double jolt(double value, double least, double most, Xorshift random) {
    double change = (random.unit() + random.unit() - 1) * (most - least) / 2;
    return Math.max(least, Math.min(most, value + change));
  }
}
