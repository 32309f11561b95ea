package dev.qpare.passes.targets.routing.swaps;

import java.util.List;

/**
 * The next tasks that need two qubits to meet, each weighted by how soon it comes. All states of a
 * beam share one, so that their values compare.
 */
final class Lookahead {
  private static final float NEGLIGIBLE = 0.01f;

  final int[] upcoming;
  final float[] weights;
  int size;

  private final Tasks tasks;
  private final float decay;
  private final float decayInGroup;
  // By wire: the group met last, what its next task may weigh, and what the group after it may.
  private final int[] groups;
  private final float[] ceilings;
  private final float[] nextCeilings;
  private final long[] visits;
  private long visit;

  Lookahead(Tasks tasks, SwapStyle style) {
    this.tasks = tasks;
    decay = (float) style.decay();
    decayInGroup = (float) style.decayInGroup();
    upcoming = new int[style.horizon()];
    weights = new float[style.horizon()];
    groups = new int[tasks.qubitCount + 1];
    ceilings = new float[groups.length];
    nextCeilings = new float[groups.length];
    visits = new long[groups.length];
  }

  /** Gathers the tasks that some state has left, and weighs them as the first state sees them. */
  void gather(List<Progress> beam) {
    Progress leader = beam.get(0);
    int word = leader.lowWord;
    for (Progress state : beam) {
      word = Math.min(word, state.lowWord);
    }
    visit++;
    size = 0;
    for (int seen = 0; word < leader.done.length && seen < upcoming.length; word++) {
      long open = 0;
      for (Progress state : beam) {
        open |= ~state.done[word];
      }
      for (; open != 0 && seen < upcoming.length && size < upcoming.length; open &= open - 1) {
        int task = Long.SIZE * word + Long.numberOfTrailingZeros(open);
        if (task == tasks.count) {
          return;
        }
        seen += leader.isDone(task) ? 0 : 1;
        float weight = leader.isDone(task) ? 1 : weigh(task);
        if (tasks.second[task] != Tasks.NONE && weight > NEGLIGIBLE) {
          upcoming[size] = task;
          weights[size++] = weight;
        }
      }
    }
  }

  private float weigh(int task) {
    float weight = 1;
    for (int end = tasks.endStarts[task]; end < tasks.endStarts[task + 1]; end++) {
      int group = tasks.endGroups[end];
      int wire = tasks.groupWires[group];
      if (visits[wire] != visit) {
        visits[wire] = visit;
        ceilings[wire] = 1;
        nextCeilings[wire] = 1;
      } else if (groups[wire] != group) {
        ceilings[wire] = nextCeilings[wire];
      }
      groups[wire] = group;
      weight = ceilings[wire] < weight ? ceilings[wire] : weight;
    }
    float later = tasks.second[task] == Tasks.NONE ? weight : weight * decay;
    for (int end = tasks.endStarts[task]; end < tasks.endStarts[task + 1]; end++) {
      int wire = tasks.groupWires[tasks.endGroups[end]];
      ceilings[wire] *= decayInGroup;
      nextCeilings[wire] = later < nextCeilings[wire] ? later : nextCeilings[wire];
    }
    return weight;
  }
}
