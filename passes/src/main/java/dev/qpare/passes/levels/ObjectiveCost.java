package dev.qpare.passes.levels;

import dev.qpare.ir.Circuit;
import dev.qpare.pass.CostFunction;
import dev.qpare.pass.Extension;
import dev.qpare.pass.Objective;
import dev.qpare.pass.Settings;
import dev.qpare.passes.shared.cost.Cost;
import dev.qpare.passes.shared.cost.CostModel;
import dev.qpare.passes.targets.device.Device;
import java.util.List;
import java.util.Locale;

/** A built-in objective, offered as a plug-in offers its cost function. */
final class ObjectiveCost extends CostFunction implements CostModel.BuiltIn {
  private ObjectiveCost(Objective objective, String description) {
    super(objective.name().toLowerCase(Locale.ROOT), description, objective);
  }

  static List<Extension> all() {
    return List.of(
        new ObjectiveCost(Objective.CX, "CNOTs, weighted a little by their depth."),
        new ObjectiveCost(Objective.DEPTH, "Two-qubit depth, and then CNOTs."),
        new ObjectiveCost(Objective.T, "Rotations that are not Clifford."),
        new ObjectiveCost(Objective.ERROR, "The estimated failure rate."));
  }

  @Override
  public double of(Circuit circuit, Settings settings) {
    CostModel model = CostModel.of(Device.settingsFor(circuit, settings).withObjective(guide()));
    Cost cost = model.cost(circuit.body());
    return switch (guide()) {
      case CX, DEPTH -> model.score(cost.twoQubitGates(), cost.twoQubitDepth());
      case T -> (double) cost.nonClifford();
      case ERROR -> cost.failureRate();
    };
  }
}
