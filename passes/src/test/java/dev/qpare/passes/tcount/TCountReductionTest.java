package dev.qpare.passes.tcount;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.qpare.ir.Angle;
import dev.qpare.ir.Block;
import dev.qpare.ir.BlockBuilder;
import dev.qpare.ir.Counts;
import dev.qpare.ir.Expansion;
import dev.qpare.ir.Gate;
import dev.qpare.testkit.Blocks;
import dev.qpare.testkit.Simulator;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;

class TCountReductionTest {
  private static final TCountReduction T_FIRST = new TCountReduction(400, true, () -> false);

  private static Block random(int seed, int wires, int steps) {
    Random random = new Random(seed);
    BlockBuilder out = new BlockBuilder(wires);
    for (int step = 0; step < steps; step++) {
      int wire = random.nextInt(wires);
      out.append(Gate.CX, (wire + 1 + random.nextInt(wires - 1)) % wires, wire);
      out.phase(step % 17 == 0 ? Angle.ofPi(1, 5) : Angle.ofEighths(random.nextInt(8)), wire);
      if (random.nextInt(5) == 0) {
        out.append(Gate.X, wire);
      }
    }
    return out.build();
  }

  @Test
  void keepsRandomCircuitsAndLowersTheirTCount() {
    for (int seed = 0; seed < 40; seed++) {
      Block before = random(seed, 4 + (seed % 4), seed == 3 ? 1200 : 120);
      Block after = T_FIRST.reduce(before);
      Simulator.assertEquivalent(before, after);
      assertTrue(after == before || Counts.of(after).t() < Counts.of(before).t());
    }
  }

  @Test
  void addsNoCnotsUnlessAllowedTo() {
    for (int seed = 0; seed < 40; seed++) {
      Block before = random(seed, 4, 80);
      Block after = new TCountReduction(400, false, () -> false).reduce(before);
      Simulator.assertEquivalent(before, after);
      assertEquals(Counts.of(before).cx(), Counts.of(after).cx());
    }
  }

  @Test
  void twoDisjointCczsTakeThirteenTGates() {
    Block before = Expansion.toPrimitives(Blocks.parse(6, "ccz 0 1 2; ccz 3 4 5"));
    Block after = T_FIRST.reduce(before);
    Simulator.assertEquivalent(before, after);
    assertEquals(13, Counts.of(after).t());
  }

  @Test
  void refusesParitiesThatDifferByMoreThanAClifford() {
    EighthPolynomial polynomial = new EighthPolynomial();
    polynomial.add(0b111, 1);
    assertFalse(polynomial.exchangeOddParities(Set.of(0b011L), 3));
  }

  @Test
  void returnsItsInputWhenToldToStop() {
    Block before = random(0, 5, 120);
    assertSame(before, new TCountReduction(400, true, () -> true).reduce(before));
  }
}
