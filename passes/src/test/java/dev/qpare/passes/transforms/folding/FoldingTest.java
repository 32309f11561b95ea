package dev.qpare.passes.transforms.folding;

import static dev.qpare.testkit.Blocks.parse;
import static dev.qpare.testkit.Simulator.assertEquivalent;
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
import dev.qpare.ir.Instruction;
import dev.qpare.ir.IrVerifier;
import dev.qpare.ir.Measure;
import dev.qpare.ir.Reset;
import dev.qpare.testkit.Blocks;
import dev.qpare.testkit.RandomCircuits;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class FoldingTest {
  private static Block fold(Block block) {
    return PhaseFolding.fold(block, new BitSet(), Angle.DEFAULT_TOLERANCE, 1);
  }

  private static List<Block> samples(int seed) {
    Block any = RandomCircuits.anyGates(seed, 5, 20);
    return List.of(
        RandomCircuits.cliffordT(seed, 2 + seed % 3, 60),
        RandomCircuits.rotations(seed, 3, 40),
        RandomCircuits.reversible(seed, 4, 40),
        Expansion.toPrimitives(RandomCircuits.dynamic(seed, 3, 20)),
        any,
        Expansion.toPrimitives(any),
        fewKinds(seed));
  }

  /** Draws on few kinds of gate, so that the rules meet each other often. */
  private static Block fewKinds(int seed) {
    Random random = new Random(seed);
    String[] kinds = {
      "h 0", "h 0", "s 0", "sdg 0", "x 0", "x 1", "z 0", "cx 1 0", "cx 0 1", "p(0.3) 0", "p(-0.3) 0"
    };
    List<String> gates = new ArrayList<>();
    for (int i = 0; i < 300; i++) {
      gates.add(kinds[random.nextInt(kinds.length)]);
    }
    return parse(2, String.join("; ", gates));
  }

  private static void assertNoDearer(Block before, Block after) {
    IrVerifier.verify(Circuit.of(after));
    assertTrue(Counts.of(after).cx() <= Counts.of(before).cx());
    assertTrue(Counts.of(after).nonClifford() <= Counts.of(before).nonClifford());
    assertTrue(Counts.of(after).gates() <= Counts.of(before).gates());
  }

  @Test
  void cancellingKeepsTheMeaningAndRaisesNoCount() {
    for (int seed = 0; seed < 80; seed++) {
      for (Block block : samples(seed)) {
        Block result = Cancellation.cancel(block);
        assertEquivalent(block, result);
        assertNoDearer(block, result);
      }
    }
  }

  @Test
  void foldingKeepsTheMeaningAndRaisesNoCount() {
    for (int seed = 0; seed < 80; seed++) {
      BitSet zero = BitSet.valueOf(new long[] {seed % 4});
      for (Block block : samples(seed)) {
        Block result = PhaseFolding.fold(block, zero, Angle.DEFAULT_TOLERANCE, seed);
        assertEquivalent(block, result, zero);
        assertNoDearer(block, result);
      }
    }
  }

  private static void assertCancelsTo(String expected, String text) {
    Block block = parse(4, text);
    Block result = Cancellation.cancel(block);
    assertEquivalent(block, result);
    assertEquals(expected, result.toString());
  }

  @Test
  void pairsCancelThroughCommutingGates() {
    assertCancelsTo("t 0; cx 2 1", "cx 0 1; t 0; cx 2 1; cx 0 1");
    assertCancelsTo("cx 0 3", "ccx 0 1 2; cx 0 3; ccx 1 0 2");
    assertCancelsTo("ccx 0 1 2; ccx 0 2 1", "ccx 0 1 2; ccx 0 2 1");
    assertCancelsTo("", "crz(0.3) 0 1; crz(-0.3) 0 1; cz 0 1; cz 1 0");
  }

  @Test
  void notsMeetAcrossPhasesAndControls() {
    assertCancelsTo("tdg 0; gphase pi/4", "x 0; t 0; x 0");
    assertCancelsTo("x 1", "x 0; cx 0 1; x 0; cx 0 1");
  }

  @Test
  void hadamardsAreReduced() {
    assertCancelsTo("sdg 0; h 0; sdg 0; gphase pi/4", "h 0; s 0; h 0");
    assertCancelsTo("sdg 1; cx 0 1; s 1", "h 1; s 1; cx 0 1; sdg 1; h 1");
    assertCancelsTo("x 0", "h 0; z 0; h 0");
  }

  @Test
  void foldsOneParityOnDifferentWires() {
    Block block = parse(2, "cx 0 1; t 1; cx 0 1; cx 1 0; t 0");
    assertEquals("cx 0 1; s 1; cx 0 1; cx 1 0", fold(block).toString());
  }

  @Test
  void foldsAcrossALoweredCz() {
    assertEquals("s 1; h 1; cx 0 1; h 1", fold(parse(2, "t 1; h 1; cx 0 1; h 1; t 1")).toString());
  }

  @Test
  void mergesSymbolsAndSnapsSums() {
    BlockBuilder out = new BlockBuilder(2);
    out.phase(Angle.ofSymbol("a"), 0).phase(Angle.ofSymbol("b"), 0);
    out.phase(Angle.ofRadians(0.3), 1).phase(Angle.ofRadians(Math.PI / 4 - 0.3 + 1e-14), 1);
    assertEquals("p[a+b] 0; t 1", fold(out.build()).toString());
  }

  private static Block around(Instruction instruction) {
    return new BlockBuilder(1)
        .append(Gate.T, 0)
        .append(instruction, List.of(), 0)
        .append(Gate.T, 0)
        .build();
  }

  @Test
  void crossesAMeasurementButNoBarrierOrReset() {
    assertEquals(0, Counts.of(fold(around(new Measure("c[0]")))).t());
    assertEquals(1, Counts.of(fold(around(new Reset()))).t());
    Block barred = around(new Barrier());
    assertSame(barred, fold(barred));
  }

  @Test
  void leavesTheRestOfALongBlockWhenToldToStop() {
    Block block = Blocks.parse(1, "t 0;".repeat(70_000));
    Block partly = PhaseFolding.fold(block, new BitSet(), 0, 1, () -> true);
    assertEquivalent(block, partly);
    assertTrue(partly.size() > 1000 && partly.size() < 10_000, "size " + partly.size());
    assertEquals(0, PhaseFolding.fold(block, new BitSet(), 0, 1, () -> false).size());
  }
}
