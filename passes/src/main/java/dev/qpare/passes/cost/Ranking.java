package dev.qpare.passes.cost;

import dev.qpare.ir.Counts;
import dev.qpare.pass.Objective;
import java.util.Arrays;

/** Orders circuits by an objective. */
public final class Ranking {
  private Ranking() {}

  /** Returns whether the first counts are strictly better than the second. */
  public static boolean prefers(Objective objective, Counts first, Counts second) {
    return Arrays.compare(costs(objective, first), costs(objective, second)) < 0;
  }

  private static long[] costs(Objective objective, Counts counts) {
    return switch (objective) {
      case CX -> new long[] {counts.cx(), counts.nonClifford(), counts.gates(), counts.cxDepth()};
      case DEPTH ->
          new long[] {counts.cxDepth(), counts.cx(), counts.nonClifford(), counts.gates()};
      case T -> new long[] {counts.nonClifford(), counts.cx(), counts.gates()};
    };
  }
}
