package dev.qpare.passes.transforms.combinators;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.qpare.ir.Block;
import dev.qpare.ir.BlockBuilder;
import dev.qpare.ir.Circuit;
import dev.qpare.ir.Gate;
import dev.qpare.pass.PassContext;
import dev.qpare.pass.PassListener;
import dev.qpare.pass.PassRegistry;
import dev.qpare.pass.Pipeline;
import dev.qpare.pass.Settings;
import dev.qpare.testkit.Blocks;
import dev.qpare.testkit.RandomCircuits;
import dev.qpare.testkit.Simulator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class IfBetterTest {
  private static final Pipeline PIPELINE = PassRegistry.load().parse("if-better(fold)");

  private int runs;

  private Block run(Block body) {
    runs = 0;
    PassListener counter =
        new PassListener() {
          @Override
          public void afterPass(String name, Circuit circuit) {
            runs += name.equals("fold") ? 1 : 0;
          }
        };
    Block result =
        PIPELINE.run(Circuit.of(body), PassContext.of(Settings.defaults()).listen(counter)).body();
    Simulator.assertEquivalent(body, result);
    return result;
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "; barrier 0 1 2 3 4; measure 2; measure 0"})
  void aPartThatGainsNothingGetsItsGatesBackWithoutASecondRun(String end) {
    Block result =
        run(Blocks.parse(5, "cx 0 1; ry(0.3) 2; t 0; ccx 2 3 4; cx 0 1; rz(0.2) 4" + end));
    assertEquals(
        Blocks.parse(5, "ry(0.3) 2; ccx 2 3 4; rz(0.2) 4; t 0" + end).toString(),
        result.toString());
    assertEquals(1, runs);
  }

  @Test
  void aPartTooWideToSimulateTakesASecondRun() {
    for (int wires = RelativePhase.MOST_WIRES; wires <= RelativePhase.MOST_WIRES + 1; wires++) {
      StringBuilder text = new StringBuilder("t 0; tdg 0");
      for (int wire = 1; wire < wires; wire++) {
        text.append("; crx(0.3) ").append(wire).append(' ').append(wire + 1);
      }
      assertEquals(wires - 1, run(Blocks.parse(wires + 1, text.toString())).size());
      assertEquals(wires > RelativePhase.MOST_WIRES ? 2 : 1, runs);
    }
  }

  @Test
  void aLongCircuitIsNotRunAgainForOneStatement() {
    String gaining = "cx 0 1; t 1; h 1; h 1; ";
    assertEquals(
        Gate.RY, run(Blocks.parse(2, "ry(0.3) 0; barrier 0; " + gaining.repeat(5))).gate(0));
    assertEquals(2, runs);
    run(Blocks.parse(2, "ry(0.3) 0; barrier 0; " + gaining.repeat(100)));
    assertEquals(1, runs);
  }

  @Test
  void partsSideBySideKeepTheirPhase() {
    for (int seed = 0; seed < 150; seed++) {
      run(
          new BlockBuilder(7)
              .inline(RandomCircuits.anyGates(seed, 3, 3), 4, 0, 2)
              .inline(RandomCircuits.cliffordT(seed, 2, 20), 1, 3)
              .inline(RandomCircuits.anyGates(-seed, 2, 2), 6, 5)
              .build());
    }
  }
}
