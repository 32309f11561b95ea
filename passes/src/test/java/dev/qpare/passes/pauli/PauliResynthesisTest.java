package dev.qpare.passes.pauli;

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
import dev.qpare.passes.algebra.CliffordPhase;
import dev.qpare.testkit.Generators;
import dev.qpare.testkit.RandomCircuits;
import dev.qpare.testkit.Simulator;
import dev.qpare.verify.EquivalenceChecker;
import dev.qpare.verify.Verdict;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PauliResynthesisTest {
  private static Block run(Block block) {
    return Optimizer.of(PassRegistry.load().parse("lower,pauli-resynth"))
        .optimize(Circuit.of(block))
        .body();
  }

  @Test
  void aNetworkEqualsItsCircuitWithThePhase() {
    for (int seed = 0; seed < 400; seed++) {
      int qubits = 1 + seed % 7;
      Block input =
          seed % 2 == 0
              ? RandomCircuits.cliffordT(seed, qubits, seed % 90)
              : RandomCircuits.rotations(seed, qubits, seed % 90);
      Simulator.assertEquivalent(input, network(input));
    }
  }

  private static Block network(Block block) {
    return CliffordPhase.inPhaseWith(
        block, PauliNetwork.synthesize(block, 0.9, Integer.MAX_VALUE, () -> false));
  }

  @Test
  void wiresInDifferentWordsKeepTheMeaningAndThePhase() {
    for (int seed = 0; seed < 100; seed++) {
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
  void aWideFourierTransformTakesLittleOverOneCnotForEachPair() {
    Circuit input = Circuit.of(Generators.fourier(70));
    Circuit output = Optimizer.of(PassRegistry.load().parse("fold,pauli-resynth")).optimize(input);
    assertTrue(Counts.of(output.body()).cx() < 1.2 * (70 * 69 / 2));
    assertInstanceOf(Verdict.Equal.class, new EquivalenceChecker().check(input, output));
  }

  @Test
  void aNetworkIsGivenUpWhenToldToStop() {
    Block input = RandomCircuits.cliffordT(1, 5, 80);
    assertNull(PauliNetwork.synthesize(input, 0.9, Integer.MAX_VALUE, () -> true));
  }

  @Test
  void thePassKeepsLongAndDynamicCircuitsAndAddsNothing() {
    for (int seed = 0; seed < 40; seed++) {
      Block input =
          seed < 2 ? RandomCircuits.rotations(seed, 3, 9000) : RandomCircuits.dynamic(seed, 3, 80);
      Block output = run(input);
      Simulator.assertEquivalent(input, output);
      assertTrue(Counts.of(output).cx() <= Counts.of(input).cx());
      assertTrue(Counts.of(output).nonClifford() <= Counts.of(input).nonClifford());
    }
  }

  @Test
  void ladderedPauliExponentialsLoseHalfTheirCnots() {
    Random random = new Random(1);
    BlockBuilder gates = new BlockBuilder(64);
    IntStream.range(0, 64).forEach(wire -> gates.append(Gate.X, wire));
    for (int term = 0; term < 60; term++) {
      int[] turned = IntStream.range(58, 64).filter(wire -> random.nextBoolean()).toArray();
      Arrays.stream(turned).forEach(wire -> gates.append(Gate.H, wire));
      IntStream.range(58, 63).forEach(wire -> gates.append(Gate.CX, wire, wire + 1));
      gates.phase(Angle.ofRadians(random.nextDouble()), 63);
      IntStream.range(0, 5).forEach(step -> gates.append(Gate.CX, 62 - step, 63 - step));
      Arrays.stream(turned).forEach(wire -> gates.append(Gate.H, wire));
    }
    Block input = gates.build();
    Block output = run(input);
    assertTrue(Counts.of(output).cx() < 300);
    assertInstanceOf(
        Verdict.Equal.class, new EquivalenceChecker().check(Circuit.of(input), Circuit.of(output)));
  }
}
