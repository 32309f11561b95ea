package dev.qpare.grammar.qasm;

import dev.qpare.ir.Angle;
import dev.qpare.ir.Block;
import dev.qpare.ir.Counts;
import dev.qpare.ir.Expansion;
import dev.qpare.ir.Gate;
import dev.qpare.ir.Matrix;
import dev.qpare.ir.Rational;
import dev.qpare.ir.evaluation.RuntimeGates;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A definition that is a gate of the table, up to a phase that is linear in its angles.
 *
 * @param gate the gate
 * @param phase the definition's phase over the gate's, in terms of {@link #parameters}
 */
record StandardForm(Gate gate, Angle phase) {
  private static final int SIMPLE_BITS = 8;
  private static final int LONGEST = 2000;
  private static final double ROUNDING = 1e-12;
  private static final double STEP = 0.125;
  private static final double[][] SAMPLES = {
    {0.7310, 1.9173, -2.3591, 0.4127},
    {-5.0719, 0.2813, 3.7793, -1.1419},
    {9.3137, -7.4561, 0.9049, 6.5323}
  };

  /** Returns the symbols that a definition's body must be built for. */
  static List<Angle> parameters(Gate gate) {
    return IntStream.range(0, gate.angleCount()).mapToObj(RuntimeGates::parameter).toList();
  }

  /**
   * Returns the form of a body, if it is the gate. Samples decide that only where the body's angles
   * are simple linear forms, so no other body is recognised.
   */
  static @Nullable StandardForm of(Block generic, Gate gate) {
    if (Counts.of(generic).cx() > LONGEST) {
      return null;
    }
    Block body = Expansion.toPrimitives(generic);
    if (body.size() > LONGEST || !isSimple(body, gate)) {
      return null;
    }
    double origin = phaseOver(body, gate, new double[4]);
    Angle phase = Angle.ofPi(Math.round(16 * origin / Math.PI), 16).reduced();
    for (int i = 0; i < gate.angleCount(); i++) {
      double[] moved = new double[4];
      moved[i] = STEP;
      double slope = Math.IEEEremainder(phaseOver(body, gate, moved) - origin, 2 * Math.PI) / STEP;
      phase = phase.plus(parameters(gate).get(i).times(Rational.of(Math.round(8 * slope), 8)));
    }
    for (double[] sample : SAMPLES) {
      double miss = phaseOver(body, gate, sample) - phase.radians(bindings(sample));
      if (!(Math.abs(Math.IEEEremainder(miss, 2 * Math.PI)) < ROUNDING)) {
        return null;
      }
    }
    return new StandardForm(gate, phase);
  }

  boolean isExact() {
    return phase.isWholeTurns();
  }

  Angle phase(List<Angle> arguments) {
    Angle sum = Angle.ofPi(phase.piMultiple());
    for (int i = 0; i < arguments.size(); i++) {
      Rational factor = phase.symbols().getOrDefault("<" + i + ">", Rational.ZERO);
      sum = sum.plus(arguments.get(i).times(factor));
    }
    return sum;
  }

  private static boolean isSimple(Block body, Gate gate) {
    boolean simple = isSimple(body.globalPhase(), gate);
    for (int op = 0; op < body.size(); op++) {
      simple &= body.gate(op) != null && body.angles(op).stream().allMatch(a -> isSimple(a, gate));
    }
    return simple;
  }

  private static boolean isSimple(Angle angle, Gate gate) {
    return angle.remainder() == 0
        && isSimple(angle.piMultiple())
        && angle.symbols().values().stream().allMatch(StandardForm::isSimple)
        && angle.symbols().keySet().stream()
            .map(Angle::ofSymbol)
            .allMatch(parameters(gate)::contains);
  }

  private static boolean isSimple(Rational number) {
    return number.numerator().bitLength() <= SIMPLE_BITS
        && number.denominator().bitLength() <= SIMPLE_BITS;
  }

  private static Map<String, Double> bindings(double[] values) {
    return Map.of("<0>", values[0], "<1>", values[1], "<2>", values[2], "<3>", values[3]);
  }

  /** Returns the phase of a body in primitives over the gate, or NaN if they differ by more. */
  private static double phaseOver(Block body, Gate gate, double[] values) {
    Matrix expected = gate.matrix(Arrays.copyOf(values, gate.angleCount()));
    double phase = Double.NaN;
    for (int column = 0; column < expected.size(); column++) {
      double[][] state = run(body, column, bindings(values));
      if (column == 0) {
        double real = 0;
        double imaginary = 0;
        for (int row = 0; row < state.length; row++) {
          real +=
              expected.real(row, 0) * state[row][0] + expected.imaginary(row, 0) * state[row][1];
          imaginary +=
              expected.real(row, 0) * state[row][1] - expected.imaginary(row, 0) * state[row][0];
        }
        phase = Math.atan2(imaginary, real);
      }
      for (int row = 0; row < state.length; row++) {
        double[] entry = turned(state[row], -phase);
        if (Math.hypot(
                entry[0] - expected.real(row, column), entry[1] - expected.imaginary(row, column))
            > ROUNDING) {
          return Double.NaN;
        }
      }
    }
    return phase + body.globalPhase().radians(bindings(values));
  }

  private static double[][] run(Block body, int start, Map<String, Double> bindings) {
    double[][] state = new double[1 << body.wireCount()][2];
    state[start][0] = 1;
    for (int op = 0; op < body.size(); op++) {
      Gate gate = body.gate(op);
      int target = 1 << body.wire(op, body.arity(op) - 1);
      int ones = target | (1 << body.wire(op, 0));
      for (int row = 0; row < state.length; row++) {
        if ((row & ones) != ones) {
          continue;
        }
        double[] low = state[row ^ target];
        double[] high = state[row];
        if (gate == Gate.H) {
          double half = Math.sqrt(0.5);
          state[row ^ target] = new double[] {half * (low[0] + high[0]), half * (low[1] + high[1])};
          state[row] = new double[] {half * (low[0] - high[0]), half * (low[1] - high[1])};
        } else if (gate == Gate.X || gate == Gate.CX) {
          state[row ^ target] = high;
          state[row] = low;
        } else {
          state[row] = turned(high, body.phaseOf(op).radians(bindings));
        }
      }
    }
    return state;
  }

  private static double[] turned(double[] value, double radians) {
    double cos = Math.cos(radians);
    double sin = Math.sin(radians);
    return new double[] {value[0] * cos - value[1] * sin, value[0] * sin + value[1] * cos};
  }
}
