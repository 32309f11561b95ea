package dev.qpare.passes.algebra;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.qpare.ir.Angle;
import dev.qpare.ir.Block;
import dev.qpare.ir.BlockBuilder;
import dev.qpare.ir.Counts;
import dev.qpare.ir.Gate;
import dev.qpare.ir.internal.OneQubitUnitary;
import dev.qpare.testkit.Blocks;
import dev.qpare.testkit.RandomCircuits;
import dev.qpare.testkit.Simulator;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

class AlgebraTest {
  @Test
  void eliminationFindsRanksSolutionsAndZeroSumsPastOneWord() {
    Random random = new Random(1);
    BitSet[] rows = Arrays.copyOf(BitMatrices.identity(90), 100);
    Arrays.setAll(rows, row -> row < 90 ? rows[row] : new BitSet());
    for (int step = 0; step < 2000; step++) {
      int from = random.nextInt(100);
      rows[(from + 1 + random.nextInt(99)) % 100].xor(rows[from]);
    }
    GeneralizedInverse inverse = new GeneralizedInverse(rows);
    assertEquals(90, inverse.rank());
    assertEquals(10, new GeneralizedInverse(inverse.zeroSums()).rank());
    for (BitSet zeroSum : inverse.zeroSums()) {
      assertTrue(sumOf(rows, zeroSum).isEmpty());
    }
    for (BitSet unit : BitMatrices.identity(90)) {
      assertEquals(unit, sumOf(rows, inverse.solve(unit)));
    }
    BitSet outside = BitMatrices.identity(91)[90];
    assertFalse(inverse.spans(outside));
    assertThrows(IllegalArgumentException.class, () -> inverse.solve(outside));
  }

  private static BitSet sumOf(BitSet[] rows, BitSet chosen) {
    return chosen.stream().mapToObj(row -> rows[row]).reduce(new BitSet(), BitMatrices::sum);
  }

  @Test
  void aMatrixIsInvertedAndTransposed() {
    BitSet[] ladder = BitMatrices.of(new long[] {0b001, 0b011, 0b111});
    assertArrayEquals(new long[] {1, 3, 6}, BitMatrices.words(BitMatrices.inverse(ladder)));
    assertArrayEquals(new long[] {7, 6, 4}, BitMatrices.words(BitMatrices.transpose(ladder, 3)));
  }

  @Test
  void aParityIsKnownAgainOnAnotherWire() {
    ParityTracker wires = new ParityTracker(3, ParityTracker.FINGERPRINT_WORDS, 1);
    ParityTable table = new ParityTable();
    for (int round = 0; round < 1000; round++) {
      wires.renew(0);
      wires.renew(1);
      wires.reset(2);
      wires.flip(0);
      wires.add(0, 2);
      wires.add(1, 2);
      assertEquals(-1, table.get(wires.high(2), wires.low(2)));
      assertEquals(round, table.firstOr(wires.high(2), wires.low(2), round));
      assertNotEquals(wires.vector(1), wires.vector(2));
      wires.add(0, 1);
      assertEquals(round, table.firstOr(wires.high(1), wires.low(1), 5000));
      assertTrue(wires.isNegated(1));
      wires.add(1, 2);
      assertTrue(wires.isConstant(2) && !wires.isNegated(2));
    }
  }

  @Test
  void aWordEqualsItsOneQubitCliffordWithThePhase() {
    Random random = new Random(1);
    for (int trial = 0; trial < 300; trial++) {
      BlockBuilder letters = new BlockBuilder(1);
      int element = 0;
      for (int k = 0; k < trial % 17; k++) {
        Gate letter = OneQubitCliffords.LETTERS.get(random.nextInt(6));
        letters.append(letter, 0);
        element = OneQubitCliffords.times(OneQubitCliffords.of(letter), element);
      }
      BlockBuilder word = new BlockBuilder(1);
      OneQubitCliffords.write(element, word, 0);
      assertTrue(word.size() <= 3);
      Simulator.assertEquivalent(letters.build(), word.build());
      assertEquals(0, OneQubitCliffords.times(element, OneQubitCliffords.inverse(element)));
    }
  }

  @Test
  void theRotationFormFollowedByItsFrameIsTheBlock() {
    for (int seed = 0; seed < 60; seed++) {
      int width = 1 + seed % 5;
      Block block = RandomCircuits.cliffordT(seed, width, 40);
      RotationForm form = RotationForm.of(block);
      for (int op = 0, row = 0; op < block.size(); op++) {
        if (PauliRows.isRotation(block, op)) {
          assertIs(form.rows(), row++, block.wire(op, 0), Pauli.Z);
        } else {
          form.rows().apply(block, op, false, 0);
        }
      }
      for (int wire = 0; wire < width; wire++) {
        assertIs(form.rows(), form.xRow(wire), wire, Pauli.X);
        assertIs(form.rows(), form.zRow(wire), wire, Pauli.Z);
      }
    }
  }

  private static void assertIs(PauliRows rows, int row, int wire, int pauli) {
    assertArrayEquals(new int[] {wire}, rows.support(row));
    assertEquals(pauli, rows.on(row, wire));
    assertFalse(rows.isNegative(row));
  }

  @Test
  void threeRoundsOfSAndHAreAnEighthOfATurnInAnyFrame() {
    Block rounds = Blocks.parse(1, "s 0; h 0; s 0; h 0; s 0; h 0");
    for (int seed = 0; seed < 200; seed++) {
      Block frame = RandomCircuits.cliffordT(seed, 6, 120);
      int[] wires = new Random(seed).ints(0, 150).distinct().limit(6).toArray();
      Block plain = new BlockBuilder(150).inline(frame, wires).build();
      Block longer = new BlockBuilder(150).inline(frame, wires).inline(rounds, wires[0]).build();
      assertEquals(Angle.ofEighths(1), CliffordPhase.between(longer, plain));
    }
  }

  @Test
  void eulerAnglesGiveTheUnitaryBack() {
    for (int seed = 0; seed < 100; seed++) {
      Block run = RandomCircuits.rotations(seed, 1, seed % 9);
      EulerAngles euler = EulerAngles.of(OneQubitUnitary.of(run));
      List<Angle> angles =
          List.of(euler.theta(), euler.phi(), euler.lambda()).stream()
              .map(EulerAngles::rounded)
              .toList();
      Simulator.assertEquivalent(
          run,
          new BlockBuilder(1)
              .append(Gate.U3, angles, 0)
              .addGlobalPhase(EulerAngles.rounded(euler.phase()))
              .build());
    }
  }

  @Test
  void kakTakesTheFewestCnots() {
    Map.of(
            "cx 0 1; t 0; cx 0 1", 0,
            "cx 0 1; s 1; cx 0 1", 1,
            "cx 0 1; t 1; cx 0 1", 2,
            "cx 0 1; cx 1 0; cx 0 1; cx 1 0", 2,
            "cx 0 1; cx 1 0; cx 0 1", 3)
        .forEach(
            (text, cnots) -> {
              Block block = Blocks.parse(2, text);
              Simulator.assertEquivalent(block, Kak.synthesize(block));
              assertEquals((long) cnots, Counts.of(Kak.synthesize(block)).cx(), text);
            });
  }
}
