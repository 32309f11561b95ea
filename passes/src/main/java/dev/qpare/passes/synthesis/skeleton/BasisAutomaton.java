package dev.qpare.passes.synthesis.skeleton;

import dev.qpare.passes.algebra.OneQubitCliffords;
import dev.qpare.passes.algebra.Pauli;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The dynamic programme that counts a wire's {@code h} and {@code s} gates, as an automaton.
 *
 * <p>A wire's basis says which labels play Z and X at the moment: one of six, signs aside. A
 * control or a rotation needs its label to play Z, a target needs X, and an {@code s} beside a
 * rotation is free. A state lists what being in each basis costs, less the least such cost. Changes
 * of basis cost the same both ways, so the automaton also runs backwards.
 */
public final class BasisAutomaton {
  public static final int COUNT = 6;

  // The roles that an operation's end can have on a wire.
  public static final int CONTROL = 0;
  public static final int TARGET = 1;
  public static final int ROTATION = 2;
  public static final int EITHER_END = 3;

  private static final int FAR = 9;
  private static final int[][] DISTANCES = new int[COUNT][COUNT];
  private static final int[][] COSTS;
  // By state, role and label: the next state times 4, plus the gates added.
  private static final int[] TRANSITIONS;
  // By two states, what they need to meet with nothing between them.
  private static final int[] MEETINGS;

  // By class of Cliffords and basis after it, the basis before it.
  private static final int[] PULLED = new int[24 * COUNT];

  static {
    for (int s = 0; s < COUNT; s++) {
      for (int f = 0; f < 24; f++) {
        PULLED[COUNT * f + s] =
            of(
                OneQubitCliffords.pull(8 * f, playingZ(s)),
                OneQubitCliffords.pull(8 * f, playingX(s)));
      }
      for (int t = 0; t < COUNT; t++) {
        boolean one = t == afterS(s) || t == afterH(s);
        boolean two = t == afterS(afterH(s)) || t == afterH(afterS(s));
        DISTANCES[s][t] = s == t ? 0 : one ? 1 : two ? 2 : 3;
      }
    }
    List<int[]> states = new ArrayList<>(Arrays.asList(DISTANCES));
    List<Integer> transitions = new ArrayList<>();
    for (int state = 0; state < states.size(); state++) {
      for (int input = 0; input < 16; input++) {
        transitions.add(input % 4 == 0 ? 0 : transition(states, state, input / 4, input % 4));
      }
    }
    COSTS = states.toArray(new int[0][]);
    TRANSITIONS = transitions.stream().mapToInt(Integer::intValue).toArray();
    MEETINGS = new int[COSTS.length * COSTS.length];
    for (int at = 0; at < MEETINGS.length; at++) {
      MEETINGS[at] = meet(at / COSTS.length, 0, at % COSTS.length);
    }
  }

  private BasisAutomaton() {}

  private static int transition(List<int[]> states, int state, int role, int label) {
    int[] costs = new int[COUNT];
    Arrays.fill(costs, FAR);
    int least = FAR;
    for (int s = 0; s < COUNT; s++) {
      if (serves(s, role, label)) {
        int cost = states.get(state)[s];
        least = Math.min(least, cost);
        for (int t = 0; t < COUNT; t++) {
          int onwards = Math.min(DISTANCES[s][t], role == ROTATION ? DISTANCES[afterS(s)][t] : FAR);
          costs[t] = Math.min(costs[t], cost + onwards);
        }
      }
    }
    for (int t = 0; t < COUNT; t++) {
      costs[t] -= least;
    }
    int next = 0;
    while (next < states.size() && !Arrays.equals(states.get(next), costs)) {
      next++;
    }
    if (next == states.size()) {
      states.add(costs);
    }
    return 4 * next + least;
  }

  private static int of(int z, int x) {
    return 2 * ((z & 3) - 1) + ((x & 3) == Pauli.next(z) ? 0 : 1);
  }

  /** Returns the basis after a one-qubit Clifford, which is also the state of being just there. */
  public static int after(int clifford) {
    return of(OneQubitCliffords.pull(clifford, Pauli.Z), OneQubitCliffords.pull(clifford, Pauli.X));
  }

  private static int playingZ(int basis) {
    return basis / 2 + 1;
  }

  private static int playingX(int basis) {
    int next = Pauli.next(playingZ(basis));
    return basis % 2 == 0 ? next : Pauli.next(next);
  }

  public static int afterS(int basis) {
    return basis ^ 1;
  }

  private static int afterH(int basis) {
    return of(playingX(basis), playingZ(basis));
  }

  public static int distance(int from, int to) {
    return DISTANCES[from][to];
  }

  public static boolean serves(int basis, int role, int label) {
    return (role != TARGET && playingZ(basis) == (label & 3))
        || ((role == TARGET || role == EITHER_END) && playingX(basis) == (label & 3));
  }

  public static int cost(int state, int basis) {
    return COSTS[state][basis];
  }

  /** Moves a wire's state over an operation's end, and returns the gates that this adds. */
  public static int advance(int[] states, int wire, int role, int label) {
    int transition = TRANSITIONS[16 * states[wire] + 4 * role + (label & 3)];
    states[wire] = transition >> 2;
    return transition & 3;
  }

  /** Returns the gates that an end adds, with those needed to meet the state coming backwards. */
  public static int costBetween(int forward, int role, int label, int backward) {
    int transition = TRANSITIONS[16 * forward + 4 * role + (label & 3)];
    return (transition & 3) + MEETINGS[(transition >> 2) * COSTS.length + backward];
  }

  /** Returns the gates needed where two states meet, with a Clifford between their labels. */
  public static int meet(int forward, int between, int backward) {
    int least = FAR;
    for (int s = 0; s < COUNT; s++) {
      int seen = PULLED[COUNT * (between / 8) + s];
      least = Math.min(least, COSTS[forward][seen] + COSTS[backward][s]);
    }
    return least;
  }
}
