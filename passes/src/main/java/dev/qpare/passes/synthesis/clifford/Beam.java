package dev.qpare.passes.synthesis.clifford;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * One step of a beam search: from states with equally many gates, the best few with one more. Moves
 * are shortlisted by an estimate, and only those are made and valued.
 *
 * @param <S> the type of a state
 */
final class Beam<S> {
  /** The states and their moves. Lower values are better. */
  interface Space<S> {
    double value(S state);

    /** Offers moves to the beam, each with an estimate of how it changes the value. */
    void propose(S state, Beam<S> beam);

    S after(S state, Entangler gate);

    /** Returns a hash that is equal for states with the same future. */
    long key(S state);
  }

  private record Valued<S>(S state, double value) {}

  private final Space<S> space;
  private final int width;
  // The shortlist, in ascending order of estimates.
  private final double[] estimates;
  private final long[] moves;
  private int count;
  private int parent;
  private double parentValue;

  Beam(Space<S> space, int width) {
    this.space = space;
    this.width = width;
    estimates = new double[width + width / 4 + 1];
    moves = new long[estimates.length];
  }

  /** Returns the next states, the best first. */
  List<S> advance(List<S> states) {
    count = 0;
    for (parent = 0; parent < states.size(); parent++) {
      parentValue = states.size() == 1 ? 0 : space.value(states.get(parent));
      space.propose(states.get(parent), this);
    }
    List<Valued<S>> children = new ArrayList<>(count);
    for (int k = 0; k < count; k++) {
      S child =
          space.after(
              states.get((int) (moves[k] >> Integer.SIZE)), Entangler.unpack((int) moves[k]));
      children.add(new Valued<>(child, space.value(child)));
    }
    children.sort(Comparator.comparingDouble(Valued::value));
    List<S> kept = new ArrayList<>(width);
    Set<Long> seen = new HashSet<>();
    for (int k = 0; k < count && kept.size() < width; k++) {
      if (seen.add(space.key(children.get(k).state()))) {
        kept.add(children.get(k).state());
      }
    }
    return kept;
  }

  /** Takes a move of the state that is proposing. */
  void offer(int packedGate, double change) {
    double estimate = parentValue + change;
    if (count == estimates.length && estimate >= estimates[count - 1]) {
      return;
    }
    int at = count < estimates.length ? count++ : count - 1;
    for (; at > 0 && estimates[at - 1] > estimate; at--) {
      estimates[at] = estimates[at - 1];
      moves[at] = moves[at - 1];
    }
    estimates[at] = estimate;
    moves[at] = (long) parent << Integer.SIZE | packedGate;
  }
}
