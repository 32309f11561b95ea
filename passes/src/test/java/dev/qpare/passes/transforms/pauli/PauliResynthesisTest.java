package dev.qpare.passes.transforms.pauli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.qpare.ir.Angle;
import dev.qpare.ir.Block;
import dev.qpare.ir.BlockBuilder;
import dev.qpare.ir.Circuit;
import dev.qpare.ir.Counts;
import dev.qpare.ir.Gate;
import dev.qpare.pass.Optimizer;
import dev.qpare.pass.PassRegistry;
import dev.qpare.passes.algebra.RotationForm;
import dev.qpare.passes.synthesis.clifford.CliffordSynthesis;
import dev.qpare.passes.synthesis.clifford.Network;
import dev.qpare.passes.synthesis.clifford.NetworkStyle;
import dev.qpare.passes.synthesis.clifford.RotationSynthesis;
import dev.qpare.passes.synthesis.clifford.RotationSynthesis.Outlook;
import dev.qpare.testkit.RandomCircuits;
import dev.qpare.testkit.Simulator;
import dev.qpare.verify.EquivalenceChecker;
import dev.qpare.verify.Verdict;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PauliResynthesisTest {
  private static final PassRegistry REGISTRY = PassRegistry.load();

  private static Block run(Block block) {
    return Optimizer.of(REGISTRY.parse("lower,pauli-resynth")).optimize(Circuit.of(block)).body();
  }

  @Test
  void aNetworkEqualsItsCircuitWithThePhase() {
    for (int seed = 0; seed < 200; seed++) {
      int qubits = 1 + seed % 7;
      Block input =
          seed % 2 == 0
              ? RandomCircuits.cliffordT(seed, qubits, seed % 90)
              : RandomCircuits.rotations(seed, qubits, seed % 90);
      Simulator.assertEquivalent(input, network(input));
    }
  }

  private static Block network(Block block) {
    RotationForm form = RotationForm.of(block);
    NetworkStyle effort = new NetworkStyle(block.size() % 3 == 0 ? 1 : 3, 2 + block.size() % 5, 1);
    Outlook outlook = block.size() % 2 == 0 ? Outlook.NEAR : Outlook.FAR;
    Network placed = RotationSynthesis.place(form, outlook, effort, 1_000_000, () -> false);
    return CliffordSynthesis.finish(placed, false, effort, 1_000_000, () -> false)
        .write(block, form);
  }

  @Test
  void wiresInDifferentWordsKeepTheMeaningAndThePhase() {
    for (int seed = 0; seed < 30; seed++) {
      Block input = RandomCircuits.cliffordT(seed, 6, 80);
      int[] wires = new Random(seed).ints(0, 200).distinct().limit(6).toArray();
      Block wide = network(new BlockBuilder(200).inline(input, wires).build());
      int[] back = new int[200];
      Arrays.fill(back, -1);
      IntStream.range(0, 6).forEach(wire -> back[wires[wire]] = wire);
      Simulator.assertEquivalent(input, new BlockBuilder(6).inline(wide, back).build());
    }
  }

  @Test
  void aNetworkIsGivenUpWhenToldToStop() {
    Block input = RandomCircuits.cliffordT(1, 5, 80);
    RotationForm form = RotationForm.of(input);
    NetworkStyle greedy = new NetworkStyle(1, 16, 1);
    assertNull(RotationSynthesis.place(form, Outlook.NEAR, greedy, 1000, () -> true));
    assertNull(CliffordSynthesis.finish(Network.before(form), false, greedy, 1000, () -> true));
  }

  @Test
  void aLargeCliffordTakesAThirdOfItsSquareInFewLayers() {
    Random random = new Random(1);
    BlockBuilder gates = new BlockBuilder(70);
    for (int step = 0; step < 6000; step++) {
      int wire = random.nextInt(70);
      gates.append(random.nextBoolean() ? Gate.H : Gate.S, wire);
      gates.append(Gate.CX, wire, (wire + 1 + random.nextInt(69)) % 70);
    }
    Counts counts = Counts.of(run(gates.build()));
    assertTrue(counts.cx() < 0.34 * 70 * 70 && counts.cxDepth() < 4 * 70, counts.cx() + "");
  }

  @Test
  void aPieceGainsTheSameBesideAThousandOtherQubits() {
    Block alone = ladders(6, 0);
    BlockBuilder beside = new BlockBuilder(1006).inline(alone, IntStream.range(0, 6).toArray());
    IntStream.range(6, 1005).forEach(wire -> beside.append(Gate.CX, wire, wire + 1));
    assertTrue(Counts.of(run(alone)).cx() < 300);
    assertEquals(Counts.of(run(alone)).cx() + 999, Counts.of(run(beside.build())).cx());
  }

  @Test
  void aPieceWiderThanAWindowStillGains() {
    for (int width : new int[] {PauliResynthesis.MOST_WIRES, PauliResynthesis.MOST_WIRES + 1}) {
      BlockBuilder gates =
          new BlockBuilder(width).inline(ladders(6, 0), IntStream.range(0, 6).toArray());
      IntStream.range(5, width - 1).forEach(wire -> gates.append(Gate.CX, wire, wire + 1));
      assertTrue(Counts.of(run(gates.build())).cx() < 350 + width);
    }
  }

  @Test
  void thePassKeepsLongAndDynamicCircuitsAndAddsNothing() {
    for (int seed = 0; seed < 20; seed++) {
      Block input =
          seed < 1 ? RandomCircuits.rotations(seed, 3, 9000) : RandomCircuits.dynamic(seed, 3, 80);
      Block output = run(input);
      Simulator.assertEquivalent(input, output);
      assertTrue(Counts.of(output).cx() <= Counts.of(input).cx());
      assertTrue(Counts.of(output).nonClifford() <= Counts.of(input).nonClifford());
    }
  }

  /** Returns 60 Pauli exponentials, in 600 CNOTs, on the six wires from one on. */
  private static Block ladders(int width, int first) {
    Random random = new Random(1);
    BlockBuilder gates = new BlockBuilder(width);
    IntStream.range(0, width).forEach(wire -> gates.append(Gate.X, wire));
    int last = first + 5;
    for (int term = 0; term < 60; term++) {
      int[] turned =
          IntStream.rangeClosed(first, last).filter(wire -> random.nextBoolean()).toArray();
      Arrays.stream(turned).forEach(wire -> gates.append(Gate.H, wire));
      IntStream.range(first, last).forEach(wire -> gates.append(Gate.CX, wire, wire + 1));
      gates.phase(Angle.ofRadians(random.nextDouble()), last);
      IntStream.range(0, 5).forEach(step -> gates.append(Gate.CX, last - 1 - step, last - step));
      Arrays.stream(turned).forEach(wire -> gates.append(Gate.H, wire));
    }
    return gates.build();
  }

  @Test
  void ladderedPauliExponentialsLoseHalfTheirCnots() {
    Block input = ladders(64, 58);
    Block output = run(input);
    assertTrue(Counts.of(output).cx() < 300);
    assertInstanceOf(
        Verdict.Equal.class, new EquivalenceChecker().check(Circuit.of(input), Circuit.of(output)));
  }
}
