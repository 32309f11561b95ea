package dev.qpare.passes.synthesis.beam;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.function.Supplier;

/**
 * The states of a beam search, best first. States are changed in place and used again, so a beam of
 * one copies nothing.
 *
 * @param <S> the type of a state
 */
public final class Beam<S extends Beam.State<S>> {
  /**
   * A state that moves lead on from.
   *
   * @param <S> its own type
   */
  public abstract static class State<S> {
    int trail = -1;

    /** Starts with no move made. */
    protected State() {}

    /** Turns into a copy of another. */
    public abstract void become(S other);

    /** Makes a move. */
    public abstract void apply(int move);

    /** Returns a hash of the state that a move leads to. */
    public abstract long hashAfter(int move);
  }

  private final Supplier<S> blank;
  private final Shortlist shortlist = new Shortlist();
  private final Deque<S> spare = new ArrayDeque<>();
  private List<S> states = new ArrayList<>();
  private List<S> parents = new ArrayList<>();
  private int[] children = new int[1];

  /** Starts from one state; the supplier makes others of the same shape. */
  public Beam(S start, Supplier<S> blank) {
    this.blank = blank;
    states.add(start);
  }

  /** Returns the states, best first. The list is valid until the next step. */
  public List<S> states() {
    return states;
  }

  /** Offers a move from the state with this index; a lower value is better. */
  public void offer(int state, int move, float value) {
    shortlist.offer(state, move, value);
  }

  /** Replaces the states by the best of what the offered moves lead to. */
  public void step(int width) {
    List<S> old = states;
    states = parents;
    parents = old;
    states.clear();
    int count = shortlist.choose(width, (parent, move) -> old.get(parent).hashAfter(move));
    children = children.length < old.size() ? new int[old.size()] : children;
    Arrays.fill(children, 0);
    for (int k = 0; k < count; k++) {
      children[shortlist.parent(k)]++;
    }
    for (int k = 0; k < old.size(); k++) {
      if (children[k] == 0) {
        spare.push(old.get(k));
      }
    }
    for (int k = 0; k < count; k++) {
      S parent = old.get(shortlist.parent(k));
      S child = --children[shortlist.parent(k)] == 0 ? parent : copyOf(parent);
      State<S> base = child;
      base.trail = shortlist.extend(base.trail, shortlist.move(k));
      child.apply(shortlist.move(k));
      states.add(child);
    }
  }

  /** Returns a copy of a state, which the beam will not touch. */
  public S copyOf(S state) {
    S copy = spare.isEmpty() ? blank.get() : spare.pop();
    copy.become(state);
    ((State<S>) copy).trail = ((State<S>) state).trail;
    return copy;
  }

  /** Returns the moves that led to a state. */
  public int[] movesTo(State<S> state) {
    return shortlist.movesOf(state.trail);
  }
}
