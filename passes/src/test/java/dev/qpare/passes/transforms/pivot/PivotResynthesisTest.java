package dev.qpare.passes.transforms.pivot;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.qpare.ir.Angle;
import dev.qpare.ir.Block;
import dev.qpare.ir.BlockBuilder;
import dev.qpare.ir.Circuit;
import dev.qpare.ir.Expansion;
import dev.qpare.ir.Gate;
import dev.qpare.pass.PassContext;
import dev.qpare.pass.PassRegistry;
import dev.qpare.pass.Settings;
import dev.qpare.passes.shared.cutting.Gadgets;
import dev.qpare.passes.shared.cutting.Shape;
import dev.qpare.testkit.Generators;
import dev.qpare.testkit.Simulator;
import dev.qpare.verify.EquivalenceChecker;
import dev.qpare.verify.Verdict;
import java.util.Random;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PivotResynthesisTest {
  private static final PassRegistry REGISTRY = PassRegistry.load();

  private static Block run(Block block) {
    return REGISTRY
        .parse("pivot-resynth{effort=0.1}")
        .run(Circuit.of(block), PassContext.of(Settings.defaults()))
        .body();
  }

  /** Returns rounds of ZZ rotations on the pairs of a graph, each followed by X rotations. */
  private static Block rounds(int width, int rounds, BiPredicate<Integer, Integer> joined) {
    Random random = new Random(1);
    BlockBuilder gates = new BlockBuilder(width);
    for (int round = 0; round < rounds; round++) {
      for (int a = 0; a < width; a++) {
        for (int b = a + 1; b < width; b++) {
          if (joined.test(a, b)) {
            gates.append(Gate.CX, a, b).phase(Angle.ofRadians(random.nextDouble()), b);
            gates.append(Gate.CX, a, b);
          }
        }
        gates.append(Gate.H, a).phase(Angle.ofRadians(0.3), a).append(Gate.H, a);
      }
    }
    return gates.build();
  }

  /** Returns gadgets along both axes, some spoilt or unfinished, with stray gates among them. */
  private static Block untidy(int seed) {
    Random random = new Random(seed);
    BlockBuilder gates = new BlockBuilder(7);
    Gate[] strays = {Gate.H, Gate.X, Gate.X, Gate.Y, Gate.T, Gate.S};
    for (int k = 0; k < 24; k++) {
      int a = random.nextInt(seed % 3 == 0 ? 3 : 7);
      int b = seed % 3 == 0 ? 3 + random.nextInt(4) : (a + 1 + random.nextInt(6)) % 7;
      if (random.nextInt(6) == 0) {
        gates.append(Gate.H, a).append(Gate.H, b).append(Gate.CX, b, a).append(Gate.H, b);
        gates.append(Gate.T, b).append(Gate.H, b).append(Gate.CX, b, a);
        gates.append(Gate.H, a).append(Gate.H, b);
        continue;
      }
      gates.append(Gate.CX, a, b).phase(Angle.ofRadians(random.nextDouble()), b);
      for (int half = 0; half < 2; half++) {
        if (random.nextInt(2 + seed % 11) == 0) {
          gates.append(strays[random.nextInt(strays.length)], random.nextBoolean() ? a : b);
        }
        if (half == 0 && random.nextInt(20) > 0) {
          gates.append(Gate.CX, a, b);
        }
      }
    }
    return gates.build();
  }

  @Test
  void anyOrderKeepsTheOperatorWithItsPhase() {
    for (int seed = 0; seed < 150; seed++) {
      Block input = untidy(seed);
      TermGraph graph = new TermGraph(Gadgets.in(input));
      PivotOrder order = new PivotOrder(graph, seed % 2 == 0);
      order.anneal(seed % 4 * 300L, seed, () -> false);
      Block output = PivotWriter.write(graph, order);
      Simulator.assertEquivalent(input, output);
      assertTrue(Shape.of(output).cnots() <= Shape.of(input).cnots());
    }
  }

  @Test
  void theSavingOfAnAnnealedOrderIsWhatIsWritten() {
    for (int seed = 0; seed < 20; seed++) {
      Random random = new Random(seed);
      Block input = rounds(16, 1, (a, b) -> random.nextInt(5) < 2);
      TermGraph graph = new TermGraph(Gadgets.in(input));
      PivotOrder order = new PivotOrder(graph, seed % 2 == 0);
      order.anneal(5000, seed, () -> false);
      assertTrue(order.saving() > 5);
      assertEquals(
          Shape.of(input).cnots() - order.saving(),
          Shape.of(PivotWriter.write(graph, order)).cnots());
    }
  }

  @Test
  void allPairsTakeOneCnotEachAtLinearDepthInEveryRound() {
    Shape shape = Shape.of(run(rounds(50, 2, (a, b) -> true)));
    assertEquals(2 * 1274, shape.cnots());
    assertTrue(shape.depth() <= 300, shape.toString());
  }

  @Test
  void missingPairsCostLittle() {
    Block input = rounds(30, 1, (a, b) -> (7 * a + 3 * b) % 10 > 0);
    assertTrue(Shape.of(run(input)).cnots() < 0.62 * Shape.of(input).cnots());
  }

  @Test
  void twoSidesWithNoTriangleShareTheirSteps() {
    assertEquals(128, Shape.of(run(rounds(20, 1, (a, b) -> a < 10 && b >= 10))).cnots());
  }

  @Test
  void aFourierTransformIsHalvedAtLinearDepth() {
    Block input = Expansion.toPrimitives(Generators.fourier(30));
    Block output = run(input);
    assertTrue(Shape.of(output).cnots() < Shape.of(input).cnots() - 30 * 29 / 2 + 3 * 30);
    assertTrue(Shape.of(output).depth() < 5 * 30);
    assertInstanceOf(
        Verdict.Equal.class, new EquivalenceChecker().check(Circuit.of(input), Circuit.of(output)));
  }

  @Test
  void aPieceGainsTheSameBesideAThousandOtherQubits() {
    Block alone = rounds(12, 2, (a, b) -> (a + 2 * b) % 5 > 1);
    BlockBuilder beside = new BlockBuilder(1012).inline(alone, IntStream.range(0, 12).toArray());
    IntStream.range(12, 1011).forEach(wire -> beside.append(Gate.CX, wire, wire + 1));
    assertTrue(Shape.of(run(alone)).cnots() < Shape.of(alone).cnots());
    assertEquals(Shape.of(run(alone)).cnots() + 999, Shape.of(run(beside.build())).cnots());
  }

  @Test
  void aGridHasNothingToShare() {
    Block grid = rounds(25, 2, (a, b) -> b == a + 5 || (b == a + 1 && b % 5 > 0));
    TermGraph graph = new TermGraph(Gadgets.in(grid));
    assertFalse(graph.hasSharedSteps());
    assertSame(grid, run(grid));
  }

  @Test
  void phasesBetweenTheControlsOfToffolisShareTheirSteps() {
    Block input =
        REGISTRY
            .parse("merge")
            .run(Circuit.of(Generators.galoisMultiplier(16)), PassContext.of(Settings.defaults()))
            .body();
    TermGraph graph = new TermGraph(Gadgets.in(input));
    assertTrue(new PivotOrder(graph, true).saving() > 0.6 * 16 * 16);
  }
}
