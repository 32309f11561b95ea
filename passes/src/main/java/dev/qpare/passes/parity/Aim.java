package dev.qpare.passes.parity;

import dev.qpare.pass.Settings;
import dev.qpare.passes.cost.CostModel;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;

/**
 * What a synthesis of networks is after, and for how long.
 *
 * @param model prices a network by its CNOTs and its depth
 * @param stop whether to give up
 */
record Aim(CostModel model, BooleanSupplier stop) {
  /** Few CNOTs, however long it takes. */
  static final Aim PATIENT = new Aim(CostModel.of(Settings.defaults()), () -> false);

  boolean depthFirst() {
    return model.putsDepthFirst();
  }

  boolean prefers(ParityNetwork first, ParityNetwork second) {
    return model.score(first.size(), first.depth()) < model.score(second.size(), second.depth());
  }

  /** Throws a {@link CancellationException} once told to stop. */
  void poll() {
    if (stop.getAsBoolean()) {
      throw new CancellationException();
    }
  }
}
