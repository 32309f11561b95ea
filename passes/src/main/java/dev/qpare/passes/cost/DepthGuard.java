package dev.qpare.passes.cost;

import dev.qpare.ir.Circuit;
import dev.qpare.ir.Counts;
import dev.qpare.pass.Objective;
import dev.qpare.pass.Pass;

/** Holds back a pass that looks at counts alone, where depth comes first. */
public final class DepthGuard {
  private DepthGuard() {}

  /** Returns the pass, except that under the depth objective it makes no circuit deeper. */
  public static Pass around(Pass pass) {
    return (circuit, context) -> {
      Circuit result = pass.run(circuit, context);
      boolean deeper =
          context.settings().objective() == Objective.DEPTH
              && Counts.of(result.body()).cxDepth() > Counts.of(circuit.body()).cxDepth();
      return deeper ? circuit : result;
    };
  }
}
