package dev.qpare.passes.levels;

import dev.qpare.ir.Circuit;
import dev.qpare.ir.CircuitException;
import dev.qpare.pass.Pass;
import dev.qpare.pass.PassContext;
import dev.qpare.passes.shared.cost.CostModel;
import java.time.Duration;

/** Under a time limit, has the quick level's result in hand before a slower level starts. */
final class QuickFirst {
  private static final Duration AMPLE = Duration.ofDays(365);

  private QuickFirst() {}

  /** Runs the quick pass in full, and the thorough one in any time left; returns the better. */
  static Circuit run(Pass quick, Pass thorough, Circuit input, PassContext context) {
    Circuit floor;
    try {
      floor = quick.run(input, context.withSettings(context.settings().withTimeLimit(AMPLE)));
    } catch (CircuitException refused) {
      // What the thorough pass makes of the circuit may still fit the device.
      return thorough.run(input, context);
    }
    if (context.shouldStop()) {
      context.skipped("all but the quick level, which took the time");
      return floor;
    }
    Circuit result = thorough.run(input, context);
    CostModel model = CostModel.of(context.settings());
    return model.prefers(model.cost(floor, context), model.cost(result, context)) ? floor : result;
  }
}
