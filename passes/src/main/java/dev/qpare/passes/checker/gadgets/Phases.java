package dev.qpare.passes.checker.gadgets;

import dev.qpare.ir.Angle;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.LongStream;

/** The phase gates of one circuit less those of another, each on the sum that its wire held. */
final class Phases {
  private static final double NOISE = 1e-13;

  /** The identity x + y + z = sum + 2 carry, where the carry is their majority. */
  private record Adder(Sum carry, Sum x, Sum y, Sum z) {
    Sum sum() {
      return x.plus(y).plus(z);
    }
  }

  private record Weighted(Adder adder, Angle angle) {}

  private final Map<Sum, Angle> angles = new HashMap<>();
  private final Set<Sum> onWires = new HashSet<>();
  // The adders since the last rotation, latest first, and those whose sums were rotated.
  private final Deque<Adder> recent = new ArrayDeque<>();
  private final List<Weighted> identities = new ArrayList<>();
  private double rounding;

  /** Takes a function of the wires at one point of a circuit. */
  void add(Sum value, Angle angle) {
    onWires.add(value.withoutConstant());
    merge(value, angle);
    if (angle.eighths() < 0) {
      Set<Sum> rotated = new HashSet<>(Set.of(value));
      for (Adder adder : recent) {
        if (rotated.contains(adder.sum())) {
          rotated.addAll(List.of(adder.x(), adder.y(), adder.z()));
          identities.add(new Weighted(adder, angle));
        }
      }
      recent.clear();
    }
  }

  private void merge(Sum value, Angle angle) {
    if (value.last() != 0) {
      angles.merge(value.withoutConstant(), value.isNegated() ? angle.negate() : angle, this::sum);
    }
  }

  private Angle sum(Angle first, Angle second) {
    Angle sum = first.plus(second).reduced();
    boolean rounded = first.remainder() != 0 && second.remainder() != 0 && sum.remainder() != 0;
    rounding += rounded ? Math.ulp(sum.remainder()) : 0;
    return sum;
  }

  /** Notes a product, which is the carry of its two factors. */
  void noteProduct(Sum product, Sum left, Sum right) {
    recent.push(new Adder(product, left, right, Sum.ZERO));
  }

  /** Notes that a value was added to the last product, which makes it the carry of three. */
  void noteAddition(Sum added) {
    Adder half = recent.poll();
    if (half != null) {
      recent.push(
          new Adder(half.carry().plus(added), half.x().plus(added), half.y().plus(added), added));
    }
  }

  /** Returns the distance that the phases leave between the circuits, or infinity. */
  double distance() {
    double direct = termByTerm();
    // Any multiple of an identity may be added. These take a rotation off a sum, onto its terms.
    for (Weighted identity : identities) {
      Adder adder = identity.adder();
      Angle angle = identity.angle();
      List.of(adder.x(), adder.y(), adder.z()).forEach(bit -> merge(bit, angle));
      merge(adder.sum(), angle.negate());
      merge(adder.carry(), angle.plus(angle).negate());
    }
    return Math.min(direct, termByTerm());
  }

  /** Returns how far an angle is from a multiple of pi. */
  private static double fromSign(Angle angle) {
    if (angle.isSymbolic() || angle.eighths() % 4 == 0) {
      return angle.isSymbolic() ? Double.POSITIVE_INFINITY : 0;
    }
    return Math.abs(Math.IEEEremainder(angle.radians(), Math.PI)) + 4 * Math.ulp(angle.radians());
  }

  /** There may be signs that cancel, and small turns that each could be a gate in its circuit. */
  private double termByTerm() {
    LongStream.Builder signs = LongStream.builder();
    double distance = rounding;
    for (Map.Entry<Sum, Angle> term : angles.entrySet()) {
      double rest = fromSign(term.getValue());
      if (Double.isInfinite(rest) || (rest > NOISE && !onWires.contains(term.getKey()))) {
        return Double.POSITIVE_INFINITY;
      }
      if (Math.cos(term.getValue().radians()) < 0) {
        Arrays.stream(term.getKey().terms).forEach(signs);
      }
      distance += rest / 2;
    }
    return Sum.of(signs.build().toArray()).last() == 0 ? distance : Double.POSITIVE_INFINITY;
  }
}
