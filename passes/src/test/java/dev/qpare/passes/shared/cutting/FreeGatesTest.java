package dev.qpare.passes.shared.cutting;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;

import dev.qpare.ir.Block;
import dev.qpare.ir.Circuit;
import dev.qpare.pass.Coupling;
import dev.qpare.pass.PassContext;
import dev.qpare.pass.Settings;
import dev.qpare.passes.transforms.toffoli.ToffoliOptimizer;
import dev.qpare.testkit.Blocks;
import dev.qpare.testkit.RandomCircuits;
import dev.qpare.testkit.Simulator;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

class FreeGatesTest {
  private static Circuit run(Circuit circuit, Settings settings) {
    ToffoliOptimizer optimizer = new ToffoliOptimizer(6, false, true, true);
    return FreeGates.rewrite(
        circuit,
        settings,
        gate -> true,
        gates -> optimizer.optimize(gates, PassContext.of(Settings.defaults())));
  }

  @Test
  void keptGatesAndCouplingMapsLeaveTheCircuitAlone() {
    Circuit circuit = Circuit.of(Blocks.parse(3, "ccx 0 1 2; ccx 0 1 2"));
    Coupling line = Coupling.of(List.of(new int[] {0, 1}, new int[] {1, 2}), false);
    assertEquals(0, run(circuit, Settings.defaults()).body().size());
    assertSame(circuit, run(circuit, Settings.defaults().withKeep(Set.of("ccx"))));
    assertSame(circuit, run(circuit, Settings.defaults().withCoupling(line)));
  }

  @Test
  void programsWithMeasurementsAndBranchesStayEqual() {
    for (int seed = 0; seed < 40; seed++) {
      Block before = RandomCircuits.dynamic(seed, 4, 25);
      Simulator.assertEquivalent(before, run(Circuit.of(before), Settings.defaults()).body());
    }
  }
}
