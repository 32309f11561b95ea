package dev.qpare.passes.targets.routing.swaps;

import dev.qpare.passes.algebra.Xorshift;
import java.util.List;

/**
 * How a beam values its states. No one setting suits all circuits, so a search draws several.
 *
 * @param horizon how many tasks it looks ahead
 * @param decay the weight of a task relative to the one that it waits for
 * @param decayInGroup the same, for tasks that commute
 * @param concavity the power of the distance that a task is charged
 * @param pull what one step of distance is charged, in swaps
 * @param reward what a finished task is worth, in swaps
 * @param layered whether the next tasks are those of the next layers, or of the next statements
 * @param tether what a qubit is charged for its squared distance from its start, in swaps
 */
public record SwapStyle(
    int horizon,
    double decay,
    double decayInGroup,
    double concavity,
    double pull,
    double reward,
    double tether,
    boolean layered) {
  /** Returns the style that does best on average, for a number of qubits. */
  public static SwapStyle usual(int qubitCount) {
    return new SwapStyle(Math.min(256, 24 + 3 * qubitCount), 0.7, 0.95, 0.85, 0.6, 0.2, 0, true);
  }

  /**
   * Returns styles far from the usual one. Wide Toffoli circuits gain from a short sight and from
   * the program's own order, and circuits made of clusters from finishing what is near first.
   */
  public static List<SwapStyle> rivals(int qubitCount) {
    int far = usual(qubitCount).horizon;
    return List.of(
        new SwapStyle(32, 0.8, 0.95, 1.2, 1.2, 1.3, 0, true),
        new SwapStyle(far, 0.7, 0.95, 0.85, 0.6, 0.2, 0, false),
        new SwapStyle(8, 0.8, 1, 1.2, 1.2, 1.3, 0, false),
        new SwapStyle(Math.min(64, far), 0.7, 0.95, 0.5, 0.6, 0.6, 0, true));
  }

  /** Returns this style for a start that suits the whole circuit, and so is worth keeping. */
  public SwapStyle tethered() {
    return new SwapStyle(horizon, decay, decayInGroup, concavity, pull, reward, 2, layered);
  }

  boolean isTethered() {
    return tether > 0;
  }

  /** Returns a style near this one. */
  public SwapStyle varied(Xorshift random) {
    return new SwapStyle(
        horizon,
        jolt(decay, 0.3, 0.92, random),
        jolt(decayInGroup, 0.6, 1, random),
        jolt(concavity, 0.3, 1.1, random),
        jolt(pull, 0.2, 1.2, random),
        jolt(reward, 0, 1, random),
        isTethered() ? jolt(tether, 0.1, 3, random) : 0,
        layered);
  }

  private static double jolt(double value, double least, double most, Xorshift random) {
    double change = (random.unit() + random.unit() - 1) * (most - least) / 2;
    return Math.max(least, Math.min(Math.max(most, value), value + change));
  }
}
