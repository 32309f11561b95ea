package dev.qpare.testkit;

import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/**
 * One way that a program can go: its outcomes, their odds, and the state after them. Classical code
 * depends on outcomes alone, so a branch that was put aside is taken up by running the program from
 * its start, with the known outcomes and without gates.
 */
final class Branch {
  private static final double IMPOSSIBLE = 1e-18;

  final State state;
  double probability = 1;

  private final List<Boolean> outcomes = new ArrayList<>();
  private final Deque<Branch> waiting;
  private int seen;

  Branch(State state, Deque<Branch> waiting) {
    this.state = state;
    this.waiting = waiting;
  }

  /** Returns whether the run has come to where the state is, so that gates must act. */
  boolean isLive() {
    return seen == outcomes.size();
  }

  boolean isNegligible() {
    return isLive() && probability <= IMPOSSIBLE;
  }

  boolean hasCollapsed() {
    return !outcomes.isEmpty();
  }

  /** Returns one possible outcome, and puts the other aside. */
  boolean measure(int qubit) {
    if (isLive()) {
      double zero = state.probability(1 << qubit, 0);
      double one = state.probability(1 << qubit, 1 << qubit);
      if (probability * Math.min(zero, one) > IMPOSSIBLE) {
        Branch other = new Branch(state.copy(), waiting);
        other.probability = probability;
        other.outcomes.addAll(outcomes);
        other.collapse(qubit, one <= zero, Math.min(zero, one));
        waiting.push(other);
      }
      collapse(qubit, one > zero, Math.max(zero, one));
    }
    return outcomes.get(seen++);
  }

  private void collapse(int qubit, boolean outcome, double chance) {
    state.project(1 << qubit, outcome ? 1 << qubit : 0);
    probability *= chance;
    outcomes.add(outcome);
  }
}
