package dev.qpare.passes.search;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.qpare.ir.Block;
import dev.qpare.ir.Circuit;
import dev.qpare.ir.Counts;
import dev.qpare.ir.Expansion;
import dev.qpare.ir.Gate;
import dev.qpare.pass.Coupling;
import dev.qpare.pass.Objective;
import dev.qpare.pass.PassContext;
import dev.qpare.pass.PassRegistry;
import dev.qpare.pass.Settings;
import dev.qpare.testkit.Blocks;
import dev.qpare.testkit.Generators;
import dev.qpare.testkit.RandomCircuits;
import dev.qpare.testkit.Simulator;
import java.util.List;
import org.junit.jupiter.api.Test;

class SearchTest {
  private static Block run(String pipeline, Block block, PassContext context) {
    Circuit lowered = Circuit.of(Expansion.toPrimitives(block));
    return PassRegistry.load().parse(pipeline).run(lowered, context).body();
  }

  private static Block run(String pipeline, Block block, Settings settings) {
    return run(pipeline, block, PassContext.of(settings));
  }

  @Test
  void randomCircuitsKeepTheirMeaningAndPhaseAndGetNoWorse() {
    for (int seed = 0; seed < 60; seed++) {
      int qubits = 3 + seed % 4;
      for (Block input :
          List.of(
              RandomCircuits.cliffordT(seed, 2 + seed % 5, 20 + 4 * seed),
              RandomCircuits.rotations(seed, qubits, 60),
              RandomCircuits.anyGates(seed, 5, 12),
              RandomCircuits.dynamic(seed, qubits, 30))) {
        Settings settings =
            Settings.defaults().withSeed(seed).withObjective(Objective.values()[seed % 2]);
        for (String pipeline : List.of("rotation-merge", "search{effort=0.005}")) {
          Block output = run(pipeline, input, settings);
          Simulator.assertEquivalent(input, output);
          assertTrue(Counts.of(output).cx() <= Counts.of(input).cx());
          assertTrue(Counts.of(output).nonClifford() <= Counts.of(input).nonClifford());
        }
      }
    }
  }

  @Test
  void rotationsMergeAcrossHadamardsButNotAcrossOneThatAnticommutes() {
    Block apart = Blocks.parse(2, "t 0; h 0; cx 1 0; h 0; tdg 0");
    Block blocked = Blocks.parse(1, "t 0; h 0; t 0; h 0; tdg 0");
    assertEquals(0, Counts.of(run("rotation-merge", apart, Settings.defaults())).t());
    assertEquals(3, Counts.of(run("rotation-merge", blocked, Settings.defaults())).t());
  }

  @Test
  void fourAlternatingCnotsBecomeTwo() {
    Block input = Blocks.parse(2, "cx 0 1; cx 1 0; cx 0 1; cx 1 0");
    assertEquals(2, Counts.of(run("search", input, Settings.defaults())).cx());
  }

  @Test
  void theResultDoesNotDependOnTheThreads() {
    Block input = Generators.galoisMultiplier(4);
    Block alone = run("search{effort=0.05}", input, Settings.defaults().withThreads(1));
    Block shared = run("search{effort=0.05}", input, Settings.defaults().withThreads(3));
    assertEquals(alone.toString(), shared.toString());
    assertTrue(Counts.of(alone).cx() < 0.95 * Counts.of(input).cx());
  }

  @Test
  void gatesStayOnTheCouplingMap() {
    for (int seed = 0; seed < 30; seed++) {
      Block input = RandomCircuits.cliffordT(seed, 8, 30);
      Block lowered = Expansion.toPrimitives(input);
      Coupling coupling = Coupling.usedBy(Circuit.of(lowered));
      Block output = run("search{effort=0.05}", input, Settings.defaults().withCoupling(coupling));
      Simulator.assertEquivalent(input, output);
      for (int op = 0; op < output.size(); op++) {
        assertTrue(
            output.gate(op) != Gate.CX
                || coupling.connects(output.wire(op, 0), output.wire(op, 1)));
      }
    }
  }

  @Test
  void theDepthObjectiveGivesShallowerCircuits() {
    Block input = Generators.qaoa(12, 2, 1);
    Settings depthFirst = Settings.defaults().withObjective(Objective.DEPTH);
    long usual = Counts.of(run("search{effort=0.1}", input, Settings.defaults())).cxDepth();
    assertTrue(Counts.of(run("search{effort=0.1}", input, depthFirst)).cxDepth() < usual);
  }

  @Test
  void aCancelledSearchStillGivesTheSameOperator() {
    Block input = Generators.adder(3);
    PassContext context = PassContext.of(Settings.defaults());
    context.cancel();
    Simulator.assertEquivalent(input, run("search{effort=1e9}", input, context));
  }
}
