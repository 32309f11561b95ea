package dev.qpare.passes.transforms.parity;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.qpare.ir.Angle;
import dev.qpare.ir.Block;
import dev.qpare.ir.BlockBuilder;
import dev.qpare.ir.Circuit;
import dev.qpare.ir.Gate;
import dev.qpare.pass.Objective;
import dev.qpare.pass.PassContext;
import dev.qpare.pass.PassRegistry;
import dev.qpare.pass.Settings;
import dev.qpare.passes.algebra.BitMatrices;
import dev.qpare.passes.shared.cutting.Shape;
import dev.qpare.passes.synthesis.parity.Aim;
import dev.qpare.passes.synthesis.parity.NetworkProblem;
import dev.qpare.passes.synthesis.parity.ParityNetwork;
import dev.qpare.passes.synthesis.parity.PatelMarkovHayes;
import dev.qpare.passes.synthesis.parity.Relations;
import dev.qpare.testkit.Blocks;
import dev.qpare.testkit.RandomCircuits;
import dev.qpare.testkit.Simulator;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class LargeNetworksTest {
  private static final PassRegistry REGISTRY = PassRegistry.load();

  private static final Settings DEPTH_FIRST = Settings.defaults().withObjective(Objective.DEPTH);

  private static Block run(Block block, Settings settings) {
    return REGISTRY.parse("parity-resynth").run(Circuit.of(block), PassContext.of(settings)).body();
  }

  private static BitSet[] parities(int count, int wires, int weight) {
    Random random = new Random(wires);
    Set<BitSet> parities = new HashSet<>();
    while (parities.size() < count) {
      BitSet parity = new BitSet();
      random.ints(weight, 0, wires).forEach(parity::set);
      parities.add(parity);
    }
    return parities.toArray(new BitSet[0]);
  }

  private static void assertMakes(ParityNetwork network, BitSet[] parities, int wires) {
    BitSet[] values = BitMatrices.identity(wires);
    Set<BitSet> missing = new HashSet<>(List.of(parities));
    missing.removeAll(List.of(values));
    for (int i = 0; i < network.size(); i++) {
      values[network.target(i)].xor(values[network.control(i)]);
      missing.remove(values[network.target(i)]);
    }
    assertEquals(Set.of(), missing);
  }

  @Test
  void bothMethodsMakeEveryParityOnEitherSideOfAWord() {
    for (int wires : new int[] {64, 65, 129, 200}) {
      BitSet[] parities = parities(40, wires, wires == 200 ? 100 : 5);
      NetworkProblem problem =
          new NetworkProblem(wires, parities, null, Relations.NONE, Aim.PATIENT);
      assertMakes(problem.graySynth(false, Integer.MAX_VALUE), parities, wires);
      assertMakes(problem.greedy(false, Integer.MAX_VALUE), parities, wires);
    }
  }

  @Test
  void theGreedyNetworkTakesManyParitiesInTurns() {
    BitSet[] parities = parities(NetworkProblem.GREEDY_PARITIES + 1, 14, 11);
    BitSet[] identity = BitMatrices.identity(14);
    ParityNetwork network =
        new NetworkProblem(14, parities, identity, Relations.NONE, Aim.PATIENT)
            .greedy(true, Integer.MAX_VALUE);
    assertMakes(network, parities, 14);
    assertArrayEquals(identity, network.linearMap(14));
  }

  @Test
  void aDenseLinearMapTakesFarFewerCnotsThanElimination() {
    for (int wires : new int[] {40, 70}) {
      Random random = new Random(wires);
      ParityNetwork scramble = new ParityNetwork();
      for (int i = 0; i < wires * wires; i++) {
        int control = random.nextInt(wires);
        scramble.add(control, (control + 1 + random.nextInt(wires - 1)) % wires);
      }
      BitSet[] map = scramble.linearMap(wires);
      ParityNetwork network =
          new NetworkProblem(wires, new BitSet[0], map, Relations.NONE, Aim.PATIENT)
              .heuristic(true, Integer.MAX_VALUE);
      assertArrayEquals(map, network.linearMap(wires));
      int eliminated = PatelMarkovHayes.synthesize(map, Integer.MAX_VALUE).size();
      assertTrue(network.size() < 0.8 * eliminated, network.size() + " of " + eliminated);
    }
  }

  @Test
  void aBlockWiderThanAWindowStillGains() {
    for (int width : new int[] {PathState.WIDEST_BLOCK, PathState.WIDEST_BLOCK + 1}) {
      BlockBuilder gates = new BlockBuilder(width);
      gates.inline(Blocks.parse(3, "cx 0 1; cx 1 2; cx 0 1; cx 1 2"), 0, 1, 2);
      IntStream.range(2, width - 1).forEach(wire -> gates.append(Gate.CX, wire, wire + 1));
      assertEquals(width - 2, Shape.of(run(gates.build(), Settings.defaults())).cnots());
    }
  }

  @Test
  void theLaddersOfARotationBecomeTrees() {
    BlockBuilder gates = new BlockBuilder(8);
    IntStream.range(0, 7).forEach(wire -> gates.append(Gate.CX, wire, wire + 1));
    gates.phase(Angle.ofRadians(0.3), 7);
    IntStream.range(0, 7).forEach(step -> gates.append(Gate.CX, 6 - step, 7 - step));
    Block input = gates.build();
    for (Settings settings : List.of(Settings.defaults(), DEPTH_FIRST)) {
      Block output = run(input, settings);
      Simulator.assertEquivalent(input, output);
      assertEquals(new Shape(14, 6), Shape.of(output));
    }
  }

  @Test
  void withDepthFirstTheGoodBlocksAreKept() {
    int shallower = 0;
    for (int seed = 0; seed < 30; seed++) {
      Block input = RandomCircuits.cliffordT(seed, 5, 120);
      Block output = run(input, DEPTH_FIRST);
      Simulator.assertEquivalent(input, output);
      assertTrue(Shape.of(output).cnots() <= Shape.of(input).cnots());
      shallower += Shape.of(output).depth() < Shape.of(input).depth() ? 1 : 0;
    }
    assertTrue(shallower >= 28, shallower + " became shallower");
  }

  @Test
  void oneBlockCanBeInterruptedMidway() {
    BlockBuilder gates = new BlockBuilder(8);
    for (BitSet parity : parities(60, 8, 6)) {
      int target = parity.nextSetBit(0);
      parity.stream().skip(1).forEach(wire -> gates.append(Gate.CX, wire, target));
      gates.append(Gate.T, target);
      parity.stream().skip(1).forEach(wire -> gates.append(Gate.CX, wire, target));
    }
    Block input = gates.build();
    int[] polls = {0};
    Aim aim = new Aim(Aim.PATIENT.model(), () -> ++polls[0] > 10);
    GroupSynthesis synthesis =
        new GroupSynthesis(new GroupSynthesis.Methods(true, true, true), aim);
    assertSame(
        input,
        ParityResynthesis.run(
            input, new BitSet(), Layers.Cut.EARLY, synthesis, aim, Settings.defaults()));
    assertEquals(11, polls[0]);
    assertTrue(Shape.of(run(input, Settings.defaults())).cnots() < Shape.of(input).cnots() / 2);
  }
}
