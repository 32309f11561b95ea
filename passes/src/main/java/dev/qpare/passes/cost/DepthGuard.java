package dev.qpare.passes.cost;

import dev.qpare.pass.Pass;

/** The same as {@link CostModel#guard}. */
public final class DepthGuard {
  private DepthGuard() {}

  public static Pass around(Pass pass) {
    return CostModel.guard(pass);
  }
}
