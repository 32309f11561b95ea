package dev.qpare.passes.transforms.twoqubit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.qpare.ir.Angle;
import dev.qpare.ir.Block;
import dev.qpare.ir.BlockBuilder;
import dev.qpare.ir.Circuit;
import dev.qpare.ir.Counts;
import dev.qpare.ir.Expansion;
import dev.qpare.ir.Gate;
import dev.qpare.pass.Objective;
import dev.qpare.pass.PassContext;
import dev.qpare.pass.PassListener;
import dev.qpare.pass.PassRegistry;
import dev.qpare.pass.Settings;
import dev.qpare.passes.algebra.Kak;
import dev.qpare.testkit.Blocks;
import dev.qpare.testkit.RandomCircuits;
import dev.qpare.testkit.Simulator;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class TwoQubitResynthesisTest {
  private static final PassRegistry REGISTRY = PassRegistry.load();

  @Test
  void anyTwoQubitCircuitTakesThreeCnots() {
    for (int seed = 0; seed < 150; seed++) {
      Block input = Expansion.toPrimitives(RandomCircuits.anyGates(seed, 2, 1 + seed % 12));
      Block output = Kak.synthesize(input);
      assertNotNull(output, input.toString());
      Simulator.assertEquivalent(input, output);
      assertEquals(Counts.of(output).cx() == 3, Kak.fewestCnots(input) == 3);
      assertTrue(Kak.fewestCnots(input) <= Counts.of(output).cx());
      assertTrue(Counts.of(output).cx() <= Math.min(3, Counts.of(input).cx()), input.toString());
    }
  }

  @Test
  void rewritingIsExactAndNeverWorse() {
    long saved = 0;
    for (int seed = 0; seed < 80; seed++) {
      Block input =
          seed % 2 == 0
              ? RandomCircuits.dynamic(seed, 3, 60)
              : RandomCircuits.rotations(seed, 3, 90);
      Block output = run("two-qubit-resynth", input);
      Simulator.assertEquivalent(input, output);
      assertTrue(Counts.of(output).cx() <= Counts.of(input).cx());
      assertTrue(Counts.of(output).nonClifford() <= Counts.of(input).nonClifford());
      saved += Counts.of(input).cx() - Counts.of(output).cx();
    }
    assertTrue(saved > 80);
  }

  static Block run(String pipeline, Block block) {
    return REGISTRY
        .parse(pipeline)
        .run(Circuit.of(block), PassContext.of(Settings.defaults()))
        .body();
  }

  @Test
  void exchangeTermsKeepTheirRotationsInAnyBasis() {
    for (String turn : List.of("id 1", "h 1", "s 1", "h 1; s 1", "s 1; h 1", "t 0; sx 1")) {
      Block input =
          Expansion.toPrimitives(
              Blocks.parse(2, turn + "; rxx(0.3) 0 1; " + "ryy(0.3) 0 1; rzz(0.3) 0 1"));
      Block output = run("cancel,two-qubit-resynth{gain=0.25}", input);
      Simulator.assertEquivalent(input, output);
      assertEquals(3, Counts.of(output).cx());
      assertEquals(Counts.of(input).nonClifford(), Counts.of(output).nonClifford());
      assertSame(input, run("two-qubit-resynth{gain=0.6}", input));
    }
  }

  @Test
  void aPieceIsNotFusedForASliverOfItsCnots() {
    Block run =
        Expansion.toPrimitives(
            Blocks.parse(
                2,
                "cx 0 1; rz(0.3) 1; h 1; cx 0 1; t 1; h 0; t 0; cx 0 1; h 0; t 0; h 1; t 1; "
                    + "cx 0 1; h 0; t 0; cx 0 1"));
    for (int cnots : new int[] {3900, 4100}) {
      BlockBuilder piece = new BlockBuilder(4).inline(run, 0, 1);
      for (int k = 0; k < cnots; k++) {
        piece.append(Gate.CX, 2, k % 2 == 0 ? 1 : 3);
      }
      Block input = piece.build();
      List<String> skipped = new ArrayList<>();
      PassListener listener =
          new PassListener() {
            @Override
            public void skipped(String whatAndWhy) {
              skipped.add(whatAndWhy);
            }
          };
      Block output =
          REGISTRY
              .parse("two-qubit-resynth")
              .run(Circuit.of(input), PassContext.of(Settings.defaults()).listen(listener))
              .body();
      assertEquals(cnots == 3900 ? 0 : 1, skipped.size());
      Simulator.assertEquivalent(input, output);
      assertTrue(Counts.of(output).nonClifford() <= Counts.of(input).nonClifford());
    }
  }

  private static Block isingChain(int qubits, int steps) {
    BlockBuilder gates = new BlockBuilder(qubits);
    for (int step = 0; step < steps; step++) {
      for (int qubit = 1; qubit < qubits; qubit++) {
        gates.append(Gate.RZZ, List.of(Angle.ofRadians(0.3 + 0.1 * step)), qubit - 1, qubit);
      }
      for (int qubit = 0; qubit < qubits; qubit++) {
        gates.append(Gate.RX, List.of(Angle.ofRadians(0.7)), qubit);
      }
    }
    return Expansion.toPrimitives(gates.build());
  }

  @Test
  void aTradeJoinsTheStepsOfAnIsingChainInPairs() {
    Block input = isingChain(9, 7);
    assertEquals(2 * 8 * 7, Counts.of(run("two-qubit-resynth", input)).cx());
    Block output = run("two-qubit-resynth{trade=true}", input);
    Simulator.assertEquivalent(input, output);
    assertEquals(2 * 8 * 4, Counts.of(output).cx());
  }

  @Test
  void nothingIsTradedWhereTGatesComeFirst() {
    Block input = isingChain(9, 7);
    PassContext context = PassContext.of(Settings.defaults().withObjective(Objective.T));
    Block output =
        REGISTRY.parse("two-qubit-resynth{trade=true}").run(Circuit.of(input), context).body();
    assertEquals(Counts.of(input).nonClifford(), Counts.of(output).nonClifford());
  }

  @Test
  void gatheringKeepsAnyMixOfGadgetsAndGates() {
    Gate[] pairGates = {Gate.RZZ, Gate.RZZ, Gate.RZZ, Gate.RXX, Gate.CP};
    Gate[] turns = {Gate.RX, Gate.RX, Gate.RZ, Gate.RY};
    int reordered = 0;
    for (int seed = 0; seed < 300; seed++) {
      Random random = new Random(seed);
      BlockBuilder gates = new BlockBuilder(5);
      for (int k = 0; k < 40; k++) {
        int a = random.nextInt(5);
        int b = (a + 1 + random.nextInt(2)) % 5;
        List<Angle> angle = List.of(Angle.ofRadians(random.nextDouble()));
        switch (random.nextInt(12)) {
          case 0 -> gates.append(random.nextBoolean() ? Gate.H : Gate.X, a);
          case 1 -> gates.append(Gate.CX, b, a);
          case 2, 3, 4, 5 -> gates.append(turns[random.nextInt(turns.length)], angle, a);
          default -> gates.append(pairGates[random.nextInt(pairGates.length)], angle, a, b);
        }
      }
      Block input = Expansion.toPrimitives(gates.build());
      Block output = PairGathering.of(input);
      Simulator.assertEquivalent(input, output);
      reordered += output == input ? 0 : 1;
    }
    assertTrue(reordered > 150, reordered + " were reordered");
  }
}
