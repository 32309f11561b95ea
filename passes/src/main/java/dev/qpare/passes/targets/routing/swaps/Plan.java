package dev.qpare.passes.targets.routing.swaps;

import dev.qpare.passes.shared.graph.Graph;
import dev.qpare.passes.shared.graph.Permutations;
import java.util.Arrays;

/** Moves that get all tasks done, from a placement of the tokens on a graph. */
public final class Plan {
  final Tasks tasks;
  final Graph graph;
  private final int[] start;
  private final boolean freeStart;
  private final int[] moves;
  private final int[] end;
  private final long price;
  private final int depth;
  private final long work;

  Plan(
      Tasks tasks,
      Graph graph,
      int[] start,
      boolean freeStart,
      int[] moves,
      Progress last,
      long work) {
    this.tasks = tasks;
    this.graph = graph;
    this.start = start;
    this.freeStart = freeStart;
    this.moves = moves;
    this.work = work;
    end = last.nodes;
    price = last.price;
    depth = Arrays.stream(last.depths).max().orElse(0);
  }

  /** Returns the placement that it was planned from. */
  public int[] start() {
    return start.clone();
  }

  /** Returns where the tokens end. */
  public int[] end() {
    return end.clone();
  }

  /** Returns the CNOTs that the moves add. */
  public long price() {
    return price;
  }

  /** Returns an estimate of the two-qubit depth. */
  public int depth() {
    return depth;
  }

  /** Returns how many tasks the planning looked at. */
  public long work() {
    return work;
  }

  /** What a writer has to do. */
  enum Step {
    TASK,
    BRIDGE,
    SWAP,
    /** A task and then a swap of its two qubits. */
    MIRRORED_TASK,
    NOTHING
  }

  /** The steps in order, from a placement that has the free swaps done already. */
  final class Script implements Progress.Listener {
    private static final Step[] STEPS = Step.values();
    private static final int KIND_BITS = 3;

    final int[] placement = start.clone();
    private final int[] tokens = Permutations.inverse(start);
    private final IntList steps = new IntList();
    private IntList batch = new IntList();
    private final int[] places = new int[tasks.count];

    Script() {
      Progress replay = new Progress(tasks, graph, start, freeStart);
      replay.listener = this;
      replay.begin();
      for (int move : moves) {
        flush();
        replay.apply(move);
      }
      flush();
    }

    int size() {
      return steps.size();
    }

    Step step(int index) {
      return STEPS[steps.get(index) & (1 << KIND_BITS) - 1];
    }

    /** Returns the edge of a swap, and for other steps the name of their task. */
    int subject(int index) {
      return steps.get(index) >> KIND_BITS;
    }

    private int add(Step step, int subject) {
      return steps.add(subject << KIND_BITS | step.ordinal());
    }

    @Override
    public void did(int task) {
      batch.add(task);
    }

    /** Tasks that one move frees are written in their own order, which keeps them in few layers. */
    private void flush() {
      if (batch.size() > 0) {
        int[] sorted = batch.toArray();
        Arrays.sort(sorted);
        for (int task : sorted) {
          places[task] = add(Step.TASK, tasks.names[task]);
        }
        batch = new IntList();
      }
    }

    @Override
    public void bridged(int task) {
      add(Step.BRIDGE, tasks.names[task]);
    }

    @Override
    public void swapped(int edge, int mergedTask) {
      if (mergedTask == Tasks.NONE) {
        add(Step.SWAP, edge);
      } else {
        steps.set(places[mergedTask], Step.NOTHING.ordinal());
        add(Step.MIRRORED_TASK, tasks.names[mergedTask]);
      }
    }

    @Override
    public void exchanged(int edge) {
      Permutations.exchange(placement, tokens, graph.low(edge), graph.high(edge));
    }
  }
}
