package dev.qpare.passes.synthesis.parity;

import dev.qpare.pass.Settings;
import dev.qpare.passes.shared.cost.CostModel;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;

/**
 * What a synthesis of networks is after, and for how long.
 *
 * @param model prices a network by its CNOTs and its depth
 * @param stop whether to give up
 */
public record Aim(CostModel model, BooleanSupplier stop) {
  /** Few CNOTs, however long it takes. */
  public static final Aim PATIENT = new Aim(CostModel.of(Settings.defaults()), () -> false);

  public boolean depthFirst() {
    return model.putsDepthFirst();
  }

  public boolean prefers(ParityNetwork first, ParityNetwork second) {
    return model.score(first.size(), first.depth()) < model.score(second.size(), second.depth());
  }

  /** Throws a {@link CancellationException} once told to stop. */
  public void poll() {
    if (stop.getAsBoolean()) {
      throw new CancellationException();
    }
  }
}
