package dev.qpare.passes.transforms.tcount;

import static dev.qpare.passes.algebra.BitVectors.bits;
import static dev.qpare.passes.algebra.BitVectors.sum;

import dev.qpare.pass.Budget;
import dev.qpare.passes.algebra.BitVectors;
import dev.qpare.passes.algebra.GeneralizedInverse;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.LongStream;

/**
 * Regroups CCZs around bilinear forms of low rank. The CCZs that share a factor w are w times a
 * bilinear form, a <em>slice</em>, and cost its rank. Any basis of the slices' span serves as well,
 * with other factors, so the cheapest is wanted: a step that takes a random walk very long.
 *
 * <p>A form of rank r sends a random vector to zero with chance 2^-r, so solving for the forms that
 * do so with a few random vectors soon meets all those of low rank.
 */
final class SliceBasis {
  private static final int MOST_SLICES = 128;

  // What one vector leaves is listed if it has few dimensions, and what two leave if it has some.
  private static final int FEW_DIMENSIONS = 3;
  private static final int SOME_DIMENSIONS = 7;

  /** So many samples share their first vector, which is the dearest. */
  private static final int SAMPLES_PER_BATCH = 4;

  /** A sum of slices, as a set of them and as a matrix, and a hash of the span of its rows. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Form(BitSet slices, long[] rows, int rank, long spanHash) {}

  private final int width;
  private final int place;
  private final SplittableRandom random;
  private final Budget budget;
  private final long[] factors;
  private final long[][] slices;
  private final Map<BitSet, Form> forms = new LinkedHashMap<>();
  private final long salt;

  private SliceBasis(
      Map<Long, long[]> byFactor, int width, int place, SplittableRandom random, Budget budget) {
    this.width = width;
    this.place = place;
    this.random = random;
    this.budget = budget;
    factors = byFactor.keySet().stream().mapToLong(Long::longValue).toArray();
    slices = byFactor.values().toArray(new long[0][]);
    salt = random.nextLong() | 1;
  }

  /** Returns the same form, sliced by the factors in one place; itself if they are too many. */
  static long[] regroup(long[] cczs, int width, int place, SplittableRandom random, Budget budget) {
    Map<Long, long[]> byFactor = new LinkedHashMap<>();
    for (int first = 0; first < cczs.length; first += 3) {
      long[] rows = byFactor.computeIfAbsent(cczs[first + place], factor -> new long[width]);
      for (long rest = cczs[first + (place + 1) % 3]; rest != 0; rest &= rest - 1) {
        rows[Long.numberOfTrailingZeros(rest)] ^= cczs[first + (place + 2) % 3];
      }
    }
    return byFactor.size() > MOST_SLICES
        ? cczs
        : new SliceBasis(byFactor, width, place, random, budget).cheapest();
  }

  private long[] cheapest() {
    for (int slice = 0; slice < slices.length; slice++) {
      note(BitVectors.only(slice));
    }
    // The more slices, the higher the ranks that a basis needs, and the rarer those are.
    for (int idle = 0; idle < 50 + slices.length * slices.length / 2 && !budget.isSpent(); idle++) {
      int known = forms.size();
      sample();
      idle = forms.size() > known ? 0 : idle;
    }
    // Forms with one span stay together, since they can share their products.
    List<Form> sorted = new ArrayList<>(forms.values());
    sorted.sort(Comparator.comparingInt(Form::rank).thenComparingLong(Form::spanHash));
    GeneralizedInverse span = new GeneralizedInverse(new BitSet[0]);
    List<Form> basis = new ArrayList<>();
    for (int i = 0; basis.size() < slices.length; i++) {
      if (!span.spans(sorted.get(i).slices())) {
        span.addRow(sorted.get(i).slices());
        basis.add(sorted.get(i));
      }
    }
    long[] newFactors = new long[slices.length];
    for (int slice = 0; slice < slices.length; slice++) {
      long factor = factors[slice];
      span.solve(BitVectors.only(slice)).stream().forEach(form -> newFactors[form] ^= factor);
    }
    LongStream.Builder cczs = LongStream.builder();
    Set<Long> used = new LinkedHashSet<>();
    for (int form = 0; form < newFactors.length; form++) {
      write(basis.get(form), newFactors[form], used, cczs);
    }
    return cczs.build().toArray();
  }

  /** Narrows the span by random vectors that must go to zero, until few forms are left. */
  private void sample() {
    // The sets of slices that span what is left, as their first and second words.
    long[][] all = new long[2][slices.length];
    for (int slice = 0; slice < slices.length; slice++) {
      all[slice >> 6][slice] = 1L << slice;
    }
    long[][] first = vanishingOn(random.nextLong(), all[0], all[1]);
    for (int i = 0; i < (first[0].length > FEW_DIMENSIONS ? SAMPLES_PER_BATCH : 1); i++) {
      long[][] left = {first[0].clone(), first[1].clone()};
      for (int round = 0;
          round < width && left[0].length > (round == 0 ? FEW_DIMENSIONS : SOME_DIMENSIONS);
          round++) {
        left = vanishingOn(random.nextLong(), left[0], left[1]);
      }
      for (int set = 1; set < 1 << Math.min(left[0].length, SOME_DIMENSIONS); set++) {
        note(BitSet.valueOf(new long[] {sum(left[0], set), sum(left[1], set)}));
      }
      budget.spend(200);
    }
  }

  private long[][] vanishingOn(long vector, long[] lows, long[] highs) {
    long[][] ofSlices = new long[2][Long.SIZE];
    for (int slice = 0; slice < slices.length; slice++) {
      ofSlices[slice >> 6][slice & 63] = sum(slices[slice], vector & (-1L >>> -width));
    }
    long[] images = new long[lows.length];
    Arrays.setAll(images, i -> sum(ofSlices[0], lows[i]) ^ sum(ofSlices[1], highs[i]));
    int count = 0;
    for (int i = 0; i < images.length; i++) {
      if (images[i] == 0) {
        lows[count] = lows[i];
        highs[count++] = highs[i];
        continue;
      }
      int shift = Long.numberOfLeadingZeros(images[i]);
      for (int later = i + 1; later < images.length; later++) {
        long mask = images[later] << shift >> 63;
        images[later] ^= images[i] & mask;
        lows[later] ^= lows[i] & mask;
        highs[later] ^= highs[i] & mask;
      }
    }
    budget.spend(
        (long) slices.length * (width + images.length) + (long) images.length * images.length);
    return new long[][] {Arrays.copyOf(lows, count), Arrays.copyOf(highs, count)};
  }

  private void note(BitSet set) {
    budget.spend(60);
    if (forms.containsKey(set)) {
      return;
    }
    long[] rows = new long[width];
    for (int slice : BitVectors.ones(set)) {
      BitVectors.add(rows, slices[slice]);
    }
    long[] basis = reducedBasis(rows);
    long hash = 0;
    for (long row : basis) {
      hash += Long.rotateLeft(row * salt, 29) * salt;
    }
    // Forms of high rank are met all the time, and seldom help.
    if (2 * basis.length <= width || set.cardinality() == 1) {
      forms.put(set, new Form(set, rows, basis.length, hash));
    }
    budget.spend(500 + (long) width * (slices.length + width));
  }

  /** Returns the one basis of a span in which each lowest bit occurs once. */
  private static long[] reducedBasis(long[] vectors) {
    long[] rows = vectors.clone();
    for (int i = 0; i < rows.length; i++) {
      long pivot = Long.lowestOneBit(rows[i]);
      for (int other = 0; pivot != 0 && other < rows.length; other++) {
        rows[other] ^= other != i && (rows[other] & pivot) != 0 ? rows[i] : 0;
      }
    }
    return Arrays.stream(rows).filter(row -> row != 0).toArray();
  }

  /** Writes as many CCZs as the form's rank, if it can on factors that earlier forms use. */
  private void write(Form form, long factor, Set<Long> used, LongStream.Builder cczs) {
    long[] rowBasis = reducedBasis(form.rows());
    GeneralizedInverse rowSpan =
        new GeneralizedInverse(
            Arrays.stream(rowBasis).mapToObj(BitVectors::bits).toArray(BitSet[]::new));
    Arrays.stream(rowBasis).forEach(used::add);
    GeneralizedInverse chosen = new GeneralizedInverse(new BitSet[0]);
    List<long[]> terms = new ArrayList<>();
    for (long candidate : used) {
      if (rowSpan.spans(bits(candidate)) && !chosen.spans(bits(candidate))) {
        chosen.addRow(bits(candidate));
        long[] term = new long[3];
        term[place] = factor;
        term[(place + 2) % 3] = candidate;
        terms.add(term);
      }
    }
    for (int row = 0; row < width; row++) {
      long variable = 1L << row;
      chosen.solve(bits(form.rows()[row])).stream()
          .forEach(term -> terms.get(term)[(place + 1) % 3] |= variable);
    }
    if (factor != 0) {
      terms.forEach(term -> Arrays.stream(term).forEach(cczs));
    }
  }
}
