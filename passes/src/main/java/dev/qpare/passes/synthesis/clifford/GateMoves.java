package dev.qpare.passes.synthesis.clifford;

import dev.qpare.passes.synthesis.beam.Beam;
import java.util.List;

/**
 * The moves of a beam whose states all have equally many gates. Lower values are better.
 *
 * @param <S> the type of a state
 */
abstract class GateMoves<S extends Beam.State<S>> {
  private final Beam<S> beam;
  private final int width;
  private int parent;
  private double parentValue;

  GateMoves(Beam<S> beam, int width) {
    this.beam = beam;
    this.width = width;
  }

  abstract double value(S state);

  /** Returns a hash that is equal for states with the same future. */
  abstract long key(S state);

  /** Calls {@link #offer} for each gate worth trying. */
  abstract void propose(S state);

  /** Takes a gate of the state that is proposing, with an estimate of how it changes the value. */
  final void offer(int packedGate, double change) {
    beam.offer(parent, packedGate, parentValue + change);
  }

  /** Returns the states with one more gate, the best first. */
  final List<S> advance() {
    List<S> states = beam.states();
    for (parent = 0; parent < states.size(); parent++) {
      parentValue = states.size() == 1 ? 0 : value(states.get(parent));
      propose(states.get(parent));
    }
    beam.stepAndRevalue(width, this::value, this::key);
    return beam.states();
  }
}
