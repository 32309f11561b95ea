package dev.qpare.passes.transforms.search;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.qpare.ir.Angle;
import dev.qpare.ir.Barrier;
import dev.qpare.ir.Block;
import dev.qpare.ir.BlockBuilder;
import dev.qpare.ir.Circuit;
import dev.qpare.ir.Counts;
import dev.qpare.ir.Expansion;
import dev.qpare.ir.Gate;
import dev.qpare.pass.Coupling;
import dev.qpare.pass.Objective;
import dev.qpare.pass.PassContext;
import dev.qpare.pass.PassListener;
import dev.qpare.pass.PassRegistry;
import dev.qpare.pass.Settings;
import dev.qpare.pass.TestClock;
import dev.qpare.passes.shared.cost.CostModel;
import dev.qpare.passes.synthesis.skeleton.Skeleton;
import dev.qpare.testkit.Blocks;
import dev.qpare.testkit.Generators;
import dev.qpare.testkit.RandomCircuits;
import dev.qpare.testkit.Simulator;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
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
    Block input = Generators.galoisMultiplier(4);
    Settings depthFirst = Settings.defaults().withObjective(Objective.DEPTH);
    long saved = 0;
    for (int seed = 0; seed < 4; seed++) {
      long usual =
          Counts.of(run("search{effort=0.1}", input, Settings.defaults().withSeed(seed))).cxDepth();
      assertTrue(usual < Counts.of(input).cxDepth());
      saved +=
          usual - Counts.of(run("search{effort=0.1}", input, depthFirst.withSeed(seed))).cxDepth();
    }
    assertTrue(saved >= 8);
  }

  @Test
  void depthIsBoughtWithGatesOnlyUpToTheCeiling() {
    Settings depthFirst = Settings.defaults().withObjective(Objective.DEPTH);
    BlockBuilder fanOut = new BlockBuilder(13);
    for (int wire = 1; wire < 13; wire++) {
      fanOut.append(Gate.CX, 0, wire);
    }
    Block input = fanOut.build();
    long cnots = Counts.of(input).cx();
    assertTrue(Counts.of(run("search{effort=0.1}", input, depthFirst)).cx() <= cnots);
    Block output = run("search", input, PassContext.of(depthFirst).withGateCeiling(cnots + 3));
    Simulator.assertEquivalent(input, output);
    assertTrue(Counts.of(output).cx() > cnots && Counts.of(output).cx() <= cnots + 3);
    assertTrue(Counts.of(output).cxDepth() < Counts.of(input).cxDepth());
  }

  @Test
  void aCancelledSearchGivesWhatItHasFound() {
    Block input = Generators.adder(3);
    long before = Counts.of(input).cx();
    PassContext context = PassContext.of(Settings.defaults());
    context.listen(
        new PassListener() {
          @Override
          public void progress(long cnots) {
            if (cnots < before) {
              context.cancel();
            }
          }
        });
    Block output = run("search{effort=1e9}", input, context);
    Simulator.assertEquivalent(input, output);
    assertTrue(Counts.of(output).cx() < before);
  }

  @Test
  void aDeadlineEndsAnEndlessSearch() {
    Block input = Generators.adder(3);
    Settings settings = Settings.defaults().withThreads(1).withTimeLimit(Duration.ofMillis(50));
    Block output =
        run("search{effort=1e9}", input, new TestClock(Duration.ofNanos(200_000)).start(settings));
    Simulator.assertEquivalent(input, output);
    assertTrue(Counts.of(output).cx() < Counts.of(input).cx());
  }

  /** Each round reports progress, so the reports count the work. */
  private static int rounds(String pipeline, Block block) {
    AtomicInteger rounds = new AtomicInteger();
    PassListener counter =
        new PassListener() {
          @Override
          public void progress(long cnots) {
            rounds.incrementAndGet();
          }
        };
    run(pipeline, block, PassContext.of(Settings.defaults()).listen(counter));
    return rounds.get();
  }

  @Test
  void aSearchThatGainsNothingStopsEarlyAndATreeIsNotSearched() {
    BlockBuilder ring = new BlockBuilder(40);
    for (int wire = 0; wire < 39; wire++) {
      ring.append(Gate.CZ, wire, wire + 1);
    }
    Block path = ring.build();
    Block closed =
        new BlockBuilder(40)
            .inline(path, IntStream.range(0, 40).toArray())
            .append(Gate.CZ, 39, 0)
            .build();
    assertEquals(0, rounds("search", path));
    assertTrue(rounds("search{effort=1}", closed) < rounds("search{effort=1.01}", closed) / 2);
  }

  @Test
  void aStretchThatRepeatsWithOtherAnglesIsSearchedOnce() {
    int[] wires = IntStream.range(0, 6).toArray();
    Block step = Generators.qaoa(6, 1, 1);
    BlockBuilder steps = new BlockBuilder(6);
    for (int k = 1; k <= 4; k++) {
      for (int op = 0; op < step.size(); op++) {
        Angle angle = Angle.ofRadians(0.1 * k + 0.001 * op);
        steps.append(
            step.instruction(op),
            Collections.nCopies(step.angles(op).size(), angle),
            step.wires(op));
      }
      steps.append(new Barrier(), List.of(), wires);
    }
    Block input = steps.build();
    assertEquals(rounds("search{effort=0.1}", step), rounds("search{effort=0.1}", input));
    Simulator.assertEquivalent(input, run("search{effort=0.1}", input, Settings.defaults()));
  }

  @Test
  void periodsAreFoundAndKeepTheOperator() {
    Block step = Expansion.toPrimitives(RandomCircuits.rotations(3, 6, 500));
    BlockBuilder steps = new BlockBuilder(6);
    for (int k = 0; k < 8; k++) {
      steps.inline(step, IntStream.range(0, 6).toArray());
    }
    Block input = steps.build();
    List<Integer> sizes = new ArrayList<>();
    Block same =
        Periods.rewrite(
            input,
            (period, wires) -> {
              sizes.add(period.size());
              return period;
            });
    assertEquals(Collections.nCopies(8, step.size()), sizes);
    assertEquals(input.toString(), same.toString());
    Block aperiodic = Expansion.toPrimitives(RandomCircuits.rotations(3, 6, 4000));
    assertSame(aperiodic, Periods.rewrite(aperiodic, (period, wires) -> step));
    Simulator.assertEquivalent(input, run("search{effort=0.01}", input, Settings.defaults()));
  }

  @Test
  void unrelatedQubitsChangeNothing() {
    Block alone = Expansion.toPrimitives(Generators.galoisMultiplier(3));
    int width = alone.wireCount();
    BlockBuilder wide =
        new BlockBuilder(width + 1000).inline(alone, IntStream.range(0, width).toArray());
    for (int wire = width; wire < width + 1000; wire += 2) {
      wide.append(Gate.CX, wire, wire + 1);
    }
    assertEquals(
        Counts.of(run("search{effort=0.02}", alone, Settings.defaults())).cx() + 500,
        Counts.of(run("search{effort=0.02}", wide.build(), Settings.defaults())).cx());
  }

  @Test
  void nativeRotationsAreCountedAsTheCostModelDoesAndNeverGrow() {
    Settings settings = Settings.defaults().withBasis(Set.of(Gate.CZ, Gate.RZZ, Gate.RX, Gate.RZ));
    CostModel model = CostModel.of(settings);
    int gains = 0;
    for (int seed = 0; seed < 10; seed++) {
      Block input =
          Expansion.toPrimitives(
              seed % 2 == 0 ? RandomCircuits.anyGates(seed, 5, 40) : Generators.qaoa(8, 2, seed));
      long before = model.cost(input).twoQubitGates();
      assertEquals(before, Tally.of(Skeleton.of(input), true).twoQubitGates());
      Block output = run("search{effort=0.02}", input, settings);
      Simulator.assertEquivalent(input, output);
      assertTrue(model.cost(output).twoQubitGates() <= before);
      gains += model.cost(output).twoQubitGates() < before ? 1 : 0;
    }
    assertTrue(gains >= 4);
  }

  @Test
  void aLongCircuitIsLeftAfterOneRoundWithoutGain() {
    for (int cnots : new int[] {20_000, 20_001}) {
      // General rotations pin every CNOT, and random directions leave no period.
      Random random = new Random(0);
      BlockBuilder chain = new BlockBuilder(2);
      for (int k = 0; k < cnots; k++) {
        int control = random.nextInt(2);
        chain.append(Gate.CX, control, 1 - control);
        for (int turn = 0; turn < 6; turn++) {
          chain.append(Gate.H, turn % 2).phase(Angle.ofRadians(0.1), turn % 2);
        }
      }
      assertEquals(cnots > 20_000, rounds("search", chain.build()) == 1);
    }
  }
}
