package dev.qpare.passes.tcount;

import static dev.qpare.passes.tcount.Words.bits;
import static dev.qpare.passes.tcount.Words.sum;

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
  private static final int MOST_ENUMERATED_DIMENSIONS = 3;

  /** A sum of slices, as a set of them and as a matrix, and a hash of the span of its rows. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Form(long slices, long[] rows, int rank, long spanHash) {}

  private final int width;
  private final int place;
  private final SplittableRandom random;
  private final Effort effort;
  private final long[] factors;
  private final long[][] slices;
  private final Map<Long, Form> forms = new LinkedHashMap<>();
  private final long salt;

  private SliceBasis(
      Map<Long, long[]> byFactor, int width, int place, SplittableRandom random, Effort effort) {
    this.width = width;
    this.place = place;
    this.random = random;
    this.effort = effort;
    factors = byFactor.keySet().stream().mapToLong(Long::longValue).toArray();
    slices = byFactor.values().toArray(new long[0][]);
    salt = random.nextLong() | 1;
  }

  /** Returns the same form, sliced by the factors in one place; itself if there are over 64. */
  static long[] regroup(long[] cczs, int width, int place, SplittableRandom random, Effort effort) {
    Map<Long, long[]> byFactor = new LinkedHashMap<>();
    for (int first = 0; first < cczs.length; first += 3) {
      long[] rows = byFactor.computeIfAbsent(cczs[first + place], factor -> new long[width]);
      for (long rest = cczs[first + (place + 1) % 3]; rest != 0; rest &= rest - 1) {
        rows[Long.numberOfTrailingZeros(rest)] ^= cczs[first + (place + 2) % 3];
      }
    }
    return byFactor.size() > Long.SIZE
        ? cczs
        : new SliceBasis(byFactor, width, place, random, effort).cheapest();
  }

  private long[] cheapest() {
    for (int slice = 0; slice < slices.length; slice++) {
      note(1L << slice);
    }
    while (!effort.isSpent()) {
      sample();
    }
    // Forms with one span stay together, since they can share their products.
    List<Form> sorted = new ArrayList<>(forms.values());
    sorted.sort(Comparator.comparingInt(Form::rank).thenComparingLong(Form::spanHash));
    GeneralizedInverse span = new GeneralizedInverse(new BitSet[0]);
    List<Form> basis = new ArrayList<>();
    for (int i = 0; basis.size() < slices.length; i++) {
      if (!span.spans(bits(sorted.get(i).slices()))) {
        span.addRow(bits(sorted.get(i).slices()));
        basis.add(sorted.get(i));
      }
    }
    long[] newFactors = new long[slices.length];
    for (int slice = 0; slice < slices.length; slice++) {
      long factor = factors[slice];
      span.solve(bits(1L << slice)).stream().forEach(form -> newFactors[form] ^= factor);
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
    long[] left = new long[slices.length];
    Arrays.setAll(left, slice -> 1L << slice);
    for (int round = 0; left.length > MOST_ENUMERATED_DIMENSIONS && round < width; round++) {
      left = vanishingOn(random.nextLong(), left);
    }
    for (int set = 1; set < 1 << Math.min(left.length, MOST_ENUMERATED_DIMENSIONS); set++) {
      note(sum(left, set));
    }
    effort.spend(100);
  }

  private long[] vanishingOn(long vector, long[] sums) {
    long[] ofSlices = new long[slices.length];
    Arrays.setAll(ofSlices, slice -> sum(slices[slice], vector & (-1L >>> -width)));
    long[] images = new long[sums.length];
    Arrays.setAll(images, i -> sum(ofSlices, sums[i]));
    int count = 0;
    for (int i = 0; i < sums.length; i++) {
      long pivot = Long.lowestOneBit(images[i]);
      for (int later = i + 1; later < sums.length; later++) {
        if ((images[later] & pivot) != 0) {
          images[later] ^= images[i];
          sums[later] ^= sums[i];
        }
      }
      if (pivot == 0) {
        sums[count++] = sums[i];
      }
    }
    effort.spend(2L * slices.length * (width + sums.length));
    return Arrays.copyOf(sums, count);
  }

  private void note(long set) {
    if (forms.containsKey(set)) {
      return;
    }
    long[] rows = new long[width];
    for (long rest = set; rest != 0; rest &= rest - 1) {
      Words.add(rows, slices[Long.numberOfTrailingZeros(rest)]);
    }
    long[] basis = reducedBasis(rows);
    long hash = 0;
    for (long row : basis) {
      hash += Long.rotateLeft(row * salt, 29) * salt;
    }
    forms.put(set, new Form(set, rows, basis.length, hash));
    effort.spend(500 + (long) width * (slices.length + width));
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
            Arrays.stream(rowBasis).mapToObj(Words::bits).toArray(BitSet[]::new));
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
