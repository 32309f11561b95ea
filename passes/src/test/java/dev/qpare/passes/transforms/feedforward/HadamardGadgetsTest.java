package dev.qpare.passes.transforms.feedforward;

import static dev.qpare.passes.transforms.feedforward.Outcomes.agree;
import static dev.qpare.passes.transforms.feedforward.Outcomes.circuit;
import static dev.qpare.passes.transforms.feedforward.Outcomes.draw;
import static dev.qpare.passes.transforms.feedforward.Outcomes.proved;
import static dev.qpare.passes.transforms.feedforward.Outcomes.tGates;
import static dev.qpare.passes.transforms.feedforward.Outcomes.withAncillas;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.qpare.ir.Circuit;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class HadamardGadgetsTest {
  private static final String PIPELINE = "fold,hadamard-gadgets{effort=50}";

  @Test
  void aLadderLosesTGatesThatNoUnitaryPassCan() {
    Circuit input = circuit(5, "ccx 0 1 4; ccx 2 4 3; ccx 0 1 4");
    Circuit result = proved(PIPELINE, input, withAncillas(9));
    assertEquals(13, tGates(result));
    assertTrue(agree(input, result));
  }

  @Test
  void aRunThatGainsNothingGetsNoGadget() {
    Circuit input = circuit(1, "t 0; h 0;".repeat(12));
    assertSame(input, proved("hadamard-gadgets{effort=5}", input, withAncillas(20)));
  }

  @Test
  void randomProgramsAgreeForEveryOutcome() {
    int gained = 0;
    for (int seed = 0; seed < 25; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      Circuit input = circuit(5, draw(random, 5, 9, "ccx ccx ccz ccz cx h t x s measure"));
      int room = 1 + seed % 4;
      Circuit result = proved(PIPELINE, input, withAncillas(room));
      assertTrue(result.ancillas().count() <= room);
      assertTrue(agree(input, result), "seed " + seed);
      gained += result.ancillas().count() > 0 ? 1 : 0;
    }
    assertTrue(gained >= 10, "only " + gained);
  }
}
