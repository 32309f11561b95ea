package dev.qpare.passes.transforms.parity;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.qpare.ir.Block;
import dev.qpare.ir.BlockBuilder;
import dev.qpare.ir.Circuit;
import dev.qpare.ir.ControlFlow;
import dev.qpare.ir.Counts;
import dev.qpare.ir.Expansion;
import dev.qpare.pass.Coupling;
import dev.qpare.pass.Optimizer;
import dev.qpare.pass.PassContext;
import dev.qpare.pass.PassRegistry;
import dev.qpare.pass.Settings;
import dev.qpare.passes.algebra.BitMatrices;
import dev.qpare.passes.algebra.GeneralizedInverse;
import dev.qpare.passes.synthesis.parity.Aim;
import dev.qpare.passes.synthesis.parity.GraySynth;
import dev.qpare.passes.synthesis.parity.NetworkProblem;
import dev.qpare.passes.synthesis.parity.ParityNetwork;
import dev.qpare.passes.synthesis.parity.PatelMarkovHayes;
import dev.qpare.passes.synthesis.parity.Relations;
import dev.qpare.testkit.Blocks;
import dev.qpare.testkit.RandomCircuits;
import dev.qpare.testkit.Simulator;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class ParityResynthesisTest {
  private static final PassRegistry REGISTRY = PassRegistry.load();

  private static BitSet bits(long word) {
    return BitSet.valueOf(new long[] {word});
  }

  private static Block run(Block block, BitSet zero) {
    Circuit circuit = Circuit.of(Expansion.toPrimitives(block)).withZeroQubits(zero);
    return REGISTRY
        .parse("parity-resynth")
        .run(circuit, PassContext.of(Settings.defaults()))
        .body();
  }

  private static int restoredSize(ParityNetwork network, int wires) {
    return network.size()
        + PatelMarkovHayes.synthesize(
                network.overOutputs(BitMatrices.identity(wires), wires), Integer.MAX_VALUE)
            .size();
  }

  @Test
  void thePapersWorkedExampleTakesSixCnotsAndNineRestored() {
    BitSet[] parities =
        LongStream.of(0b0110, 0b0001, 0b1001, 0b0111, 0b1011, 0b0011)
            .mapToObj(ParityResynthesisTest::bits)
            .toArray(BitSet[]::new);
    ParityNetwork network = GraySynth.synthesize(parities, 4, Integer.MAX_VALUE, Aim.PATIENT);
    assertEquals(6, network.size());
    assertEquals(9, restoredSize(network, 4));
  }

  @Test
  void thePapersEncodedExampleNeedsNoCnotInTheBox() {
    Block input = Blocks.parse(4, "cx 2 3; cx 1 3; cx 3 0; h 0; cx 1 2; t 2; cx 1 2");
    Block output = run(input, bits(0b1000));
    Simulator.assertEquivalent(input, output, bits(0b1000));
    assertEquals(3, Counts.of(output).cx());
  }

  @Test
  void patelMarkovHayesBuildsAnyMapWithAnySectionSize() {
    Random random = new Random(1);
    for (int wires : new int[] {2, 3, 7, 64, 65, 130}) {
      BitSet[] map = scramble(wires, random).linearMap(wires);
      for (int section = 1; section < 6; section++) {
        assertArrayEquals(
            map, PatelMarkovHayes.inSections(map, section, Integer.MAX_VALUE).linearMap(wires));
      }
    }
  }

  private static Block shallow(Block block, BitSet zero) {
    Circuit circuit = Circuit.of(block).withZeroQubits(zero);
    return REGISTRY.parse("t-depth").run(circuit, PassContext.of(Settings.defaults())).body();
  }

  @Test
  void aCczHasTDepthThreeAloneAndOneWithFourZeroQubits() {
    assertEquals(3, Counts.of(shallow(Blocks.parse(3, "ccz 0 1 2"), bits(0))).tDepth());
    assertEquals(1, Counts.of(shallow(Blocks.parse(7, "ccz 0 1 2"), bits(0b1111000))).tDepth());
  }

  @Test
  void layeringKeepsTheMeaningAndPhase() {
    for (int seed = 0; seed < 64; seed++) {
      BitSet zero = bits(seed % 32);
      for (Block input :
          List.of(
              RandomCircuits.cliffordT(seed, 5, 60),
              RandomCircuits.reversible(seed, 5, 12),
              RandomCircuits.dynamic(seed, 5, 30))) {
        Simulator.assertEquivalent(input, shallow(input, zero), zero);
      }
    }
  }

  @Test
  void randomCircuitsKeepTheirMeaningAndPhaseAndGetNoWorse() {
    for (int seed = 0; seed < 64; seed++) {
      int qubits = 3 + seed % 4;
      BitSet zero = bits(seed % 2 == 0 ? 0 : new Random(seed).nextInt(1 << qubits));
      for (Block input :
          List.of(
              RandomCircuits.cliffordT(seed, qubits, 80),
              RandomCircuits.rotations(seed, qubits, 50),
              RandomCircuits.reversible(seed, qubits, 25),
              RandomCircuits.dynamic(seed, qubits, 30))) {
        Block output = run(input, zero);
        Simulator.assertEquivalent(input, output, zero);
        assertTrue(Counts.of(output).cx() <= Counts.of(input).cx());
        assertTrue(Counts.of(output).nonClifford() <= Counts.of(input).nonClifford());
      }
    }
  }

  @Test
  void steinerSynthesisKeepsToAnyConnectedGraph() {
    for (int seed = 0; seed < 200; seed++) {
      Random random = new Random(seed);
      int wires = 2 + seed % 11;
      BitSet[] neighbours = new BitSet[wires];
      Arrays.setAll(neighbours, wire -> new BitSet());
      for (int edge = 1; edge < wires + seed % 3; edge++) {
        int a = edge < wires ? edge : 1 + random.nextInt(wires - 1);
        int b = random.nextInt(a);
        neighbours[a].set(b);
        neighbours[b].set(a);
      }
      BitSet[] map = scramble(wires, random).linearMap(wires);
      Set<BitSet> missing = new HashSet<>();
      random.longs(seed % 7, 1, 1L << wires).forEach(parity -> missing.add(bits(parity)));
      ParityNetwork network =
          new NetworkProblem(
                  wires, missing.toArray(new BitSet[0]), map, Relations.NONE, Aim.PATIENT)
              .along(neighbours, seed % 2 == 0, Integer.MAX_VALUE);
      BitSet[] values = BitMatrices.identity(wires);
      missing.removeAll(List.of(values));
      for (int i = 0; i < network.size(); i++) {
        assertTrue(neighbours[network.control(i)].get(network.target(i)));
        values[network.target(i)].xor(values[network.control(i)]);
        missing.remove(values[network.target(i)]);
      }
      assertEquals(Set.of(), missing);
      assertArrayEquals(map, values);
    }
  }

  @Test
  void onALineTheRoutersSwapsGoInsideAndOutsideRegions() {
    Block routed = Expansion.toPrimitives(Blocks.parse(3, "swap 0 1; cx 1 2; t 2; swap 0 1"));
    Block guarded =
        new BlockBuilder(3)
            .append(ControlFlow.of(ControlFlow.Kind.IF, "c == 1", routed), List.of(), 2, 1, 0)
            .build();
    Settings line =
        Settings.defaults()
            .withCoupling(Coupling.of(List.of(new int[] {0, 1}, new int[] {1, 2}), false));
    Optimizer optimizer = Optimizer.of(REGISTRY.parse("parity-resynth"));
    Block plain = optimizer.optimize(Circuit.of(routed), line).body();
    Block inner =
        optimizer.optimize(Circuit.of(guarded), line).body().instruction(0).regions().get(0);
    for (Block output : List.of(plain, inner)) {
      Simulator.assertEquivalent(routed, output);
      assertTrue(Counts.of(output).cx() < Counts.of(routed).cx());
    }
  }

  @Test
  void anExchangeSparesALayer() {
    // First fit takes {1, 2, 4} and {3, 5}, and then has no place for 6.
    RotationLayers layers = new RotationLayers();
    LongStream.of(1, 2, 4, 3, 5, 6).forEach(parity -> layers.add(bits(parity), 0));
    List<List<BitSet>> taken = layers.take(parity -> true);
    assertEquals(2, taken.size());
    for (List<BitSet> layer : taken) {
      assertEquals(3, new GeneralizedInverse(layer.toArray(new BitSet[0])).rank());
    }
  }

  private static ParityNetwork scramble(int wires, Random random) {
    ParityNetwork scramble = new ParityNetwork();
    for (int i = 0; i < wires * wires; i++) {
      int control = random.nextInt(wires);
      scramble.add(control, (control + 1 + random.nextInt(wires - 1)) % wires);
    }
    return scramble;
  }
}
