package dev.qpare.pass;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.qpare.ir.Block;
import dev.qpare.ir.BlockBuilder;
import dev.qpare.ir.Circuit;
import dev.qpare.ir.ControlFlow;
import dev.qpare.ir.Counts;
import dev.qpare.ir.IrVerifier;
import dev.qpare.testkit.Blocks;
import dev.qpare.testkit.Generators;
import dev.qpare.testkit.RandomCircuits;
import dev.qpare.testkit.Simulator;
import dev.qpare.verify.EquivalenceChecker;
import dev.qpare.verify.Verdict;
import java.time.Duration;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.junit.jupiter.api.Test;

class LevelsTest {
  private static final PassRegistry REGISTRY = PassRegistry.load();

  /** Returns a named pipeline with its searches cut short. */
  private static Optimizer quick(String name) {
    return Optimizer.of(REGISTRY.parse("seq{effort=0.002}(" + name + ")"));
  }

  @Test
  void everyLevelKeepsTheOperatorAndRaisesNoCount() {
    for (String name : List.of("O1", "O2", "O3", "gray-synth")) {
      for (int seed = 0; seed < 24; seed++) {
        BitSet zero = BitSet.valueOf(new long[] {seed % 3 == 0 ? seed : 0});
        for (Block body :
            List.of(
                RandomCircuits.cliffordT(seed, 5, 50),
                RandomCircuits.rotations(seed, 5, 40),
                RandomCircuits.reversible(seed, 6, 14),
                RandomCircuits.anyGates(seed, 5, 8),
                RandomCircuits.dynamic(seed, 5, 25))) {
          Circuit output = quick(name).optimize(Circuit.of(body).withZeroQubits(zero));
          IrVerifier.verify(output);
          Simulator.assertEquivalent(body, output.body(), zero);
          assertTrue(Counts.of(output.body()).cx() <= Counts.of(body).cx());
          assertTrue(Counts.of(output.body()).nonClifford() <= Counts.of(body).nonClifford());
        }
      }
    }
  }

  @Test
  void resultsTooWideToSimulateAreProved() {
    for (Block body :
        List.of(
            Generators.adder(14), Generators.toffoliLadder(16), Generators.galoisMultiplier(9))) {
      Circuit input = Circuit.of(body);
      Verdict verdict =
          new EquivalenceChecker().withGlobalPhase(true).check(input, quick("O2").optimize(input));
      assertInstanceOf(Verdict.Equal.class, verdict, verdict.describe());
    }
  }

  @Test
  void aCircuitThatGainsNothingComesBackItself() {
    Circuit input = Circuit.of(Blocks.parse(3, "ccx 0 1 2"));
    assertSame(input, Optimizer.atLevel(2).optimize(input));
  }

  @Test
  void aConstantLoopIsUnrolledOnlyWhereItsRoundsGain() {
    assertEquals("s 0", afterTwoRounds("t 0", "t 0; t 0").toString());
    assertInstanceOf(
        ControlFlow.class, afterTwoRounds("t 0; h 0", "t 0; h 0; t 0; h 0").instruction(0));
  }

  private static Block afterTwoRounds(String body, String unrolled) {
    ControlFlow loop =
        new ControlFlow(
            ControlFlow.Kind.FOR,
            "int i in [0:1]",
            List.of(Blocks.parse(1, body)),
            List.of(),
            Blocks.parse(1, unrolled));
    return Optimizer.atLevel(1)
        .optimize(Circuit.of(new BlockBuilder(1).append(loop, List.of(), 0).build()))
        .body();
  }

  @Test
  void stepsAfterTheDeadlineAreLeftOutAndReported() {
    List<String> skipped = new ArrayList<>();
    TestClock clock = new TestClock(Duration.ZERO);
    PassListener listener =
        new PassListener() {
          @Override
          public void afterPass(String name, Circuit circuit) {
            if (name.equals("lower")) {
              clock.advance(Duration.ofMillis(450));
            }
          }

          @Override
          public void skipped(String whatAndWhy) {
            skipped.add(whatAndWhy);
          }
        };
    Circuit input = Circuit.of(Blocks.parse(2, "cx 0 1; cx 0 1"));
    Pipeline pipeline = PassRegistry.load().parse("if-better(lower,clean-up,cancel)");
    Settings limited = Settings.defaults().withTimeLimit(Duration.ofMillis(300));
    assertEquals(2, pipeline.run(input, clock.start(limited).listen(listener)).body().size());
    assertEquals(List.of("the later steps, since the time was up"), skipped);
    assertEquals(0, pipeline.run(input, PassContext.of(Settings.defaults())).body().size());
  }
}
