package dev.qpare.passes.transforms.toffoli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.qpare.ir.Block;
import dev.qpare.ir.BlockBuilder;
import dev.qpare.ir.Counts;
import dev.qpare.ir.Expansion;
import dev.qpare.ir.Gate;
import dev.qpare.pass.PassContext;
import dev.qpare.pass.Settings;
import dev.qpare.testkit.Blocks;
import dev.qpare.testkit.RandomCircuits;
import dev.qpare.testkit.Simulator;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class ToffoliOptimizerTest {
  private static final ToffoliOptimizer MERGING = new ToffoliOptimizer(9, false, false, false);
  private static final ToffoliOptimizer SIGNS = new ToffoliOptimizer(0, false, false, true);
  private static final ToffoliOptimizer PAIRING = new ToffoliOptimizer(0, false, true, true);
  private static final ToffoliOptimizer EAGER = new ToffoliOptimizer(6, true, true, true);
  private static final ToffoliOptimizer ALL = new ToffoliOptimizer(6, false, true, true);

  private static Counts checked(ToffoliOptimizer optimizer, Block before) {
    Block after = optimizer.optimize(before, PassContext.of(Settings.defaults()));
    Simulator.assertEquivalent(before, after);
    return Counts.of(after);
  }

  /** Returns reversible gates, then any gates, then the reversible ones backwards. */
  private static Block mirrored(int seed) {
    Block compute = RandomCircuits.reversible(seed, 5, 8);
    BlockBuilder out = new BlockBuilder(5).inline(compute, 0, 1, 2, 3, 4);
    out.append(Gate.T, seed % 5).inline(RandomCircuits.anyGates(seed, 5, seed % 3), 0, 1, 2, 3, 4);
    Random random = new Random(seed);
    for (int op = compute.size() - 1; op >= 0; op--) {
      if (random.nextInt(4) == 0) {
        out.append(Gate.X, random.nextInt(5));
      }
      out.copy(compute, op);
    }
    return out.build();
  }

  @Test
  void eachRuleKeepsRandomReversibleCircuitsAndAddsNoT() {
    for (int seed = 0; seed < 150; seed++) {
      Block circuit = RandomCircuits.reversible(seed, 3 + (seed % 3), 24);
      for (ToffoliOptimizer optimizer :
          new ToffoliOptimizer[] {MERGING, SIGNS, PAIRING, EAGER, ALL}) {
        assertTrue(checked(optimizer, circuit).t() <= Counts.of(circuit).t());
      }
    }
  }

  @Test
  void pairsHoldAcrossNegationsAndOtherGates() {
    int saved = 0;
    for (int seed = 0; seed < 200; seed++) {
      saved += checked(PAIRING, mirrored(seed)).cx() < checked(SIGNS, mirrored(seed)).cx() ? 1 : 0;
    }
    assertTrue(saved > 50, "pairs saved CNOTs in " + saved + " circuits");
  }

  @Test
  void hadamardsMayFallAnywhere() {
    for (int seed = 0; seed < 300; seed++) {
      Block reversible = mirrored(seed);
      BlockBuilder out = new BlockBuilder(5);
      Random random = new Random(seed);
      for (int op = 0; op < reversible.size(); op++) {
        out.copy(reversible, op);
        if (random.nextInt(3) == 0) {
          out.append(Gate.H, random.nextInt(5));
        }
      }
      checked(seed % 2 == 0 ? ALL : MERGING, out.addGlobalPhase(reversible.globalPhase()).build());
    }
  }

  @Test
  void toffolisCancelThroughGatesThatCommute() {
    Block circuit = Blocks.parse(4, "ccx 0 1 2; t 0; cx 3 2; h 2; ccz 2 1 0; h 2");
    assertEquals(1, checked(ALL, circuit).cx());
  }

  @Test
  void aLinearSumLeavesNoToffoli() {
    assertEquals(0, checked(ALL, Blocks.parse(3, "ccx 0 1 2; x 1; ccx 0 1 2")).t());
  }

  @Test
  void sharedOperandsAndMajoritiesTakeOneToffoli() {
    assertEquals(7, checked(ALL, Blocks.parse(4, "ccx 0 1 2; ccx 0 1 3")).t());
    assertEquals(7, checked(ALL, Blocks.parse(4, "ccx 0 1 3; cx 0 1; ccx 2 1 3")).t());
    assertEquals(
        7, checked(ALL, Blocks.parse(5, "ccx 0 1 4; ccx 1 2 4; ccx 2 3 4; ccx 3 0 4")).t());
  }

  @Test
  void aComputedBitTakesTwoRelativePhaseToffolis() {
    Counts counts = checked(ALL, Blocks.parse(4, "ccx 0 1 2; ch 2 3; ccx 1 0 2"));
    assertEquals(3 + 1 + 3, counts.cx());
    assertEquals(4 + 2 + 4, counts.t());
  }

  @Test
  void aLadderOnBorrowedQubitsPairsAllButItsTopRung() {
    String half = "ccx 3 5 6; ccx 2 4 5; ccx 0 1 4; ccx 2 4 5";
    assertEquals((2 * 6) + (6 * 3), checked(ALL, Blocks.parse(7, half + "; " + half)).cx());
  }

  @Test
  void circuitsWithoutToffolisComeBackThemselves() {
    Block circuit = RandomCircuits.cliffordT(1, 4, 30);
    assertSame(circuit, ALL.optimize(circuit, PassContext.of(Settings.defaults())));
  }

  private static Block optimized(ToffoliOptimizer optimizer, Block block) {
    return optimizer.optimize(block, PassContext.of(Settings.defaults()));
  }

  @Test
  void gatesOnOtherWiresDoNotCountInTheWindow() {
    for (int seed = 0; seed < 5; seed++) {
      Block alone = RandomCircuits.reversible(seed, 5, 40);
      BlockBuilder crowded = new BlockBuilder(1400);
      for (int op = 0; op < alone.size(); op++) {
        // Wires that are equal modulo 64 must not be confused either.
        crowded.copy(alone, op, new int[] {0, 64, 128, 192, 256});
        for (int wire = 400; wire < 1400; wire++) {
          crowded.append(Gate.S, wire);
        }
      }
      Counts expected = checked(ALL, alone);
      Counts found = Counts.of(optimized(ALL, crowded.build()));
      assertTrue(expected.t() < Counts.of(alone).t());
      assertEquals(expected.t(), found.t());
      assertEquals(expected.cx(), found.cx());
    }
  }

  @Test
  void aToffoliPasses255GatesOnItsOwnWires() {
    for (int between = 255; between <= 256; between++) {
      Block circuit = Blocks.parse(3, "ccx 0 1 2;" + "s 0;".repeat(between) + "ccx 0 1 2");
      assertEquals(between == 255 ? 0 : 14, checked(MERGING, circuit).t());
    }
  }

  @Test
  void keepsLongCircuitsInWhichMergedToffolisMergeAgain() {
    for (int seed = 0; seed < 10; seed++) {
      Random random = new Random(seed);
      BlockBuilder out = new BlockBuilder(7);
      for (int step = 0; step < 200; step++) {
        int control = random.nextInt(5);
        int other = (control + 1 + random.nextInt(4)) % 5;
        out.append(Gate.CCX, control, other, 5 + random.nextInt(2));
        out.append(Gate.CX, other, control).append(Gate.X, random.nextInt(7));
      }
      assertTrue(checked(MERGING, out.build()).t() < 7 * 100);
    }
  }

  @Test
  void leavesALongRunWhenToldToStop() {
    Block circuit = RandomCircuits.reversible(1, 6, 2 * ToffoliMerging.POLL_INTERVAL);
    PassContext context = PassContext.of(Settings.defaults());
    context.cancel();
    assertSame(circuit, ALL.optimize(circuit, context));
    Block expanded = Expansion.toPrimitives(RandomCircuits.reversible(1, 6, 1 << 16));
    assertSame(expanded, ToffoliRecognition.recognize(expanded, context));
  }

  /** Returns a Toffoli on each pair of controls, with CNOTs that keep any two from merging. */
  private static Block grid(int rows, int columns, int targets, String between) {
    StringBuilder text = new StringBuilder();
    for (int row = 0; row < rows; row++) {
      for (int column = 0; column < columns; column++) {
        int target = rows + columns + (row + column) % targets;
        text.append("ccx %d %d %d; t %d;".formatted(row, rows + column, target, target));
      }
      text.append(row == 1 ? between : "");
    }
    return Blocks.parse(rows + columns + targets, text.toString());
  }

  @Test
  void aGridOfControlsSharesItsRotations() {
    for (String between : new String[] {"", "s 0; cx 1 10;", "ccx 0 5 10; t 10;", "h 0; h 0;"}) {
      Block circuit = grid(5, 5, 1, between);
      assertTrue(checked(EAGER, circuit).t() < checked(ALL, circuit).t(), between);
    }
    for (String between :
        new String[] {
          "x 0;", "x 3;", "h 3;", "cx 9 5;", "cx 9 2;", "cx 9 2; x 0;", "cx 0 3; x 1;"
        }) {
      checked(EAGER, grid(4, 5, 1, between));
      checked(EAGER, grid(5, 4, 1, between + "x 6;"));
    }
    Block tooSmall = grid(4, 4, 1, "");
    assertEquals(checked(ALL, tooSmall).t(), checked(EAGER, tooSmall).t());
  }

  @Test
  void aWideGridTakesAboutFourCnotsForEachToffoli() {
    for (int side = 32; side <= 33; side++) {
      long cnots = Counts.of(optimized(ALL, grid(side, side, 3, ""))).cx();
      assertTrue(cnots <= (4L * side + (side == 32 ? 8 : 16)) * side, "CNOTs " + cnots);
    }
  }

  @Test
  void aControlledSwapTakesSevenCnotsWhereverItsQubitsAre() {
    for (int[] wires : new int[][] {{0, 1, 2}, {2, 0, 1}, {1, 2, 0}, {0, 2, 1}}) {
      for (int turned = 0; turned < 3; turned++) {
        Block swap =
            new BlockBuilder(3).append(Gate.H, turned).append(Gate.CSWAP, List.of(), wires).build();
        assertEquals(7, checked(ALL, swap).cx());
      }
    }
  }
}
