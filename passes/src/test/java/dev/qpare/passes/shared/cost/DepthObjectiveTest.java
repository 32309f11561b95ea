package dev.qpare.passes.shared.cost;

import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.qpare.ir.Block;
import dev.qpare.ir.Circuit;
import dev.qpare.ir.Counts;
import dev.qpare.pass.Objective;
import dev.qpare.pass.Optimizer;
import dev.qpare.pass.PassRegistry;
import dev.qpare.pass.Settings;
import dev.qpare.testkit.Generators;
import dev.qpare.testkit.RandomCircuits;
import dev.qpare.testkit.Simulator;
import org.junit.jupiter.api.Test;

class DepthObjectiveTest {
  private static Block run(String pipeline, Block input, Objective objective) {
    return Optimizer.of(PassRegistry.load().parse(pipeline))
        .optimize(Circuit.of(input), Settings.defaults().withObjective(objective))
        .body();
  }

  @Test
  void fewerCnotsAreNotBoughtWithDepthWhereDepthComesFirst() {
    Block input = Generators.fourier(20);
    long depth = Counts.of(input).cxDepth();
    assertTrue(
        Counts.of(run("fold,pauli-resynth{effort=4}", input, Objective.CX)).cxDepth() > depth);
    for (String pipeline :
        new String[] {"fold,pauli-resynth{effort=4}", "fold,search{effort=0.2}", "O2"}) {
      assertTrue(Counts.of(run(pipeline, input, Objective.DEPTH)).cxDepth() <= depth, pipeline);
    }
  }

  @Test
  void ifBetterRefusesADeeperResultOfAnyPass() {
    for (int seed = 0; seed < 60; seed++) {
      Block input = RandomCircuits.reversible(seed, 8, 10);
      Block output = run("if-better(toffoli{eager=true},fold)", input, Objective.DEPTH);
      Simulator.assertEquivalent(input, output);
      assertTrue(Counts.of(output).cxDepth() <= Counts.of(input).cxDepth(), "seed " + seed);
    }
  }
}
