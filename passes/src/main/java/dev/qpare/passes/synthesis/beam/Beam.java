package dev.qpare.passes.synthesis.beam;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.function.ToLongFunction;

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
  }

  /**
   * Tells states apart before they are made.
   *
   * @param <S> the type of a state
   */
  public interface MoveHash<S> {
    /** Returns a hash of the state that a move leads to. */
    long after(S state, int move);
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
  public void offer(int state, int move, double value) {
    shortlist.offer(state, move, value);
  }

  /** Replaces the states by the best distinct ones that the offered moves lead to. */
  public void step(int width, MoveHash<S> hash) {
    List<S> old = states;
    make(shortlist.choose(width, (parent, move) -> hash.after(old.get(parent), move)), true);
  }

  /**
   * Takes a step where the offers were only estimates: it makes a quarter more states than it
   * keeps, and keeps the best by their true values. Such states must remember their own moves.
   */
  public void stepAndRevalue(int width, ToDoubleFunction<S> value, ToLongFunction<S> hash) {
    make(shortlist.choose(width + width / 4 + 1, null), false);
    List<S> made = turnOver();
    for (int k = 0; k < made.size(); k++) {
      shortlist.offer(k, 0, value.applyAsDouble(made.get(k)));
    }
    // The shortlist ignores a hash's lowest bit, and files it by its high ones.
    int count = shortlist.choose(width, (k, none) -> hash.applyAsLong(made.get(k)) << 1);
    recycleChildless(made, count);
    for (int k = 0; k < count; k++) {
      states.add(made.get(shortlist.parent(k)));
    }
  }

  private void make(int count, boolean leavesTrail) {
    List<S> old = turnOver();
    recycleChildless(old, count);
    for (int k = 0; k < count; k++) {
      S parent = old.get(shortlist.parent(k));
      S child = --children[shortlist.parent(k)] == 0 ? parent : copyOf(parent);
      if (leavesTrail) {
        State<S> base = child;
        base.trail = shortlist.extend(base.trail, shortlist.move(k));
      }
      child.apply(shortlist.move(k));
      states.add(child);
    }
  }

  /** Empties the beam, and returns the states that it had. */
  private List<S> turnOver() {
    List<S> old = states;
    states = parents;
    parents = old;
    states.clear();
    return old;
  }

  private void recycleChildless(List<S> old, int count) {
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
