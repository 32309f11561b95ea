package dev.qpare.passes.transforms.feedforward;

import static dev.qpare.passes.transforms.feedforward.Outcomes.agree;
import static dev.qpare.passes.transforms.feedforward.Outcomes.circuit;
import static dev.qpare.passes.transforms.feedforward.Outcomes.draw;
import static dev.qpare.passes.transforms.feedforward.Outcomes.measurements;
import static dev.qpare.passes.transforms.feedforward.Outcomes.proved;
import static dev.qpare.passes.transforms.feedforward.Outcomes.tGates;
import static dev.qpare.passes.transforms.feedforward.Outcomes.withAncillas;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.qpare.grammar.CircuitReader;
import dev.qpare.ir.Circuit;
import dev.qpare.passes.algebra.BitVectors;
import dev.qpare.verify.EquivalenceChecker;
import dev.qpare.verify.Verdict;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class TemporaryAndsTest {
  private static final int SEEDS = Integer.getInteger("feedForwardSeeds", 150);

  /** Cuccaro's adder: wire 0 carries in, then come the pairs of bits, and the last carries out. */
  private static Circuit adder(int bits) {
    List<String> gates = new ArrayList<>();
    for (int a = 2; a <= 2 * bits; a += 2) {
      gates.add(String.format("cx %d %d; cx %1$d %d; ccx %3$d %2$d %1$d", a, a - 1, a - 2));
    }
    gates.add("cx " + 2 * bits + " " + (2 * bits + 1));
    for (int a = 2 * bits; a > 0; a -= 2) {
      gates.add(String.format("ccx %3$d %2$d %1$d; cx %1$d %3$d; cx %3$d %2$d", a, a - 1, a - 2));
    }
    return circuit(2 * bits + 2, gates);
  }

  @Test
  void anAdderTakesFourTGatesABitAndNeedsNoCertificate() {
    for (int bits : List.of(32, 300)) {
      Circuit result = proved("O1", adder(bits), withAncillas(2000));
      assertEquals(4L * bits, tGates(result));
      assertEquals(bits, result.ancillas().count());
      assertInstanceOf(Verdict.Equal.class, new EquivalenceChecker().check(adder(bits), result));
    }
  }

  @Test
  void eachFurtherAncillaSavesOneAnd() {
    for (int ancillas = 1; ancillas <= 4; ancillas++) {
      Circuit result = proved("temporary-and", adder(4), withAncillas(ancillas));
      assertEquals(ancillas, result.ancillas().count());
      assertEquals(4L * (8 - ancillas), tGates(result));
    }
  }

  @Test
  void eachControlButTheFirstTakesFourTGates() {
    String qubits =
        IntStream.range(0, 21).mapToObj(i -> "q[" + i + "]").collect(Collectors.joining(","));
    Circuit input =
        new CircuitReader()
            .read(
                "include \"stdgates.inc\"; qubit[21] q; negctrl(2) @ ctrl(18) @ x " + qubits + ";");
    Circuit result = proved("O1", input, withAncillas(19));
    assertEquals(76, tGates(result));
    assertInstanceOf(Verdict.Equal.class, new EquivalenceChecker().check(input, result));
    assertTrue(tGates(proved("O1", input, withAncillas(5))) <= 4 * 37);
  }

  @Test
  void aZeroTargetNeedsNoAncilla() {
    Circuit input =
        circuit(4, "ccx 0 1 2; cx 3 2; t 2; cx 3 2; ccx 1 0 2").withZeroQubits(BitVectors.only(2));
    Circuit result = proved("temporary-and", input, withAncillas(0));
    assertEquals(List.of(5L, 1L), List.of(tGates(result), measurements(result)));
    assertTrue(agree(input, result));
  }

  @Test
  void aSumOfKnownProductsIsFree() {
    Circuit input = circuit(6, "ccx 0 1 3; ccx 0 2 4; cx 1 2; x 2; ccx 2 0 5");
    Circuit result = proved("temporary-and", input, withAncillas(2));
    assertEquals(8, tGates(result));
    assertTrue(agree(input, result));
  }

  @Test
  void aProductIsForgottenOnceItsSumGrowsLong() {
    for (int added : List.of(11, 12)) {
      List<String> fan = IntStream.range(3, 3 + added).mapToObj(w -> "cx " + w + " 0").toList();
      String both = String.join(";", fan);
      Circuit input = circuit(15, "ccx 0 1 2;" + both + "; t 0;" + both + "; ccx 0 1 2");
      assertEquals(added == 11 ? 5 : 9, tGates(proved("temporary-and", input, withAncillas(1))));
    }
  }

  @Test
  void randomProgramsAgreeForEveryOutcome() {
    int shared = 0;
    for (int seed = 0; seed < SEEDS; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      List<String> gates = draw(random, 5, 4, "ccx ccx ccx cx cx x");
      List<String> undone = new ArrayList<>(gates);
      Collections.reverse(undone);
      gates.addAll(draw(random, 5, 4, "ccx ccz cx cz h h t x z measure reset barrier p(0.3)"));
      gates.addAll(undone);
      BitSet zero = BitVectors.bits(seed % 2 == 0 ? 0 : random.nextInt(32));
      Circuit input = circuit(5, gates).withZeroQubits(zero);
      int room = random.nextInt(4);
      Circuit result = proved(seed % 5 == 0 ? "O1" : "temporary-and", input, withAncillas(room));
      assertTrue(result.ancillas().count() <= room);
      assertTrue(agree(input, result), "seed " + seed);
      shared += 7 * tGates(result) < 3 * tGates(input) ? 1 : 0;
    }
    assertTrue(shared > SEEDS / 4);
  }

  @Test
  void longRandomLogicIsProved() {
    for (int seed = 0; seed < SEEDS / 5; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      int qubits = 4 + seed % 4;
      Circuit input =
          circuit(
                  qubits,
                  draw(random, qubits, 150, "ccx ccx ccx ccz cx x" + (seed % 3 == 0 ? " h" : "")))
              .withZeroQubits(BitVectors.bits(seed % 2 == 0 ? 0 : random.nextInt(16)));
      assertTrue(
          tGates(proved("temporary-and", input, withAncillas(1 + seed % 9))) < tGates(input));
    }
  }

  @Test
  void withoutTheFlagOrWithKeptToffolisNothingChanges() {
    Circuit input = adder(2);
    assertSame(input, proved("temporary-and", input, withAncillas(9).withFeedForward(false)));
    assertSame(input, proved("temporary-and", input, withAncillas(9).withKeep(Set.of("ccx"))));
    assertEquals(0, measurements(proved("O1", input, withAncillas(9).withFeedForward(false))));
  }
}
