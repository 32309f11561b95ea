package dev.qpare.passes.targets.device;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.qpare.ir.Block;
import dev.qpare.ir.BlockBuilder;
import dev.qpare.ir.Circuit;
import dev.qpare.ir.Gate;
import dev.qpare.pass.Coupling;
import dev.qpare.pass.Optimizer;
import dev.qpare.pass.Settings;
import dev.qpare.passes.shared.cost.CostModel;
import dev.qpare.passes.transforms.basis.Basis;
import dev.qpare.passes.transforms.basis.Translation;
import dev.qpare.testkit.Blocks;
import dev.qpare.testkit.RandomCircuits;
import dev.qpare.testkit.Simulator;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class NativeRotationsTest {
  private static Settings basis(String names) {
    return Settings.defaults()
        .withThreads(1)
        .withBasis(Stream.of(names.split(",")).map(Gate::named).collect(Collectors.toSet()));
  }

  private static Block optimize(int level, Block input, Settings settings) {
    Block output = Optimizer.atLevel(level).optimize(Circuit.of(input), settings).body();
    Simulator.assertEquivalent(input, output);
    return output;
  }

  private static long twoQubitGates(Block block) {
    return IntStream.range(0, block.size())
        .filter(op -> block.gate(op) != null && block.arity(op) == 2)
        .count();
  }

  /** Draws on few kinds of gate, so that CNOTs often pair up, in every way. */
  private static Block fewKinds(int seed) {
    SplittableRandom random = new SplittableRandom(seed);
    String[] kinds = {
      "cx 0 1",
      "cx 0 1",
      "cx 1 0",
      "cx 0 2",
      "cx 2 1",
      "h 0",
      "h 1",
      "s 0",
      "x 0",
      "x 1",
      "z 1",
      "t 1",
      "sx 1",
      "p(a) 1",
      "rx(b) 0",
      "ry(0.4) 1",
      "p(-7.3) 0"
    };
    return Blocks.parse(
        3,
        Stream.generate(() -> kinds[random.nextInt(kinds.length)])
            .limit(80)
            .collect(Collectors.joining(";")));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"cz,rzz,rx,rz,sx,x", "rzz,r,rz", "rxx,rx,rz", "ecr,rzz,rz,sx,x", "cx,rxx,u3"})
  void translationIsExactAndWritesNoMoreGatesThanTheCostModelCounts(String names) {
    Settings settings = basis(names);
    Basis basis = new Basis(settings.basis().orElseThrow());
    for (int seed = 0; seed < 90; seed++) {
      Block input =
          seed % 3 == 0
              ? RandomCircuits.anyGates(seed, 4, 12)
              : seed % 9 == 1 ? RandomCircuits.dynamic(seed, 3, 30) : fewKinds(seed);
      Block output = Translation.of(input, basis, settings);
      Simulator.assertEquivalent(input, output);
      assertTrue(basis.holds(output));
      Block lowered = Translation.lowered(input, basis, settings);
      Simulator.assertEquivalent(lowered, GatheredPairs.of(lowered));
      assertTrue(twoQubitGates(output) <= CostModel.of(settings).cost(lowered).twoQubitGates());
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "cp(0.3) 0 1|1",
        "cry(a) 1 0|1",
        "cu3(1,2,3) 0 1|1",
        "ryy(5.0) 0 1|1",
        "swap 0 1|3",
        "ryy(pi) 0 1|0",
        "cx 0 1; cx 0 2; t 1; x 0; p(0.2) 2; cx 0 1; cx 0 2|2",
        "cx 0 1; t 1; h 0; cx 0 1; cx 1 2|3"
      })
  void aRotationOnTwoWiresIsOneGate(String text, int gates) {
    assertEquals(gates, twoQubitGates(optimize(0, Blocks.parse(3, text), basis("cz,rzz,rx,rz"))));
  }

  @Test
  void anglesKeepToTheirBoundAndGatesToTheirDirection() {
    Coupling map = Coupling.of(List.of(new int[] {1, 0}, new int[] {0, 2}, new int[] {2, 1}), true);
    for (double bound : new double[] {Math.PI / 2, 0.5}) {
      for (int seed = 0; seed < 20; seed++) {
        Block input = seed == 0 ? Blocks.parse(3, "rzz(-0.3) 1 0") : fewKinds(seed);
        Block output =
            optimize(seed % 2, input, basis("rzz,rx,rz").withCoupling(map).withMaxAngle(bound));
        for (int op = 0; op < output.size(); op++) {
          if (output.arity(op) == 2) {
            double angle = output.angles(op).get(0).radians();
            assertTrue(angle > 0 && angle <= bound, "rzz(" + angle + ")");
            assertTrue(map.allows(output.wire(op, 0), output.wire(op, 1)));
          }
        }
      }
    }
  }

  @Test
  void anInputInNativeGatesComesBackInThemAndNoDearer() {
    String layer = "rzz(0.3) 0 1; rzz(0.4) 1 2; rzz(0.5) 0 2; rx(0.2) 0; rx(0.2) 1; rx(0.2) 2;";
    Block input = Blocks.parse(3, "rzz(0.1) 0 1;" + layer.repeat(3));
    for (int level = 1; level <= 1; level++) {
      Block output = optimize(level, input, Settings.defaults().withThreads(1));
      assertEquals(9, twoQubitGates(output));
      assertTrue(new Basis(Set.of(Gate.RZZ, Gate.RX, Gate.RZ)).holds(output), output.toString());
    }
  }

  @Test
  void tinyAnglesThatAddUpAreKept() {
    BlockBuilder gates = new BlockBuilder(2);
    for (int i = 0; i < 5000; i++) {
      gates.inline(Blocks.parse(2, "h 0; rz(9e-14) 0; h 0; cz 0 1; t 1; h 1"), 0, 1);
    }
    Block output = optimize(1, gates.build(), basis("cz,rx,rz"));
    assertEquals(
        5000,
        IntStream.range(0, output.size())
            .filter(op -> output.angles(op).stream().anyMatch(angle -> angle.remainder() != 0))
            .count());
  }
}
