package dev.qpare.passes.synthesis.cliffordt;

import static dev.qpare.passes.synthesis.cliffordt.Lattice.PRECISION;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;

/**
 * The top left entries u / sqrt(2)^k of the Clifford+T operators within a distance of a Z rotation.
 * They lie in a thin segment of the unit disk, and their twins anywhere in it. Where only an
 * entry's argument matters, the segment gives way to the outer part of a thin sector.
 */
final class EpsilonRegion {
  private static final BigDecimal TWO = BigDecimal.valueOf(2);
  private static final BigDecimal ROOT_TWO = TWO.sqrt(PRECISION);
  private static final BigDecimal ROOT_HALF = ROOT_TWO.divide(TWO, PRECISION);

  /**
   * An entry.
   *
   * @param rest what the entry below it must have for its squared length, 2^k - |u|^2
   * @param error the distance of the operator from the rotation
   */
  record Candidate(Cyclotomic u, Cyclotomic rest, double error) {}

  private final double epsilon;
  private final double depth;
  private final boolean sector;
  // By power of w, its part along the direction.
  private final BigDecimal[] along = new BigDecimal[4];
  private final BigDecimal[] across = new BigDecimal[4];
  private final Lattice lattice;

  /** Takes the argument of the rotation's top left entry. */
  EpsilonRegion(double direction, double epsilon) {
    this(direction, epsilon, epsilon * epsilon / 2, false);
  }

  /** Returns the entries of at least some length that would be near enough if it were 1. */
  static EpsilonRegion sector(double direction, double epsilon, double shortest) {
    return new EpsilonRegion(direction, epsilon, 1 - shortest, true);
  }

  private EpsilonRegion(double direction, double epsilon, double depth, boolean sector) {
    this.epsilon = epsilon;
    this.depth = depth;
    this.sector = sector;
    // The direction need be no better than a double, but its length must be 1 to many digits.
    BigDecimal cos = new BigDecimal(StrictMath.cos(direction));
    BigDecimal sin = new BigDecimal(StrictMath.sin(direction));
    BigDecimal shrink = inverseRootNearOne(cos.pow(2).add(sin.pow(2), PRECISION));
    cos = cos.multiply(shrink, PRECISION);
    sin = sin.multiply(shrink, PRECISION);
    // Stretched, the segment fits a unit disk, so that both conditions fit a ball of radius
    // sqrt(2).
    BigDecimal halfDepth = new BigDecimal(depth / 2);
    BigDecimal alongScale = new BigDecimal(Math.sqrt(2) / depth);
    BigDecimal acrossScale = new BigDecimal(Math.sqrt(0.5) / epsilon);
    BigDecimal[] real = {BigDecimal.ONE, ROOT_HALF, BigDecimal.ZERO, ROOT_HALF.negate()};
    BigDecimal[] imaginary = {BigDecimal.ZERO, ROOT_HALF, BigDecimal.ONE, ROOT_HALF};
    BigDecimal[][] vectors = new BigDecimal[5][];
    for (int power = 0; power < 4; power++) {
      along[power] = cos.multiply(real[power]).add(sin.multiply(imaginary[power]), PRECISION);
      across[power] = cos.multiply(imaginary[power]).subtract(sin.multiply(real[power]), PRECISION);
      vectors[power] =
          new BigDecimal[] {
            along[power].multiply(alongScale, PRECISION),
            across[power].multiply(acrossScale, PRECISION),
            power % 2 == 0 ? real[power] : real[power].negate(),
            power % 2 == 0 ? imaginary[power] : imaginary[power].negate()
          };
    }
    BigDecimal middle = BigDecimal.ONE.subtract(halfDepth).multiply(alongScale, PRECISION);
    vectors[4] = new BigDecimal[] {middle, BigDecimal.ZERO, BigDecimal.ZERO, BigDecimal.ZERO};
    lattice = new Lattice(vectors);
  }

  /** Takes three of Newton's steps from 1, which make 120 digits of 15. */
  private static BigDecimal inverseRootNearOne(BigDecimal x) {
    BigDecimal root = BigDecimal.ONE;
    for (int step = 0; step < 3; step++) {
      BigDecimal twice = root.multiply(BigDecimal.valueOf(3).subtract(x.multiply(root.pow(2))));
      root = twice.divide(TWO, PRECISION);
    }
    return root;
  }

  /** Returns the entries whose least denominator is sqrt(2)^k. */
  List<Candidate> candidates(int k) {
    BigDecimal scale = TWO.pow(k / 2).multiply(k % 2 == 0 ? BigDecimal.ONE : ROOT_TWO);
    Cyclotomic whole = Cyclotomic.of(BigInteger.ONE.shiftLeft(k));
    List<Candidate> found = new ArrayList<>();
    lattice.forEachNear(
        scale,
        Math.scalb(2.0, k),
        u -> {
          Cyclotomic rest = whole.minus(u.squaredLength());
          if ((k == 0 || !u.hasFactorRootTwo()) && rest.isDoublyPositive()) {
            double error = sector ? turn(u, scale) : distance(u, scale);
            if (error <= epsilon) {
              found.add(new Candidate(u, rest, error));
            }
          }
        });
    return found;
  }

  /** Two operators of determinant 1 are sqrt(2 - 2 Re(z* u)) apart, if one is diagonal. */
  private double distance(Cyclotomic u, BigDecimal scale) {
    BigDecimal shortfall = scale.subtract(part(u, along));
    return Math.sqrt(Math.max(0, 2 * shortfall.doubleValue() / scale.doubleValue()));
  }

  /** Returns the angle between an entry and the direction, or infinity if it is too short. */
  private double turn(Cyclotomic u, BigDecimal scale) {
    double length = part(u, along).doubleValue();
    return length < (1 - depth) * scale.doubleValue()
        ? Double.POSITIVE_INFINITY
        : Math.abs(Math.atan2(part(u, across).doubleValue(), length));
  }

  private static BigDecimal part(Cyclotomic u, BigDecimal[] ofPowers) {
    BigDecimal sum = BigDecimal.ZERO;
    List<BigInteger> parts = List.of(u.a(), u.b(), u.c(), u.d());
    for (int power = 0; power < 4; power++) {
      sum = sum.add(ofPowers[power].multiply(new BigDecimal(parts.get(power))));
    }
    return sum;
  }
}
