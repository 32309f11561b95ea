package dev.qpare.passes.transforms.feedforward;

import static dev.qpare.passes.transforms.feedforward.Outcomes.agree;
import static dev.qpare.passes.transforms.feedforward.Outcomes.circuit;
import static dev.qpare.passes.transforms.feedforward.Outcomes.draw;
import static dev.qpare.passes.transforms.feedforward.Outcomes.measurements;
import static dev.qpare.passes.transforms.feedforward.Outcomes.proved;
import static dev.qpare.passes.transforms.feedforward.Outcomes.tGates;
import static dev.qpare.passes.transforms.feedforward.Outcomes.withAncillas;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.qpare.ir.Circuit;
import dev.qpare.ir.Counts;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class HammingWeightsTest {
  private static long rotations(Circuit circuit) {
    return Counts.of(circuit.body()).rotations();
  }

  private static Circuit layer(int count, String gate) {
    return circuit(count, IntStream.range(0, count).mapToObj(wire -> gate + " " + wire).toList());
  }

  @Test
  void equalRotationsBecomeOneForEachDigit() {
    for (int count : List.of(3, 4, 7, 8, 100)) {
      for (String gate : List.of("rz(0.3)", "rx(theta)")) {
        Circuit result = proved("lower,hamming-weight", layer(count, gate), withAncillas(200));
        assertEquals(Integer.SIZE - Integer.numberOfLeadingZeros(count), rotations(result));
        assertEquals(4L * (count - Integer.bitCount(count)), tGates(result));
      }
    }
  }

  @Test
  void carriesThatWeighATGateAreNotAddedUp() {
    Circuit result = proved("hamming-weight", layer(9, "p(pi/8)"), withAncillas(9));
    assertEquals(List.of(1L, 4L * 4 + 4), List.of(rotations(result), tGates(result)));
  }

  @Test
  void paritiesThatDependOnEachOtherAreProved() {
    List<String> gates = new ArrayList<>();
    for (int a = 0; a < 24; a++) {
      for (int b = a + 1; b < Math.min(24, a + 5); b++) {
        gates.add(String.format("cx %d %d; p(2.9) %2$d; cx %1$d %2$d", a, b));
      }
    }
    assertEquals(7, rotations(proved("hamming-weight", circuit(24, gates), withAncillas(200))));
  }

  @Test
  void twoRotationsOrNoAncillaChangeNothing() {
    assertEquals(0, measurements(proved("O1", layer(2, "rz(0.3)"), withAncillas(9))));
    assertEquals(0, measurements(proved("O1", layer(8, "rz(0.3)"), withAncillas(0))));
  }

  @Test
  void aGroupIsCutToFitTheAncillas() {
    Circuit result = proved("O1", layer(14, "rz(0.3)"), withAncillas(4));
    assertEquals(List.of(6L, 32L), List.of(rotations(result), tGates(result)));
    assertEquals(4, result.ancillas().count());
  }

  @Test
  void randomProgramsAgreeForEveryOutcome() {
    int gained = 0;
    for (int seed = 0; seed < 100; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      Circuit input =
          circuit(
              4,
              draw(random, 4, 14, "p(0.3) p(0.3) p(-0.3) p(0.3+pi/2) p(pi/8) cx cx x h t measure"));
      int room = 1 + seed % 5;
      Circuit result = proved("hamming-weight", input, withAncillas(room));
      assertTrue(result.ancillas().count() <= room);
      assertTrue(agree(input, result), "seed " + seed);
      gained += rotations(result) < rotations(input) ? 1 : 0;
    }
    assertTrue(gained >= 30, "only " + gained);
  }
}
