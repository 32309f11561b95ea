package dev.qpare.passes.synthesis.cliffordt;

import dev.qpare.ir.Angle;
import dev.qpare.ir.Block;
import dev.qpare.ir.BlockBuilder;
import dev.qpare.ir.Gate;
import dev.qpare.passes.synthesis.cliffordt.CliffordTApproximation.Result;
import dev.qpare.passes.synthesis.cliffordt.EpsilonRegion.Candidate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Approximates one {@code rz}. Up to phase, an operator's determinant is 1 or w: both are tried.
 */
final class GridSynth {
  private static final int MOST_EXPONENT = 200;
  private static final int MOST_TRIED = 100;

  /** An entry of an operator whose determinant is w if {@code odd}. */
  record Entry(Candidate candidate, boolean odd) {
    /** Returns by how much the operator's T count lies above the least for its denominator. */
    int surplus() {
      boolean smaller = candidate.u().squaredLength().hasFactorRootTwo();
      return odd ? (smaller ? 0 : 2) : 1;
    }
  }

  private GridSynth() {}

  /** Returns a block on one wire within {@code epsilon} of rz(radians), global phase included. */
  static Result approximate(double radians, double epsilon) {
    EpsilonRegion even = new EpsilonRegion(-radians / 2, epsilon);
    EpsilonRegion odd = new EpsilonRegion(-radians / 2 + Math.PI / 8, epsilon);
    for (int k = 0; k <= MOST_EXPONENT; k++) {
      List<Entry> entries = entries(even, odd, k);
      entries.sort(
          Comparator.comparingInt(Entry::surplus)
              .thenComparingDouble(entry -> entry.candidate().error()));
      for (Entry entry : entries.subList(0, Math.min(MOST_TRIED, entries.size()))) {
        List<Gate> gates = gatesOf(entry, k);
        if (gates != null) {
          return new Result(inPhase(gates, radians), entry.candidate().error());
        }
      }
    }
    throw new IllegalStateException("no approximation of rz(" + radians + ") within " + epsilon);
  }

  static List<Entry> entries(EpsilonRegion even, EpsilonRegion odd, int k) {
    List<Entry> entries = new ArrayList<>();
    even.candidates(k).forEach(candidate -> entries.add(new Entry(candidate, false)));
    odd.candidates(k).forEach(candidate -> entries.add(new Entry(candidate, true)));
    return entries;
  }

  /** Returns a word with this top left entry, or null if none is found. */
  static @Nullable List<Gate> gatesOf(Entry entry, int k) {
    Cyclotomic t = NormEquation.solve(entry.candidate().rest());
    // Conjugating by T keeps the error, and may save two T gates.
    return t == null
        ? null
        : Collections.min(
            List.of(gatesOf(entry, t, k), gatesOf(entry, t.timesOmega(), k)),
            Comparator.comparingInt(word -> Collections.frequency(word, Gate.T)));
  }

  private static List<Gate> gatesOf(Entry entry, Cyclotomic t, int k) {
    Cyclotomic u = entry.candidate().u();
    Cyclotomic determinant = entry.odd() ? Cyclotomic.OMEGA : Cyclotomic.ONE;
    return ExactSynthesis.gatesOf(
        u, t.adjoint().negate().times(determinant), t, u.adjoint().times(determinant), k);
  }

  /** Gives the gates the multiple of pi/8 as their phase that brings them to the rotation. */
  private static Block inPhase(List<Gate> gates, double radians) {
    BlockBuilder out = new BlockBuilder(1, gates.size());
    // What the gates make of the zero state: the real and imaginary parts of both amplitudes.
    double[] state = {1, 0, 0, 0};
    int sixteenths = 0;
    for (Gate gate : gates) {
      out.append(gate, 0);
      state = applied(gate, state);
      sixteenths += gate == Gate.T ? 1 : gate == Gate.S ? 2 : 4;
    }
    // The determinant gives the phase up to a half turn, which the first amplitude settles.
    double rest = Math.atan2(state[1], state[0]) + radians / 2 - sixteenths * Math.PI / 8;
    return out.addGlobalPhase(Angle.ofPi(-sixteenths + (Math.cos(rest) < 0 ? 8 : 0), 8)).build();
  }

  static double[] applied(Gate gate, double[] s) {
    double half = Math.sqrt(0.5);
    return switch (gate) {
      case H ->
          new double[] {
            half * (s[0] + s[2]), half * (s[1] + s[3]), half * (s[0] - s[2]), half * (s[1] - s[3])
          };
      case X -> new double[] {s[2], s[3], s[0], s[1]};
      case S -> new double[] {s[0], s[1], -s[3], s[2]};
      default -> new double[] {s[0], s[1], half * (s[2] - s[3]), half * (s[2] + s[3])};
    };
  }
}
