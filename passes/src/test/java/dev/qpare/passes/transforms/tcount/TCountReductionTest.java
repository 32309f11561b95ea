package dev.qpare.passes.transforms.tcount;

import static dev.qpare.testkit.Simulator.assertEquivalent;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.qpare.ir.Angle;
import dev.qpare.ir.Block;
import dev.qpare.ir.BlockBuilder;
import dev.qpare.ir.Circuit;
import dev.qpare.ir.Counts;
import dev.qpare.ir.Expansion;
import dev.qpare.ir.Gate;
import dev.qpare.pass.Objective;
import dev.qpare.pass.PassContext;
import dev.qpare.pass.PassListener;
import dev.qpare.pass.PassRegistry;
import dev.qpare.pass.Settings;
import dev.qpare.testkit.Blocks;
import dev.qpare.testkit.RandomCircuits;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class TCountReductionTest {
  private static final PassRegistry PASSES = PassRegistry.load();
  private static final Settings T_FIRST = Settings.defaults().withObjective(Objective.T);

  private static Block run(String pipeline, Block block, PassContext context) {
    return PASSES.parse(pipeline).run(Circuit.of(block), context).body();
  }

  private static Block run(String pipeline, Block block, Settings settings) {
    return run(pipeline, block, PassContext.of(settings));
  }

  private static long t(Block block) {
    return Counts.of(block).t();
  }

  /** Returns dense phase polynomials between a few Hadamards, with nothing left to merge. */
  private static Block random(int seed, int wires, int steps) {
    Random random = new Random(seed);
    BlockBuilder out = new BlockBuilder(wires);
    for (int step = 0; step < steps; step++) {
      int wire = random.nextInt(wires);
      out.append(Gate.CX, (wire + 1 + random.nextInt(wires - 1)) % wires, wire);
      out.phase(step % 17 == 0 ? Angle.ofPi(1, 5) : Angle.ofEighths(random.nextInt(8)), wire);
      if (random.nextInt(5) == 0) {
        out.append(step % 9 == 0 ? Gate.H : Gate.X, wire);
      }
    }
    return run("rotation-merge,lower", out.build(), T_FIRST);
  }

  private static Block disjointCczs(int count) {
    BlockBuilder out = new BlockBuilder(3 * count);
    for (int wire = 0; wire < 3 * count; wire += 3) {
      out.append(Gate.CX, Math.max(0, wire - 1), wire + 1);
      out.append(Gate.CCZ, wire, wire + 1, wire + 2);
    }
    return Expansion.toPrimitives(out.build());
  }

  /** Eleven of the fifteen parities of four wires do what the other four undo. */
  private static Block elevenParities() {
    return Blocks.parse(
        4,
        "cx 1 0; t 0; cx 2 0; t 0; cx 1 0; t 0; cx 3 0; t 0; cx 1 0; t 0; cx 2 0; t 0; cx 1 0;"
            + "t 0; cx 3 0; cx 2 1; t 1; cx 3 1; t 1; cx 2 1; t 1; cx 3 1; cx 3 2; t 2; cx 3 2");
  }

  @Test
  void keepsRandomCircuitsAndLowersTheirTCount() {
    for (int seed = 0; seed < 12; seed++) {
      Block before = random(seed, 5 + (seed % 3), 300);
      Block after = run("todd{effort=20}", before, T_FIRST);
      assertEquivalent(before, after);
      assertTrue(t(after) < t(before), "seed " + seed);
    }
  }

  @Test
  void gathersRotationsAcrossHadamards() {
    long saved = 0;
    for (int seed = 0; seed < 10; seed++) {
      Block before =
          run("fold,rotation-merge,lower", RandomCircuits.reversible(seed, 8, 30), T_FIRST);
      Block after = run("todd{effort=30}", before, T_FIRST);
      assertEquivalent(before, after);
      saved += t(before) - t(after);
    }
    assertTrue(saved >= 10, "saved " + saved);
    Block apart = Expansion.toPrimitives(Blocks.parse(6, "ccx 0 1 2; cx 2 5; h 0; ccx 3 4 5"));
    Block gathered = run("todd", apart, T_FIRST);
    assertEquivalent(apart, gathered);
    assertEquals(13, t(gathered));
  }

  @Test
  void tellsListenersOfEverySweep() {
    List<Block> stages = new ArrayList<>();
    Block before = random(1, 6, 600);
    PassListener listener =
        new PassListener() {
          @Override
          public void derived(Circuit from, Circuit to) {
            assertSame(stages.isEmpty() ? before : stages.get(stages.size() - 1), from.body());
            stages.add(to.body());
          }
        };
    Block after = run("todd{effort=50}", before, PassContext.of(T_FIRST).listen(listener));
    assertSame(after, stages.get(stages.size() - 1));
    stages.forEach(stage -> assertEquivalent(before, stage));
  }

  @Test
  void whereCnotsComeFirstTakesOnlyWhatAddsNone() {
    for (int seed = 0; seed < 10; seed++) {
      Block before = random(seed, 4, 80);
      Block after = run("t-count", before, Settings.defaults());
      assertEquivalent(before, after);
      assertTrue(Counts.of(after).cx() <= Counts.of(before).cx());
    }
    Block eleven = elevenParities();
    Block four = run("t-count", eleven, Settings.defaults());
    assertEquivalent(eleven, four);
    assertEquals(4, t(four));
    assertEquals(0, Counts.of(four).cx());
    Block dearer = disjointCczs(2);
    assertSame(dearer, run("t-count,t-count-more,t-count-long", dearer, Settings.defaults()));
    assertEquals(13, t(run("todd{always=true}", dearer, Settings.defaults())));
  }

  @Test
  void failuresOnOtherQubitsDoNotHideAGain() {
    for (int pieces = 165; pieces < 168; pieces++) {
      BlockBuilder out = new BlockBuilder(6 * pieces + 4);
      for (int piece = 0; piece < pieces; piece++) {
        out.inline(disjointCczs(2), IntStream.range(6 * piece, 6 * piece + 6).toArray());
      }
      Block before =
          out.inline(elevenParities(), IntStream.range(6 * pieces, 6 * pieces + 4).toArray())
              .build();
      assertEquals(t(before) - 7, t(run("todd{then=cancel}", before, Settings.defaults())));
    }
  }

  @Test
  void takesUpTo64QubitsTogetherAndReportsMore() {
    for (int count = 21; count <= 22; count++) {
      List<String> skipped = new ArrayList<>();
      PassListener listener =
          new PassListener() {
            @Override
            public void skipped(String whatAndWhy) {
              skipped.add(whatAndWhy);
            }
          };
      Block before = disjointCczs(count);
      Block after = run("todd{effort=600}", before, PassContext.of(T_FIRST).listen(listener));
      assertTrue(t(after) <= 6 * count + (count == 21 ? 1 : 2), "T " + t(after));
      assertEquals(count == 22, !skipped.isEmpty());
    }
  }

  @Test
  void theLevelsPutTGatesFirstWhenAsked() {
    Block before = Blocks.parse(7, "ccz 0 1 2; cx 2 3; ccz 3 4 5; ccz 0 4 6");
    Block after = run("O2", before, T_FIRST.withThreads(1));
    assertEquivalent(before, after);
    assertTrue(t(after) < t(run("toffoli,merge", before, T_FIRST)));
  }

  @Test
  void returnsItsInputWhenToldToStop() {
    Block before = random(0, 5, 120);
    PassContext context = PassContext.of(T_FIRST);
    context.cancel();
    Circuit circuit = Circuit.of(before);
    assertSame(circuit, TCountReduction.search(circuit, context, Mode.THOROUGH, 1 << 20).result());
  }

  /** Returns the CCZs of a product of polynomials modulo x^n + x + 1, with a stray T gate. */
  private static Block multiplier(int n) {
    BlockBuilder out = new BlockBuilder(3 * n).append(Gate.T, 0);
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < n; j++) {
        out.append(Gate.CCZ, i, n + j, 2 * n + (i + j) % n);
        if (i + j >= n) {
          out.append(Gate.CCZ, i, n + j, 2 * n + (i + j) % n + 1);
        }
      }
    }
    return run("fold", out.build(), T_FIRST);
  }

  /** Follows a basis state through a block without Hadamards, and returns its phase in eighths. */
  private static int follow(Block block, boolean[] bits) {
    int eighths = block.globalPhase().eighths();
    for (int op = 0; op < block.size(); op++) {
      int wire = block.wire(op, 0);
      if (block.gate(op) == Gate.CX) {
        bits[block.wire(op, 1)] ^= bits[wire];
      } else if (block.gate(op) == Gate.X) {
        bits[wire] ^= true;
      } else {
        eighths += block.phaseOf(op).eighths() * (bits[wire] ? 1 : 0);
      }
    }
    return eighths % 8;
  }

  @Test
  void rebuildsMultipliersOnBothSidesOf64Qubits() {
    for (int n = 21; n <= 22; n++) {
      Block before = multiplier(n);
      Block after = run("todd{effort=150}", before, T_FIRST);
      assertTrue(2 * t(after) < t(before), t(before) + " became " + t(after));
      Random random = new Random(n);
      for (int trial = 0; trial < 50; trial++) {
        boolean[] expected = new boolean[3 * n];
        for (int wire = 0; wire < expected.length; wire++) {
          expected[wire] = random.nextBoolean();
        }
        boolean[] found = expected.clone();
        assertEquals(follow(before, expected), follow(after, found));
        assertArrayEquals(expected, found);
      }
    }
  }
}
