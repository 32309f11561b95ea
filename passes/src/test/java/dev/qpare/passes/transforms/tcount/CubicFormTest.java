package dev.qpare.passes.transforms.tcount;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.qpare.pass.Budget;
import dev.qpare.pass.PassContext;
import dev.qpare.pass.Settings;
import dev.qpare.passes.algebra.BitVectors;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class CubicFormTest {
  private static Budget budget(long work) {
    return PassContext.of(Settings.defaults()).budget(work);
  }

  private static long[][] signature(long[] parities, int width) {
    return CubicForm.signature(BitVectors.bits(parities), width);
  }

  private static void assertSameForm(long[] cczs, long[] others, int width) {
    assertArrayEquals(
        signature(CubicForm.paritiesOf(cczs), width),
        signature(CubicForm.paritiesOf(others), width));
  }

  /** Returns the schoolbook product of two polynomials with so many coefficients. */
  private static long[] convolution(int length) {
    LongStream.Builder cczs = LongStream.builder();
    for (int i = 0; i < length; i++) {
      for (int j = 0; j < length; j++) {
        cczs.add(1L << i).add(1L << (length + j)).add(1L << (2 * length + i + j));
      }
    }
    return cczs.build().toArray();
  }

  @Test
  void theWalkFindsStrassensSevenProducts() {
    LongStream.Builder product = LongStream.builder();
    for (int index = 0; index < 8; index++) {
      int i = index >> 2;
      int j = index >> 1 & 1;
      int k = index & 1;
      product.add(1L << (2 * i + j)).add(16L << (2 * j + k)).add(256L << (2 * i + k));
    }
    long[] before = product.build().toArray();
    long[] after = FlipGraph.shorten(before, false, new SplittableRandom(0), budget(10_000_000));
    assertSameForm(before, after, 12);
    assertEquals(7, after.length / 3);
  }

  @Test
  void regroupingFindsWhatTheWalkAloneDoesNot() {
    long[] before = convolution(9);
    long[] after =
        RankReduction.reduce(before, 35, false, new SplittableRandom(0), budget(1L << 28));
    assertSameForm(before, after, 35);
    assertTrue(after.length / 3 <= 36, "rank " + after.length / 3);
  }

  @Test
  void everyStepKeepsRandomForms() {
    for (int seed = 0; seed < 40; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      int width = seed % 10 == 0 ? 64 : 4 + seed % 9;
      long[] before =
          random
              .longs(3L * (2 + seed % 12))
              .map(
                  bits ->
                      (bits & bits >>> 1 & (-1L >>> -width)) | (1L << (width - 1 - (bits >>> 62))))
              .toArray();
      assertSameForm(
          before,
          CubicForm.cczsOf(
              CubicForm.monomials(BitVectors.bits(CubicForm.paritiesOf(before)), width)),
          width);
      assertSameForm(before, FlipGraph.shorten(before, false, random, budget(1_000_000)), width);
      assertSameForm(
          before, SliceBasis.regroup(before, width, seed % 3, random, budget(100_000)), width);
      long[] parities = CubicForm.paritiesOf(before);
      assertArrayEquals(
          signature(parities, width),
          signature(
              Todd.reduce(parities, width, new Todd.Manner(8, 2), random, budget(3_000_000)),
              width));
    }
  }

  @Test
  void aFewOtherTGatesDoNotHideTheCczs() {
    long[] parities =
        LongStream.concat(
                LongStream.of(CubicForm.paritiesOf(convolution(7))),
                LongStream.of(1L << 27, 1L << 28))
            .toArray();
    long[] fewer =
        ParityReduction.reduce(parities, 29, true, new SplittableRandom(0), budget(1L << 28));
    assertArrayEquals(signature(parities, 29), signature(fewer, 29));
    assertTrue(fewer.length < 135, "T " + fewer.length);
  }

  @Test
  void refusesParitiesThatDifferByMoreThanAClifford() {
    EighthPolynomial polynomial = new EighthPolynomial(3);
    polynomial.add(BitVectors.bits(0b111), 1);
    assertThrows(
        IllegalArgumentException.class,
        () -> polynomial.withOddParities(List.of(BitVectors.bits(0b011))));
  }

  /** Moves the three places of each CCZ to variables of their own. */
  private static long[] spread(long[] cczs) {
    long[] spread = new long[cczs.length];
    Arrays.setAll(spread, slot -> cczs[slot] << (4 * (slot % 3)));
    return spread;
  }

  @Test
  void registersApartNeverShareAFactor() {
    for (int seed = 0; seed < 40; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      long[] before = random.longs(3 * 14, 1, 16).toArray();
      long[] after = RankReduction.reduce(before, 4, true, random, budget(1_000_000));
      assertSameForm(spread(before), spread(after), 12);
      assertTrue(after.length < before.length);
      long[] parities =
          Cubes.overlapping(after, random).stream()
              .mapToLong(corner -> corner.first() | corner.second() << 4 | corner.third() << 8)
              .toArray();
      assertArrayEquals(
          signature(CubicForm.paritiesOf(spread(before)), 12), signature(parities, 12));
      assertTrue(parities.length <= 6 * (after.length / 3) + 1);
    }
  }
}
