package dev.qpare.passes.transforms.twoqubit;

import static dev.qpare.passes.transforms.twoqubit.TwoQubitResynthesisTest.run;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.qpare.ir.Angle;
import dev.qpare.ir.Block;
import dev.qpare.ir.BlockBuilder;
import dev.qpare.ir.Counts;
import dev.qpare.ir.Expansion;
import dev.qpare.ir.Gate;
import dev.qpare.testkit.RandomCircuits;
import dev.qpare.testkit.Simulator;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class FittedResynthesisTest {
  /** Returns CNOTs on the first so many of the three pairs in turn, among general rotations. */
  private static Block general(int cnots, int pairs) {
    Random random = new Random(cnots);
    BlockBuilder gates = new BlockBuilder(3).addGlobalPhase(Angle.ofRadians(0.4));
    for (int k = 0; k < cnots; k++) {
      gates.append(Gate.CX, k % pairs, (k % pairs + 1) % 3);
      for (int turn = 0; turn < 6; turn++) {
        gates.append(Gate.H, turn % 3).phase(Angle.ofRadians(6 * random.nextDouble()), turn % 3);
      }
    }
    return gates.build();
  }

  @Test
  void aLongRunTakesFourteenCnotsOrOneMore() {
    for (int cnots : new int[] {16, 40}) {
      Block input = general(cnots, 3);
      Block output = run("three-qubit-resynth", input);
      Simulator.assertEquivalent(input, output);
      assertTrue(Counts.of(output).cx() <= 15, Counts.of(output).cx() + " CNOTs");
      assertTrue(Counts.of(output).nonClifford() <= Counts.of(input).nonClifford());
    }
  }

  @Test
  void aRunOnALineStaysOnIt() {
    Block input = general(30, 2);
    Block output = run("three-qubit-resynth", input);
    Simulator.assertEquivalent(input, output);
    assertTrue(Counts.of(output).cx() <= 17);
    for (int op = 0; op < output.size(); op++) {
      assertTrue(output.arity(op) == 1 || output.wire(op, 0) + output.wire(op, 1) != 2);
    }
  }

  @Test
  void pruningFindsACnotTooMany() {
    Random random = new Random(1);
    BlockBuilder gates = new BlockBuilder(3);
    for (int control : new int[] {0, 0, 0, 0, 1}) {
      gates.append(Gate.CX, control, control + 1);
      for (int turn = 0; turn < 6; turn++) {
        gates.append(Gate.H, turn % 3).phase(Angle.ofRadians(6 * random.nextDouble()), turn % 3);
      }
    }
    Block input = gates.build();
    Block output = run("three-qubit-resynth{prune=true}", input);
    Simulator.assertEquivalent(input, output);
    assertEquals(4, Counts.of(output).cx());
  }

  @Test
  void shortRunsAndCliffordTAreLeftAlone() {
    Block shortRun = general(14, 3);
    assertSame(shortRun, run("three-qubit-resynth", shortRun));
    Block discrete = RandomCircuits.cliffordT(1, 3, 600);
    assertSame(discrete, run("three-qubit-resynth", discrete));
  }

  @Test
  void aLongRunOnFourQubitsTakesLittleMoreThanSixtyOneCnots() {
    Random random = new Random(1);
    BlockBuilder gates = new BlockBuilder(4);
    for (int k = 0; k < 90; k++) {
      gates.append(Gate.CX, k % 3, k % 3 + 1);
      for (int wire = k % 3; wire < k % 3 + 2; wire++) {
        gates.phase(Angle.ofRadians(6 * random.nextDouble()), wire).append(Gate.H, wire);
      }
    }
    Block input = gates.build();
    // It has 180 rotations, and the template over 250.
    assertSame(input, run("four-qubit-resynth", input));
    Block output = run("four-qubit-resynth{trade=true}", input);
    Simulator.assertEquivalent(input, output);
    assertTrue(Counts.of(output).cx() <= 70, Counts.of(output).cx() + " CNOTs");
  }

  @Test
  void hoppingOnThreeQubitsIsPrunedToThreeTermsOnlyInATrade() {
    BlockBuilder gates = new BlockBuilder(3);
    for (int k = 0; k < 5; k++) {
      List<Angle> angle = List.of(Angle.ofRadians(0.3 + 0.2 * k));
      gates.append(Gate.CX, k % 2, k % 2 + 1);
      gates.append(Gate.RX, angle, k % 2).append(Gate.RZ, angle, k % 2 + 1);
      gates.append(Gate.CX, k % 2, k % 2 + 1).append(Gate.RY, angle, k % 2);
    }
    Block input = Expansion.toPrimitives(gates.build());
    assertSame(input, run("three-qubit-resynth{prune=true}", input));
    Block output = run("three-qubit-resynth{prune=true,trade=true}", input);
    Simulator.assertEquivalent(input, output);
    assertEquals(6, Counts.of(output).cx());
  }
}
