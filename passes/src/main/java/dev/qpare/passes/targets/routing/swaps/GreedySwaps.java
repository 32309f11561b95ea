package dev.qpare.passes.targets.routing.swaps;

import dev.qpare.passes.shared.graph.Graph;
import java.util.Arrays;
import java.util.BitSet;

/**
 * Plans swaps greedily, in constant time for each, for circuits too large for a beam. In each round
 * every ready task takes one step, if that helps the two qubits' next tasks on balance and hinders
 * no older task. The oldest always moves, so all get done.
 */
public final class GreedySwaps implements Progress.Listener {
  // How many of its next tasks a qubit is drawn by, and how much less by each later one.
  private static final int SIGHT = 4;
  private static final float DECAY = 0.6f;
  private static final float WAITING = 0.4f;

  private static final float FORBIDDEN = Float.NEGATIVE_INFINITY;
  // In the units of a beam's work.
  private static final int WORK_PER_TURN = 12;

  private final Tasks tasks;
  private final Graph graph;
  private final Progress state;
  // By wire: its next tasks, ending with NONE if there are few, and where its open tasks begin.
  private final int[] upcoming;
  private final int[] firstOpen;
  private final BitSet ready = new BitSet();
  private final IntList finished = new IntList();
  private final IntList moves = new IntList();
  private IntList queue = new IntList();
  private int bestEdge;
  private float bestGain;
  private long work;

  private GreedySwaps(Tasks tasks, Graph graph, int[] start, boolean freeStart) {
    this.tasks = tasks;
    this.graph = graph;
    state = new Progress(tasks, graph, start, freeStart);
    upcoming = new int[SIGHT * (tasks.qubitCount + 1)];
    firstOpen = new int[tasks.qubitCount + 1];
    Arrays.setAll(firstOpen, wire -> tasks.groupStarts[tasks.firstGroups[wire]]);
  }

  /** Returns a plan from a placement in which the qubits of each task lie in one part. */
  public static Plan plan(Tasks tasks, Graph graph, int[] start, boolean freeStart) {
    GreedySwaps greedy = new GreedySwaps(tasks, graph, start, freeStart);
    greedy.run();
    return new Plan(
        tasks, graph, start, freeStart, greedy.moves.toArray(), greedy.state, greedy.work);
  }

  private void run() {
    state.begin();
    state.listener = this;
    for (int wire = 0; wire <= tasks.qubitCount; wire++) {
      look(wire);
    }
    while (!state.isFinished()) {
      IntList round = queue;
      queue = new IntList();
      int oldest = state.firstOpen();
      for (int k = 0; k < round.size(); k++) {
        int task = round.get(k);
        if (!state.isDone(task)) {
          advance(task, task == oldest);
        }
        if (!state.isDone(task)) {
          queue.add(task);
        }
      }
      work += (long) WORK_PER_TURN * round.size();
    }
  }

  /** Lists a wire's next tasks, and queues those that have become ready. */
  private void look(int wire) {
    int end = tasks.groupStarts[tasks.firstGroups[wire + 1]];
    while (firstOpen[wire] < end && state.isDone(tasks.groupTasks[firstOpen[wire]])) {
      firstOpen[wire]++;
    }
    Arrays.fill(upcoming, SIGHT * wire, SIGHT * (wire + 1), Tasks.NONE);
    for (int at = firstOpen[wire], seen = 0; at < end && seen < SIGHT; at++) {
      int task = tasks.groupTasks[at];
      if (!state.isDone(task)) {
        upcoming[SIGHT * wire + seen++] = task;
        if (!ready.get(task) && state.isReady(task)) {
          ready.set(task);
          queue.add(task);
        }
      }
    }
  }

  private void advance(int task, boolean oldest) {
    bestEdge = Tasks.NONE;
    bestGain = oldest ? FORBIDDEN : 0;
    int from = state.nodes[tasks.first[task]];
    int to = state.nodes[tasks.second[task]];
    weighSteps(task, from, to);
    weighSteps(task, to, from);
    if (bestEdge == Tasks.NONE) {
      return;
    }
    // A bridge costs as much as a swap, and leaves the qubits where their next tasks want them.
    boolean bridges = tasks.bridgeable[task] && graph.distancesFrom(from)[to] == 2 && bestGain < 1;
    int move = bridges ? ~task : bestEdge;
    moves.add(move);
    state.apply(move);
    while (finished.size() > 0) {
      int done = finished.removeLast();
      for (int end = tasks.endStarts[done]; end < tasks.endStarts[done + 1]; end++) {
        look(tasks.groupWires[tasks.endGroups[end]]);
      }
    }
  }

  private void weighSteps(int task, int node, int goal) {
    char[] toGoal = graph.distancesFrom(goal);
    int[] neighbours = graph.neighbours(node);
    for (int k = 0; k < neighbours.length; k++) {
      if (toGoal[neighbours[k]] < toGoal[node]) {
        int edge = graph.edges(node)[k];
        float saved = 1 - (float) state.swapPrice(edge) / (float) tasks.swapPrice;
        float gain = 1 + saved + pull(task, node, neighbours[k]) + pull(task, neighbours[k], node);
        if (gain > bestGain) {
          bestGain = gain;
          bestEdge = edge;
        }
      }
    }
  }

  /** Returns what a move of the token on a node does for its tasks other than the one served. */
  private float pull(int served, int node, int destination) {
    int qubit = state.tokens[node];
    if (qubit >= tasks.qubitCount) {
      return 0;
    }
    char[] before = graph.distancesFrom(node);
    char[] after = graph.distancesFrom(destination);
    float gain = 0;
    float weight = 1;
    for (int at = SIGHT * qubit; at < SIGHT * (qubit + 1) && upcoming[at] != Tasks.NONE; at++) {
      int task = upcoming[at];
      if (task != served
          && (tasks.first[task] == qubit || tasks.second[task] == qubit)
          && tasks.second[task] != Tasks.NONE) {
        int partner = state.nodes[tasks.first[task] + tasks.second[task] - qubit];
        int closer = partner == destination ? 0 : before[partner] - after[partner];
        if (closer < 0 && task < served && ready.get(task)) {
          return FORBIDDEN;
        }
        gain += (float) closer * (ready.get(task) ? weight : WAITING * weight);
      }
      weight *= DECAY;
    }
    return gain;
  }

  @Override
  public void did(int task) {
    finished.add(task);
  }

  @Override
  public void bridged(int task) {
    finished.add(task);
  }

  @Override
  public void swapped(int edge, int mergedTask) {}

  @Override
  public void exchanged(int edge) {}
}
