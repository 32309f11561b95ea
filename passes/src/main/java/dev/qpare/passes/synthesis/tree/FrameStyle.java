package dev.qpare.passes.synthesis.tree;

import dev.qpare.passes.algebra.Xorshift;

/**
 * How the beams value a state, in gates.
 *
 * @param discount the weight of a rotation relative to the one before it
 * @param frameWorth what a unit of the frame's cost counts while rotations are left
 * @param undoingWorth what a unit of the frame's cost counts while it is undone
 * @param depthWorth what a layer on one wire counts
 */
record FrameStyle(float discount, float frameWorth, float undoingWorth, float depthWorth) {
  /** Lets the frame drift, as pays where rotations are many and qubits few. */
  static final FrameStyle LOOSE = new FrameStyle(0.88f, 0.1f, 0.3f, 0.03f);

  /** Keeps the frame light, as pays on wide circuits. */
  static final FrameStyle TIGHT = new FrameStyle(0.88f, 0.5f, 0.3f, 0.03f);

  FrameStyle varied(Xorshift random) {
    return new FrameStyle(
        1 - Math.min(0.3f, scaled(1 - discount, 1.4, random)),
        scaled(frameWorth, 2, random),
        scaled(undoingWorth, 2, random),
        depthWorth);
  }

  private static float scaled(float value, double most, Xorshift random) {
    return (float) (value * StrictMath.pow(most, 2 * random.unit() - 1));
  }
}
