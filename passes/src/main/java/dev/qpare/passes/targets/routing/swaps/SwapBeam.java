package dev.qpare.passes.targets.routing.swaps;

import dev.qpare.passes.shared.graph.Graph;
import dev.qpare.passes.synthesis.beam.Beam;
import java.util.List;
import java.util.function.BooleanSupplier;

/**
 * Plans swaps by a beam search. A state's value is what it has paid, plus the weighted distance of
 * the tasks ahead. Only swaps that bring a ready task's qubits closer are tried.
 */
public final class SwapBeam {
  // What a layer on one qubit costs, in CNOTs.
  private static final float DEPTH_PRICE = 0.02f;
  // After so many moves that finish nothing, only the nearest task is served, so that all end.
  private static final int PATIENCE = 24;
  private static final int FAR = 256;
  private static final byte TOUCHED = 1;
  private static final byte SERVES = 2;
  private static final byte SERVES_NEAREST = 4;
  private static final byte HINDERS_NEAREST = 8;

  private final Tasks tasks;
  private final Graph graph;
  private final Lookahead ahead;
  private final Beam<Progress> beam;
  private final float[] charges = new float[FAR];
  private final float reward;
  private final float tether;
  private final int[] start;
  // By edge, for the state in hand: what a swap there does to its value and to its ready tasks.
  private final float[] changes;
  private final byte[] marks;
  private final IntList touched = new IntList();
  private long work;

  private SwapBeam(Tasks tasks, Graph graph, int[] start, boolean freeStart, SwapStyle style) {
    this.tasks = tasks;
    this.graph = graph;
    ahead = new Lookahead(tasks, style);
    Progress first = new Progress(tasks, graph, start, freeStart);
    first.begin();
    beam = new Beam<>(first, () -> new Progress(tasks, graph, start, freeStart));
    for (int distance = 2; distance < FAR; distance++) {
      double steps = StrictMath.pow(distance - 1.0, style.concavity());
      charges[distance] = (float) (tasks.swapPrice * style.pull() * steps);
    }
    reward = (float) (tasks.swapPrice * style.reward());
    tether = (float) (tasks.swapPrice * style.tether());
    this.start = start;
    changes = new float[graph.edgeCount()];
    marks = new byte[graph.edgeCount()];
  }

  /**
   * Returns a plan from a placement in which the qubits of each task lie in one part of the graph.
   *
   * @param freeStart whether qubits that have not been used may be placed elsewhere, unless
   *     tethered
   * @param hurry once it holds, the beam narrows to one state
   */
  public static Plan plan(
      Tasks tasks,
      Graph graph,
      int[] start,
      boolean freeStart,
      SwapStyle style,
      int width,
      BooleanSupplier hurry) {
    boolean free = freeStart && !style.isTethered();
    SwapBeam search = new SwapBeam(tasks, graph, start, free, style);
    Progress last = search.run(width, hurry);
    long work = search.work + 2L * tasks.count + graph.size() + FAR;
    return new Plan(tasks, graph, start, free, search.beam.movesTo(last), last, work);
  }

  /** Returns the work of one move of one state, with so many tasks in sight. */
  static long workPerMove(int horizon) {
    return 2L * horizon + 16;
  }

  private Progress run(int width, BooleanSupplier hurry) {
    Progress best = null;
    for (int step = 0, now = width; best == null || !beam.states().isEmpty(); step++) {
      now = now > 1 && step % 16 == 0 && hurry.getAsBoolean() ? 1 : now;
      List<Progress> states = beam.states();
      ahead.gather(states);
      Progress leader = states.get(0);
      for (int k = 0; k < states.size(); k++) {
        Progress state = states.get(k);
        if (best != null && state.price >= best.price) {
          continue;
        }
        if (state.isFinished()) {
          best = beam.copyOf(state);
        } else {
          // Relative to the leader, so that a float is precise enough.
          float paid =
              (float) (state.price - leader.price)
                  + DEPTH_PRICE * (float) (state.depthSum - leader.depthSum)
                  - reward * (float) (state.doneCount - leader.doneCount);
          expand(k, state, tether > 0 && states.size() > 1 ? paid + strain(state) : paid);
        }
      }
      beam.step(now, Progress::hashAfter);
    }
    return best;
  }

  private float charge(int distance) {
    return distance < FAR
        ? charges[distance]
        : charges[FAR - 1] + (float) (distance - FAR + 1) * (charges[FAR - 1] - charges[FAR - 2]);
  }

  /** Returns what the tethers charge. By steps alone, they would not stop a slow drift. */
  private float strain(Progress state) {
    long steps = 0;
    for (int qubit = 0; qubit < tasks.qubitCount; qubit++) {
      steps += squared(graph.distancesFrom(start[qubit])[state.nodes[qubit]]);
    }
    work += tasks.qubitCount / 4;
    return tether * (float) steps;
  }

  /** Returns how much more the token on a node is charged for its tether on another. */
  private float strainOfMove(Progress state, int node, int destination) {
    int token = state.tokens[node];
    if (token >= tasks.qubitCount) {
      return 0;
    }
    char[] fromStart = graph.distancesFrom(start[token]);
    return tether * (float) (squared(fromStart[destination]) - squared(fromStart[node]));
  }

  private static long squared(long steps) {
    return steps * steps;
  }

  private void expand(int index, Progress state, float paid) {
    float value = paid;
    int nearest = Tasks.NONE;
    int least = Integer.MAX_VALUE;
    for (int k = 0; k < ahead.size; k++) {
      int task = ahead.upcoming[k];
      if (!state.isDone(task)) {
        int p = state.nodes[tasks.first[task]];
        int q = state.nodes[tasks.second[task]];
        char[] fromP = graph.distancesFrom(p);
        int distance = fromP[q];
        boolean ready = distance > 1 && state.isReady(task);
        value += ahead.weights[k] * charge(distance);
        tally(p, graph.distancesFrom(q), ahead.weights[k], ready);
        tally(q, fromP, ahead.weights[k], ready);
        if (ready && distance < least) {
          least = distance;
          nearest = task;
        }
      }
    }
    work += workPerMove(ahead.size);
    // The horizon can shift, so a state that gets nowhere falls back on a task that stays.
    if (nearest == Tasks.NONE || state.idleMoves > PATIENCE + graph.size()) {
      nearest = state.firstOpen();
      least = Integer.MAX_VALUE;
    }
    markNearest(state.nodes[tasks.first[nearest]], state.nodes[tasks.second[nearest]]);
    markNearest(state.nodes[tasks.second[nearest]], state.nodes[tasks.first[nearest]]);
    if (least == 2 && tasks.bridgeable[nearest]) {
      float gain = charges[2] + reward - 8 * DEPTH_PRICE;
      beam.offer(index, ~nearest, value + Progress.BRIDGE_PRICE - gain);
    }
    offerSwaps(index, state, value);
  }

  /** Adds what each swap of the token on a node does to one task. */
  private void tally(int node, char[] toPartner, float weight, boolean ready) {
    int distance = toPartner[node];
    float now = charge(distance);
    int[] neighbours = graph.neighbours(node);
    int[] edges = graph.edges(node);
    for (int k = 0; k < neighbours.length; k++) {
      int after = toPartner[neighbours[k]];
      if (after != 0) {
        boolean serves = ready && after < distance;
        changes[edges[k]] += weight * (charge(after) - now) - (serves && after == 1 ? reward : 0);
        mark(edges[k], serves ? SERVES : 0);
      }
    }
  }

  private void markNearest(int node, int partner) {
    char[] toPartner = graph.distancesFrom(partner);
    int[] neighbours = graph.neighbours(node);
    for (int k = 0; k < neighbours.length; k++) {
      int change = toPartner[neighbours[k]] - toPartner[node];
      mark(graph.edges(node)[k], change < 0 ? SERVES_NEAREST : change > 0 ? HINDERS_NEAREST : 0);
    }
  }

  private void mark(int edge, int flags) {
    if (marks[edge] == 0) {
      touched.add(edge);
    }
    marks[edge] |= (byte) (TOUCHED | flags);
  }

  private void offerSwaps(int index, Progress state, float value) {
    while (touched.size() > 0) {
      int edge = touched.removeLast();
      if (tether > 0) {
        int low = graph.low(edge);
        int high = graph.high(edge);
        changes[edge] += strainOfMove(state, low, high) + strainOfMove(state, high, low);
      }
      boolean helps =
          (marks[edge] & (SERVES | HINDERS_NEAREST)) == SERVES && state.idleMoves < PATIENCE;
      if ((marks[edge] & SERVES_NEAREST) != 0 || (helps && changes[edge] < 0)) {
        int price = state.swapPrice(edge);
        int wait = Math.abs(state.depths[graph.low(edge)] - state.depths[graph.high(edge)]);
        float delay = DEPTH_PRICE * (float) (2 * price + wait);
        beam.offer(index, edge, value + (float) price + changes[edge] + delay);
      }
      marks[edge] = 0;
      changes[edge] = 0;
    }
  }
}
