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
import java.util.Random;
import org.junit.jupiter.api.Test;

class ToffoliRecognitionTest {
  private static Block checked(Block before) {
    Block after = ToffoliRecognition.recognize(before, PassContext.of(Settings.defaults()));
    Simulator.assertEquivalent(before, after);
    return after;
  }

  private static int cczCount(Block block) {
    int count = 0;
    for (int op = 0; op < block.size(); op++) {
      count += block.gate(op) == Gate.CCZ ? 1 : 0;
    }
    return count;
  }

  @Test
  void findsEveryToffoliOfAnExpandedReversibleCircuit() {
    for (int seed = 0; seed < 100; seed++) {
      Block expanded = Expansion.toPrimitives(RandomCircuits.reversible(seed, 5, 20));
      assertEquals(Counts.of(expanded).t(), 7L * cczCount(checked(expanded)));
    }
  }

  @Test
  void findsTheExpansionOfTDepthThreeWrittenWithRz() {
    String gates =
        "rz(pi/4) 0; t 1; t 2; cx 1 0; cx 2 1; cx 0 2; rz(-pi/4) 1; cx 0 1; tdg 0; tdg 1; t 2;"
            + " cx 2 1; cx 0 2; cx 1 0";
    Block found = checked(Blocks.parse(3, gates));
    assertEquals(1, cczCount(found));
    assertEquals(1, found.size());
  }

  @Test
  void keepsDamagedExpansionsEqual() {
    int found = 0;
    for (int seed = 0; seed < 300; seed++) {
      Block expanded = Expansion.toPrimitives(RandomCircuits.reversible(seed, 4, 12));
      BlockBuilder damaged = new BlockBuilder(4);
      Random random = new Random(seed);
      for (int op = 0; op < expanded.size(); op++) {
        if (random.nextInt(20) > 0) {
          damaged.copy(expanded, op);
        }
        if (random.nextInt(10) == 0) {
          damaged.append(random.nextBoolean() ? Gate.X : Gate.S, random.nextInt(4));
        }
      }
      found += cczCount(checked(damaged.build()));
    }
    assertTrue(found > 100, "found " + found);
  }

  @Test
  void leavesARelativePhaseToffoli() {
    Block expanded = Expansion.toPrimitives(Blocks.parse(3, "rccx 0 1 2"));
    assertSame(
        expanded, ToffoliRecognition.recognize(expanded, PassContext.of(Settings.defaults())));
  }
}
