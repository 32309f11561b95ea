package dev.qpare.passes.synthesis.cliffordt;

import dev.qpare.ir.Gate;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.function.UnaryOperator;

/**
 * Writes a one-qubit Clifford+T operator, up to phase, in Matsumoto and Amano's normal form, which
 * has the fewest T gates. It works on the operator's rotation of the Bloch sphere, where each T
 * gate that is taken off lowers the denominator by sqrt(2).
 */
final class ExactSynthesis {
  /** The rows of a rotation matrix, times sqrt(2)^exponent. */
  private record Rotation(
      List<Cyclotomic> x, List<Cyclotomic> y, List<Cyclotomic> z, int exponent) {
    Rotation reduced() {
      if (exponent == 0 || !isEven(x) || !isEven(y) || !isEven(z)) {
        return this;
      }
      UnaryOperator<Cyclotomic> halve = Cyclotomic::overRootTwo;
      return new Rotation(map(x, halve), map(y, halve), map(z, halve), exponent - 1).reduced();
    }

    /** Returns what is left once the last gate is taken off. */
    Rotation without(Gate last) {
      return switch (last) {
        case H -> new Rotation(z, map(y, Cyclotomic::negate), x, exponent);
        case S -> new Rotation(y, map(x, Cyclotomic::negate), z, exponent);
        case X -> new Rotation(x, map(y, Cyclotomic::negate), map(z, Cyclotomic::negate), exponent);
        default ->
            new Rotation(
                    zip(y, x, Cyclotomic::plus),
                    zip(y, x, Cyclotomic::minus),
                    map(z, Cyclotomic.ROOT_TWO::times),
                    exponent + 1)
                .reduced();
      };
    }

    boolean isIdentity() {
      return x.get(0).equals(Cyclotomic.ONE) && z.get(2).equals(Cyclotomic.ONE);
    }
  }

  private ExactSynthesis() {}

  /** Returns the gates, in the order of time, of [[u, v], [t, w]] / sqrt(2)^k. */
  static List<Gate> gatesOf(Cyclotomic u, Cyclotomic v, Cyclotomic t, Cyclotomic w, int k) {
    // The top and bottom of the first column of what the operator makes of X, Y and Z.
    Cyclotomic uv = u.times(v.adjoint());
    Cyclotomic tv = t.times(v.adjoint());
    Cyclotomic wu = w.times(u.adjoint());
    List<Cyclotomic> tops =
        List.of(
            uv.plus(uv.adjoint()),
            Cyclotomic.I.times(uv.adjoint().minus(uv)),
            u.squaredLength().minus(v.squaredLength()));
    List<Cyclotomic> bottoms =
        List.of(
            tv.plus(wu),
            Cyclotomic.I.times(wu.minus(tv)),
            t.times(u.adjoint()).minus(w.times(v.adjoint())));
    Rotation rest =
        new Rotation(
                map(bottoms, entry -> entry.plus(entry.adjoint())),
                map(bottoms, entry -> Cyclotomic.I.times(entry.adjoint().minus(entry))),
                map(tops, entry -> entry.plus(entry)),
                2 * k + 2)
            .reduced();
    List<Gate> backwards = new ArrayList<>();
    for (int left = rest.exponent(); left > 0; left--) {
      List<Gate> syllable =
          isEven(rest.z())
              ? List.of(Gate.T)
              : isEven(rest.x()) ? List.of(Gate.H, Gate.T) : List.of(Gate.S, Gate.H, Gate.T);
      for (Gate gate : syllable) {
        rest = rest.without(gate);
      }
      backwards.addAll(syllable);
    }
    if (rest.exponent() != 0) {
      throw new IllegalArgumentException("the operator is not unitary");
    }
    backwards.addAll(cliffordBackwards(rest));
    Collections.reverse(backwards);
    return backwards;
  }

  /** Searches the 24 Cliffords breadth first. */
  private static List<Gate> cliffordBackwards(Rotation clifford) {
    record Path(Rotation rest, List<Gate> gates) {}
    Deque<Path> paths = new ArrayDeque<>(List.of(new Path(clifford, List.of())));
    while (!paths.getFirst().rest().isIdentity()) {
      Path path = paths.remove();
      for (Gate gate : List.of(Gate.S, Gate.H, Gate.X)) {
        List<Gate> longer = new ArrayList<>(path.gates());
        longer.add(gate);
        paths.add(new Path(path.rest().without(gate), longer));
      }
    }
    return paths.getFirst().gates();
  }

  private static boolean isEven(List<Cyclotomic> row) {
    return row.stream().allMatch(Cyclotomic::hasFactorRootTwo);
  }

  private static List<Cyclotomic> map(List<Cyclotomic> row, UnaryOperator<Cyclotomic> function) {
    return zip(row, row, (entry, same) -> function.apply(entry));
  }

  private static List<Cyclotomic> zip(
      List<Cyclotomic> first, List<Cyclotomic> second, BinaryOperator<Cyclotomic> function) {
    Cyclotomic[] row = new Cyclotomic[3];
    Arrays.setAll(row, i -> function.apply(first.get(i), second.get(i)));
    return List.of(row);
  }
}
