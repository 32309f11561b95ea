package dev.qpare.passes.synthesis.cliffordt;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.function.Consumer;

/**
 * A linear image of Z[w] in four dimensions, in an LLL-reduced basis, which lists its points near
 * the multiples of a centre. This takes the place of Ross and Selinger's grid operators.
 */
final class Lattice {
  static final MathContext PRECISION = new MathContext(90);

  private static final int RANK = 4;
  private static final int CENTRE = RANK;
  private static final BigDecimal LOVASZ = new BigDecimal("0.9");

  /** Near special angles whole planes of points appear at once, and a sample of them is enough. */
  private static final int MOST_PER_LINE = 8;

  private final Cyclotomic[] basis = new Cyclotomic[RANK];
  // Gram-Schmidt: the squared lengths, and the coefficients of each basis vector and of the centre.
  private final BigDecimal[] lengths = new BigDecimal[RANK];
  private final BigDecimal[][] mu = new BigDecimal[RANK + 1][RANK];

  /** Takes the images of 1, w, w^2 and w^3, and then the centre, and spoils them. */
  Lattice(BigDecimal[][] vectors) {
    for (int j = 0; j < RANK; j++) {
      basis[j] = j == 0 ? Cyclotomic.ONE : basis[j - 1].timesOmega();
      lengths[j] = dot(vectors[j], vectors[j]);
      for (int i = j + 1; i <= CENTRE; i++) {
        mu[i][j] = dot(vectors[i], vectors[j]).divide(lengths[j], PRECISION);
        for (int axis = 0; axis < RANK; axis++) {
          vectors[i][axis] = less(vectors[i][axis], mu[i][j], vectors[j][axis]);
        }
      }
    }
    for (int k = 1; k < RANK; ) {
      shorten(k);
      BigDecimal swapped = lengths[k].add(mu[k][k - 1].pow(2).multiply(lengths[k - 1]), PRECISION);
      if (swapped.compareTo(LOVASZ.multiply(lengths[k - 1])) < 0) {
        swap(k, swapped);
        k = Math.max(1, k - 1);
      } else {
        k++;
      }
    }
  }

  private static BigDecimal dot(BigDecimal[] first, BigDecimal[] second) {
    BigDecimal sum = BigDecimal.ZERO;
    for (int axis = 0; axis < RANK; axis++) {
      sum = sum.add(first[axis].multiply(second[axis]), PRECISION);
    }
    return sum;
  }

  /** Returns a - bc. */
  private static BigDecimal less(BigDecimal a, BigDecimal b, BigDecimal c) {
    return a.subtract(b.multiply(c), PRECISION);
  }

  private void shorten(int k) {
    for (int j = k - 1; j >= 0; j--) {
      BigDecimal times = mu[k][j].setScale(0, RoundingMode.HALF_EVEN);
      if (times.signum() != 0) {
        basis[k] = basis[k].minus(basis[j].times(Cyclotomic.of(times.toBigInteger())));
        mu[k][j] = mu[k][j].subtract(times);
        for (int i = 0; i < j; i++) {
          mu[k][i] = less(mu[k][i], times, mu[j][i]);
        }
      }
    }
  }

  private void swap(int k, BigDecimal newLength) {
    Cyclotomic vector = basis[k];
    basis[k] = basis[k - 1];
    basis[k - 1] = vector;
    BigDecimal old = mu[k][k - 1];
    BigDecimal[] row = mu[k];
    mu[k] = mu[k - 1];
    mu[k - 1] = row;
    BigDecimal ratio = lengths[k - 1].divide(newLength, PRECISION);
    mu[k][k - 1] = old.multiply(ratio, PRECISION);
    lengths[k] = lengths[k].multiply(ratio, PRECISION);
    lengths[k - 1] = newLength;
    for (int i = k + 1; i <= CENTRE; i++) {
      BigDecimal last = mu[i][k];
      mu[i][k] = less(mu[i][k - 1], old, last);
      mu[i][k - 1] = less(last, mu[k][k - 1].negate(), mu[i][k]);
    }
  }

  /** Visits the points within a distance, given as its square, of a multiple of the centre. */
  void forEachNear(BigDecimal multiple, double squaredDistance, Consumer<Cyclotomic> visitor) {
    BigDecimal[] centre = new BigDecimal[RANK];
    for (int j = 0; j < RANK; j++) {
      centre[j] = mu[CENTRE][j].multiply(multiple, PRECISION);
    }
    descend(RANK - 1, centre, squaredDistance, Cyclotomic.of(BigInteger.ZERO), visitor);
  }

  private void descend(
      int level, BigDecimal[] centre, double left, Cyclotomic point, Consumer<Cyclotomic> visitor) {
    if (level < 0) {
      visitor.accept(point);
      return;
    }
    BigDecimal nearest = centre[level].setScale(0, RoundingMode.HALF_EVEN);
    double offset = centre[level].subtract(nearest).doubleValue();
    double length = lengths[level].doubleValue();
    double reach = Math.sqrt(Math.max(0, left) / length);
    long stride = (long) (2 * reach / MOST_PER_LINE) | 1;
    for (long step = (long) Math.ceil(offset - reach);
        (double) step <= offset + reach;
        step += stride) {
      BigDecimal times = nearest.add(BigDecimal.valueOf(step));
      BigDecimal[] moved = new BigDecimal[level];
      for (int j = 0; j < level; j++) {
        moved[j] = less(centre[j], times, mu[level][j]);
      }
      descend(
          level - 1,
          moved,
          left - length * Math.pow((double) step - offset, 2),
          point.plus(basis[level].times(Cyclotomic.of(times.toBigInteger()))),
          visitor);
    }
  }
}
