package dev.qpare.passes.checker.gadgets;

import dev.qpare.ir.Angle;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.LongStream;

/** The phase gates of one circuit less those of another, each on the sum that its wire held. */
final class Phases {
  private static final double NOISE = 1e-13;

  /** The identity x + y + z = (x xor y xor z) + 2 carry, where the carry is their majority. */
  private record Adder(Sum carry, Sum x, Sum y, Sum z) {}

  private final Map<Sum, Angle> angles = new HashMap<>();
  private final Set<Sum> onWires = new HashSet<>();
  private final List<Adder> adders = new ArrayList<>();
  private double rounding;

  /** Takes a function of the wires at one point of a circuit. */
  void add(Sum value, Angle angle) {
    onWires.add(value.withoutConstant());
    merge(value, angle);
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

  /** Notes a value that is {@code left * right + rest}, and so the majority of three others. */
  void noteCarry(Sum carry, Sum left, Sum right, Sum rest) {
    adders.add(new Adder(carry, left.plus(rest), right.plus(rest), rest));
  }

  /** Returns the distance that the phases leave between the circuits, or infinity. */
  double distance() {
    double direct = termByTerm();
    for (int i = adders.size() - 1; i >= 0; i--) {
      Adder adder = adders.get(i);
      Angle angle = angles.get(adder.carry().withoutConstant());
      if (angle != null && fromSign(angle) > NOISE) {
        angles.remove(adder.carry().withoutConstant());
        Angle half = (adder.carry().isNegated() ? angle.negate() : angle).half();
        List.of(adder.x(), adder.y(), adder.z()).forEach(bit -> merge(bit, half));
        merge(adder.x().plus(adder.y()).plus(adder.z()), half.negate());
      }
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
