package dev.qpare.passes.targets.device;

import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.qpare.ir.Block;
import dev.qpare.ir.BlockBuilder;
import dev.qpare.ir.Circuit;
import dev.qpare.ir.Counts;
import dev.qpare.ir.Gate;
import dev.qpare.pass.Coupling;
import dev.qpare.pass.Optimizer;
import dev.qpare.pass.Settings;
import dev.qpare.testkit.Blocks;
import dev.qpare.testkit.RandomCircuits;
import dev.qpare.testkit.Simulator;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OptimizerOnDeviceTest {
  private static final int QUBITS = 5;
  private static final List<Set<Gate>> BASES =
      List.of(
          Set.of(Gate.CX, Gate.H, Gate.S, Gate.SDG, Gate.T, Gate.TDG, Gate.X, Gate.Z),
          Set.of(Gate.CX, Gate.RZ, Gate.SX, Gate.X),
          Set.of(Gate.CZ, Gate.RZ, Gate.SX, Gate.X),
          Set.of(Gate.ECR, Gate.RZ, Gate.SX, Gate.X),
          Set.of(Gate.CX, Gate.U3));

  private static List<int[]> connectedGraph(SplittableRandom random) {
    List<int[]> edges = new ArrayList<>();
    for (int qubit = 1; qubit < QUBITS; qubit++) {
      edges.add(new int[] {random.nextInt(qubit), qubit});
    }
    edges.add(new int[] {QUBITS - 1, random.nextInt(QUBITS - 1)});
    return edges;
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void outputIsEqualOnTheMapInTheBasisAndNoWorse(int level) {
    for (int seed = 0; seed < 10; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      List<int[]> edges = connectedGraph(random);
      BlockBuilder gates = new BlockBuilder(QUBITS);
      for (int piece = 0; piece < 12; piece++) {
        gates.inline(
            seed % BASES.size() == 0
                ? RandomCircuits.cliffordT(random.nextLong(), 2, 5)
                : RandomCircuits.rotations(random.nextLong(), 2, 5),
            edges.get(random.nextInt(edges.size())));
      }
      Block input = gates.build();
      Coupling coupling = Coupling.of(edges, seed % 2 == 0);
      Set<Gate> basis = BASES.get(seed % BASES.size());
      Settings settings = Settings.defaults().withCoupling(coupling).withBasis(basis);
      Block output = Optimizer.atLevel(level).optimize(Circuit.of(input), settings).body();

      Simulator.assertEquivalent(input, output);
      for (int op = 0; op < output.size(); op++) {
        assertTrue(basis.contains(output.gate(op)));
        assertTrue(
            output.arity(op) == 1 || coupling.allows(output.wire(op, 0), output.wire(op, 1)));
      }
      assertTrue(Counts.of(output).cx() <= Counts.of(input).cx());
      assertTrue(Counts.of(output).nonClifford() <= Counts.of(input).nonClifford());
    }
  }

  @Test
  void turnsGatesRoundWithoutABasis() {
    Block input = Blocks.parse(2, "cx 1 0; swap 1 0; crz(0.3) 1 0");
    Settings settings =
        Settings.defaults().withCoupling(Coupling.of(List.of(new int[] {0, 1}), true));
    Block output = Optimizer.atLevel(0).optimize(Circuit.of(input), settings).body();
    Simulator.assertEquivalent(input, output);
    for (int op = 0; op < output.size(); op++) {
      assertTrue(output.arity(op) == 1 || output.wire(op, 0) == 0);
    }
  }

  @Test
  void theMapOfACircuitKeepsTheDirectionOfAnEcr() {
    Coupling used = Coupling.usedBy(Circuit.of(Blocks.parse(3, "ecr 1 0; cx 1 2")));
    assertTrue(
        used.allows(1, 0) && !used.allows(0, 1) && used.allows(2, 1) && !used.connects(0, 2));
  }
}
