package dev.qpare.passes.transforms.feedforward;

import static dev.qpare.passes.transforms.feedforward.Outcomes.circuit;
import static dev.qpare.passes.transforms.feedforward.Outcomes.measurements;
import static dev.qpare.passes.transforms.feedforward.Outcomes.proved;
import static dev.qpare.passes.transforms.feedforward.Outcomes.tGates;
import static dev.qpare.passes.transforms.feedforward.Outcomes.withAncillas;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.qpare.ir.Block;
import dev.qpare.ir.BlockBuilder;
import dev.qpare.ir.Circuit;
import dev.qpare.ir.Counts;
import dev.qpare.ir.Gate;
import dev.qpare.pass.Resources;
import dev.qpare.pass.Settings;
import dev.qpare.testkit.Blocks;
import dev.qpare.testkit.Interpreter;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class FallbackTest {
  private static Settings within(double error, int ancillas) {
    return withAncillas(ancillas).withApproximation(error);
  }

  @Test
  void eachOutcomeIsWithinTheBoundAndAsLikelyAsReported() {
    SplittableRandom random = new SplittableRandom(1);
    for (int trial = 0; trial < 12; trial++) {
      double radians = random.nextDouble(-3, 3);
      Circuit result =
          proved("O1", circuit(1, "p(" + radians + ") 0"), within(trial < 6 ? 1e-3 : 1e-5, 1));
      // Undone exactly, the rotation leaves the plus state but for the square of its error.
      Block test =
          new BlockBuilder(2)
              .append(Gate.H, 0)
              .inline(result.body(), 0, 1)
              .inline(Blocks.parse(1, "p(" + -radians + ") 0; h 0; measure 0"), 0)
              .build();
      Map<String, Double> odds = Interpreter.distribution(result.withBody(test), 0);
      double[] chances = new double[2];
      double[] wrong = new double[2];
      odds.forEach(
          (bits, chance) -> {
            int outcome = bits.contains("qpare_m") ? 1 : 0;
            chances[outcome] += chance;
            wrong[outcome] += bits.contains("c[0]") ? chance : 0;
          });
      for (int outcome = 0; outcome < 2; outcome++) {
        assertTrue(Math.sqrt(wrong[outcome] / chances[outcome]) <= result.errorBound());
      }
      long repair =
          IntStream.range(0, test.size())
              .mapToObj(op -> test.instruction(op).regions())
              .flatMap(List::stream)
              .mapToLong(region -> Counts.of(region).t())
              .sum();
      assertEquals(
          (double) tGates(result) - chances[0] * (double) repair,
          Resources.of(result).expectedT(),
          1e-6);
    }
  }

  @Test
  void anAverageRunTakesUnderHalfTheTGates() {
    List<String> gates = IntStream.range(1, 9).mapToObj(i -> "h 0; p(0." + i + "1) 0").toList();
    Circuit input = circuit(1, gates);
    Circuit result = proved("O1", input, within(1e-5, 5));
    assertEquals(1, result.ancillas().count());
    assertTrue(result.errorBound() <= 1e-5);
    assertTrue(
        2 * Resources.of(result).expectedT()
            < (double) tGates(proved("O1", input, within(1e-5, 0))));
  }

  @Test
  void aTinyErrorGetsAPlainWord() {
    Circuit input = circuit(1, "p(0.3) 0");
    assertEquals(1, measurements(proved("O1", input, within(2e-10, 1))));
    assertEquals(0, measurements(proved("O1", input, within(5e-11, 1))));
  }

  @Test
  void oneAncillaIsLeftForItBesideTheAnds() {
    Circuit input = circuit(5, "ccx 0 1 2; ccx 2 3 4; p(0.3) 4; ccx 2 3 4; ccx 0 1 2");
    Circuit result = proved("O1", input, within(1e-4, 2));
    assertEquals(2, result.ancillas().count());
    assertTrue(Resources.of(result).expectedT() < 40);
  }
}
