package dev.qpare.passes.transforms.pauli;

import dev.qpare.pass.PassFactory;
import dev.qpare.pass.PassProvider;
import dev.qpare.passes.transforms.pivot.PivotResynthesisPass;
import dev.qpare.passes.transforms.schedule.SchedulePass;
import java.util.List;

/** The passes that see a circuit as rotations about Paulis. */
public final class PauliPasses implements PassProvider {
  @Override
  public List<PassFactory> factories() {
    return List.of(new PauliResynthesisPass(), new PivotResynthesisPass(), new SchedulePass());
  }
}
