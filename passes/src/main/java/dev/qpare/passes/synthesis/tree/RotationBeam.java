package dev.qpare.passes.synthesis.tree;

import dev.qpare.passes.algebra.Pauli;
import dev.qpare.passes.synthesis.beam.Beam;
import java.util.List;
import java.util.function.BooleanSupplier;

/**
 * Brings each rotation onto one wire. Only gates that lighten one of the lightest rotations that
 * may come next are tried, so every state makes progress.
 */
final class RotationBeam {
  // What a waiting rotation costs besides its weight.
  private static final float PRESENCE = 1;
  // States are told apart by so many of the next rotations.
  private static final int FOCUS = 5;

  private final Beam<Rows> beam;
  private final GatheringCosts costs;
  private final RotationWindow window;
  private final FrameStyle style;

  RotationBeam(
      Beam<Rows> beam, GatheringCosts costs, RotationWindow.Source source, FrameStyle style) {
    this.beam = beam;
    this.costs = costs;
    this.style = style;
    window = new RotationWindow(source, null);
  }

  /** Leaves the beam with states that have placed all; returns false past so many gates. */
  boolean run(int width, long mostGates, BooleanSupplier stop) {
    for (long step = 0; step <= mostGates && (step % 64 != 0 || !stop.getAsBoolean()); step++) {
      List<Rows> states = beam.states();
      window.advance(states);
      Rows leader = states.get(0);
      if (window.isLast() && states.stream().anyMatch(rows -> rows.live == 0)) {
        for (int k = 0; k < states.size(); k++) {
          if (states.get(k).live == 0) {
            beam.offer(k, Rows.WAIT, k);
          }
        }
        beam.step(width, Rows::hashAfter);
        return true;
      }
      window.weigh(leader.live, style.discount());
      long focus = window.oldest(leader.live, FOCUS);
      // Towards the end, the frame's cost is no longer far off.
      float frameWorth =
          window.isLast()
              ? Math.max(style.frameWorth(), style.undoingWorth() / 2)
              : style.frameWorth();
      for (int k = 0; k < states.size(); k++) {
        Rows rows = states.get(k);
        rows.focus = focus;
        expand(k, rows, style.depthWorth() * (float) (rows.depthSum - leader.depthSum), frameWorth);
      }
      beam.step(width, Rows::hashAfter);
    }
    return false;
  }

  private void expand(int index, Rows rows, float paid, float frameWorth) {
    if (rows.live == 0) {
      // It is a whole window ahead, so it leads the next step and the others drop out.
      beam.offer(index, Rows.WAIT, Float.NEGATIVE_INFINITY);
      return;
    }
    float value = paid + frameWorth * (float) costs.ofFrame(rows);
    costs.ofWord(rows, 0, 0, 0);
    value += PRESENCE * window.weightOf(rows.live);
    for (int digit = 0; digit < costs.digits.length; digit++) {
      value += window.weightOf(costs.digits[digit] & rows.live) * (float) (1 << digit);
    }
    long front = costs.cheapest(window.unblocked(rows.live, rows.live));
    boolean near = costs.cost(Long.numberOfTrailingZeros(front)) == 1;
    for (int wire = 1; wire < rows.tree.size(); wire++) {
      if ((costs.spanning[wire] & front) == 0) {
        continue;
      }
      int wait = Math.abs(rows.depths[wire] - rows.depths[rows.tree.parents[wire]]);
      for (int p = Pauli.X; p <= Pauli.Y; p++) {
        for (int q = Pauli.X; q <= Pauli.Y; q++) {
          int gate = Rows.gate(wire, p, q);
          long cheaper = costs.cheaper(rows, 0, gate) & rows.live;
          if ((cheaper & front) != 0) {
            float change = window.weightOf(costs.dearer & rows.live) - window.weightOf(cheaper);
            if (near) {
              change -= PRESENCE * window.weightOf(cheaper & front);
            }
            change += frameWorth * (float) costs.frameChange(rows, gate);
            beam.offer(index, gate, value + change + style.depthWorth() * (float) wait);
          }
        }
      }
    }
  }
}
