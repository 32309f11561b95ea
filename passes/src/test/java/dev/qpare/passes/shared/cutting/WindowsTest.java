package dev.qpare.passes.shared.cutting;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.qpare.ir.Angle;
import dev.qpare.ir.Block;
import dev.qpare.ir.BlockBuilder;
import dev.qpare.ir.Counts;
import dev.qpare.ir.Expansion;
import dev.qpare.ir.Gate;
import dev.qpare.testkit.Blocks;
import dev.qpare.testkit.RandomCircuits;
import dev.qpare.testkit.Simulator;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class WindowsTest {
  @Test
  void windowsKeepTheirLimitsAndTheMeaning() {
    for (int seed = 0; seed < 100; seed++) {
      Block block = RandomCircuits.rotations(seed, 7, 120);
      int mostWires = 2 + seed % 6;
      int mostCnots = 1 + seed % 13;
      Block result =
          Windows.rewrite(
              block,
              mostWires,
              mostCnots,
              op -> block.gate(op) == Gate.CX,
              (window, wires) -> {
                assertTrue(wires.length <= mostWires && Counts.of(window).cx() <= mostCnots);
                return new BlockBuilder(wires.length)
                    .inline(window, IntStream.range(0, wires.length).toArray())
                    .build();
              });
      assertEquals(block.size(), result.size());
      Simulator.assertEquivalent(block, result);
    }
  }

  @Test
  void eachConnectedPieceIsOneWindow() {
    Block block = Blocks.parse(7, "h 0; cx 1 3; cx 4 5; h 2; cx 2 4; cx 3 1; cx 0 5");
    List<String> pieces = new ArrayList<>();
    Block result =
        Windows.rewritePieces(
            block,
            (piece, wires) -> {
              pieces.add(Arrays.toString(wires) + piece.size());
              return piece;
            });
    assertEquals(List.of("[0, 2, 4, 5]5", "[1, 3]2"), pieces);
    assertSame(block, result);
  }

  @Test
  void unrelatedGatesDoNotMoveTheCuts() {
    Block alone = RandomCircuits.cliffordT(1, 10, 300);
    Block other = RandomCircuits.cliffordT(2, 10, 300);
    int[] shifted = IntStream.range(10, 20).toArray();
    BlockBuilder both = new BlockBuilder(20);
    for (int op = 0; op < 300; op++) {
      both.copy(other, op, shifted).copy(alone, op);
    }
    assertEquals(windowsOnTheFirstTenWires(alone), windowsOnTheFirstTenWires(both.build()));
  }

  private static List<String> windowsOnTheFirstTenWires(Block block) {
    List<String> windows = new ArrayList<>();
    Windows.rewrite(
        block,
        6,
        20,
        op -> true,
        (window, wires) -> {
          if (wires[0] < 10) {
            windows.add(window.toString());
          }
          return window;
        });
    return windows;
  }

  @Test
  void rangesAreEvenAndOnlyAsManyAsTheLimitNeeds() {
    Block block = RandomCircuits.rotations(1, 4, 90).withGlobalPhase(Angle.ofRadians(0.3));
    for (int most : new int[] {block.size(), block.size() - 1}) {
      List<Integer> sizes = new ArrayList<>();
      Block result =
          Windows.rewriteInRanges(
              block,
              most,
              (range, wires) -> {
                sizes.add(range.size());
                assertEquals(Angle.ZERO, range.globalPhase());
                // Only the last changes, so those before it are copied late.
                return sizes.size() == 1 && most < block.size()
                    ? range
                    : Expansion.toPrimitives(range);
              });
      int half = block.size() / 2;
      assertEquals(
          most == block.size() ? List.of(most) : List.of(half, block.size() - half), sizes);
      Simulator.assertEquivalent(block, result);
    }
  }
}
