package dev.qpare.passes.shared.cost;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotSame;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.qpare.ir.Circuit;
import dev.qpare.ir.Gate;
import dev.qpare.pass.Calibration;
import dev.qpare.pass.Objective;
import dev.qpare.pass.PassContext;
import dev.qpare.pass.Settings;
import dev.qpare.testkit.Blocks;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CostModelTest {
  private static final Settings ERROR = Settings.defaults().withObjective(Objective.ERROR);

  private static Cost cost(Settings settings, String gates) {
    return CostModel.of(settings).cost(Blocks.parse(4, gates));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "CX|cx 0 1; cx 0 1|cx 0 1|true",
        "CX|cx 0 1; cx 0 1|cx 0 1; t 0|false",
        "CX|t 0; t 1|t 0; cx 0 1|false",
        "T|t 0; t 1|t 0; cx 0 1|true",
        "T|t 0; cx 0 1|t 0; t 1|false",
        "T|t 0; h 0; t 0|t 0; t 1; cx 0 1|true",
        "CX|cx 0 1; cx 2 3; cx 0 1; cx 2 3|cx 0 1; cx 1 2; cx 2 3|true",
        "DEPTH|cx 0 1; cx 2 3; cx 0 1; cx 2 3|cx 0 1; cx 1 2; cx 2 3|false",
        "DEPTH|cx 0 1; cx 1 2|cx 0 1; cx 2 3; h 0|true",
        "ERROR|cx 0 1; cx 0 1|cx 0 1; t 0|true",
        "CX|cx 0 1; t 0; t 1|cx 0 1; t 0; h 0; h 1|true",
        "CX|cx 0 1; cx 1 2|cx 0 1; cx 2 3; h 0|false",
        "CX|cx 0 1; cx 1 2|cx 0 1; cx 2 3|true",
        "DEPTH|cx 0 1; cx 2 3|cx 0 1|true",
        "DEPTH|cx 0 1; cx 2 3; t 0|cx 0 1; cx 1 2|false",
        "T|t 0; cx 0 1|t 0; h 0; h 1|true",
        "T|t 0; h 0|t 0|true",
        "CX|cx 0 1|cx 0 1|false"
      })
  void theObjectiveSaysWhatIsAGain(Objective objective, String before, String after, boolean gain) {
    Settings settings = Settings.defaults().withObjective(objective);
    assertEquals(
        gain, CostModel.of(settings).isGain(cost(settings, before), cost(settings, after)));
  }

  @Test
  void aRotationOnTwoWiresIsOneGateOnlyWhereItIsNative() {
    Settings rotating = Settings.defaults().withBasis(Set.of(Gate.RZZ, Gate.RX, Gate.RZ));
    String gates = "cx 0 1; t 1; cx 0 1; cp(0.3) 1 2";
    assertEquals(4, cost(Settings.defaults(), gates).twoQubitGates());
    assertEquals(2, cost(rotating, gates).twoQubitGates());
  }

  @Test
  void theFailureRateSumsGatesWaitingAndReadout() {
    Calibration.Qubit qubit = new Calibration.Qubit(1e-4, 2e-4, 0.001, 0, 0.02, 0);
    Calibration figures =
        Calibration.of(
            Map.of(0, qubit),
            List.of(
                new Calibration.Pair(0, 1, 0.01, 1e-6), new Calibration.Pair(1, 2, 0.03, 3e-6)));
    // Qubit 0 waits for the second CNOT, takes one pulse, and is measured.
    double waiting = 3e-6 * (1 / 1e-4 + 2 / 2e-4) / 6;
    assertEquals(
        1 - 0.99 * 0.97 * 0.99 * 0.999 * 0.98 * Math.exp(-waiting),
        cost(ERROR.withCalibration(figures), "cx 0 1; t 0; cx 1 2; cx 0 1; h 0; measure 0")
            .failureRate(),
        1e-12);
  }

  @Test
  void underTheErrorObjectiveTwoGoodGatesBeatOneBadOne() {
    Settings settings =
        ERROR.withCalibration(
            Calibration.of(
                Map.of(),
                List.of(new Calibration.Pair(0, 1, 0.1, 0), new Calibration.Pair(1, 2, 0.01, 0))));
    Cost bad = cost(settings, "cx 0 1");
    Cost good = cost(settings, "cx 1 2; cx 2 1");
    assertTrue(CostModel.of(settings).isGain(bad, good));
    assertTrue(CostModel.of(settings).pairPrice(1, 0) > 5 * CostModel.of(settings).pairPrice(1, 2));
  }

  @Test
  void aCircuitIsCountedOnceAndPricedOnceForEachModel() {
    Circuit circuit = Circuit.of(Blocks.parse(2, "cx 0 1"));
    PassContext context = PassContext.of(Settings.defaults());
    Cost first = Cost.of(circuit, context);
    assertSame(first, Cost.of(circuit, context.withSettings(Settings.defaults().withSeed(1))));
    Cost other = Cost.of(circuit, context.withSettings(ERROR));
    assertNotSame(first, other);
    assertSame(first.counts(), other.counts());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "CX|false|cx 0 1|cx 0 1; cx 1 2|true",
        "DEPTH|false|cx 0 1|cx 0 1; cx 1 2|false",
        "DEPTH|false|cx 0 1|cx 0 1; cx 2 3|true",
        "CX|true|cx 0 1|cx 0 1; cx 2 3|false",
        "CX|true|cx 0 1|cx 0 1; t 1; cx 0 1|true",
        "T|true|cx 0 1|cx 0 1; cx 2 3|true"
      })
  void theGuardKeepsDepthAndNativeGatesFromRising(
      Objective objective, boolean rotations, String before, String after, boolean passes) {
    Settings settings = Settings.defaults().withObjective(objective);
    Circuit input = Circuit.of(Blocks.parse(4, before));
    Circuit output = Circuit.of(Blocks.parse(4, after));
    PassContext context =
        PassContext.of(rotations ? settings.withBasis(Set.of(Gate.RZZ, Gate.U3)) : settings);
    assertSame(
        passes ? output : input, CostModel.guard((circuit, unused) -> output).run(input, context));
  }

  @Test
  void halfTheDepthIsWorthAFewPerCentOfTheGates() {
    CostModel model = CostModel.of(Settings.defaults());
    assertEquals(0.966, model.score(1000, 50) / model.score(1000, 100), 1e-3);
    for (CostModel each : List.of(model, CostModel.of(ERROR))) {
      double layer = each.score(1000, 101) - each.score(1000, 100);
      double gate = each.score(1001, 100) - each.score(1000, 100);
      assertEquals(1, each.layerPrice(1000, 100) * gate / layer, 0.01);
    }
    assertTrue(CostModel.of(ERROR).layerPrice(1000, 100) > model.layerPrice(1000, 100));
    assertTrue(CostModel.of(ERROR.withObjective(Objective.DEPTH)).layerPrice(1000, 100) > 100);
    Cost one = cost(Settings.defaults(), "cx 0 1");
    assertFalse(model.prefers(one, one));
    assertTrue(model.prefers(one, cost(Settings.defaults(), "cx 0 1; h 0")));
  }

  @Test
  void aQubitCostsItsWaitingAndItsReadout() {
    Calibration.Qubit good = new Calibration.Qubit(2e-4, 2e-4, 0, 0, 0.01, 0);
    Calibration.Qubit bad = new Calibration.Qubit(1e-4, 1e-4, 0, 0, 0.01, 0);
    Calibration figures =
        Calibration.of(Map.of(0, good, 1, bad), List.of(new Calibration.Pair(0, 1, 0.01, 1e-6)));
    CostModel model = CostModel.of(ERROR.withCalibration(figures));
    assertEquals(1, model.qubitPrice(0, 0, true), 1e-6);
    assertEquals(
        10 * 1e-6 * (3 / 2e-4) / 6 / -Math.log(0.99), model.qubitPrice(0, 10, false), 1e-6);
    assertEquals(2 * model.qubitPrice(0, 10, false), model.qubitPrice(1, 10, false), 1e-6);
    assertEquals(0, model.unplaced().qubitPrice(1, 10, true));
  }
}
