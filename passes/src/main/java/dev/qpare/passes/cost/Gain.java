package dev.qpare.passes.cost;

import dev.qpare.ir.Counts;
import dev.qpare.pass.Objective;

/** Says whether a rewritten circuit is worth having. */
public final class Gain {
  private final Objective objective;

  public Gain(Objective objective) {
    this.objective = objective;
  }

  /** Returns whether no promised count rose, and a count or the objective's depth fell. */
  public boolean isGain(Counts before, Counts after) {
    return compare(before, after) < 0;
  }

  /** Returns a negative number for a gain, 0 for a tie, and a positive number for a loss. */
  public int compare(Counts before, Counts after) {
    int rotations = Long.compare(after.nonClifford(), before.nonClifford());
    int cnots = Long.compare(after.cx(), before.cx());
    boolean deeper = objective == Objective.DEPTH && after.cxDepth() > before.cxDepth();
    if (rotations > 0 || deeper || (cnots > 0 && objective != Objective.T)) {
      return 1;
    }
    if (rotations < 0 || (cnots < 0 && objective != Objective.T)) {
      return -1;
    }
    int depth =
        switch (objective) {
          case CX, ERROR -> 0;
          case DEPTH -> Long.compare(after.cxDepth(), before.cxDepth());
          case T -> Long.compare(after.tDepth(), before.tDepth());
        };
    return depth != 0 ? depth : cnots != 0 ? cnots : Long.compare(after.gates(), before.gates());
  }
}
