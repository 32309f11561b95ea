package dev.qpare.passes.checker.gadgets;

import dev.qpare.ir.Angle;
import dev.qpare.ir.Block;
import dev.qpare.ir.Reset;
import dev.qpare.ir.internal.Probe;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A {@link Probe}, its measurement, correction and reset, which for either outcome come to nearly
 * one phase gate. Its outcomes need not be equally likely, so it is multiplied out.
 *
 * @param operations all of those
 * @param error the distance of the worse outcome's operator from the gate, up to a factor
 */
record Heralded(List<Integer> operations, int wire, Angle angle, double error) {
  private static final double ROUNDING_PER_GATE = 1e-16;
  // A gadget that is further from any phase gate is better followed as it stands.
  private static final double FURTHEST = 0.1;

  /** Takes a measurement whose correction is the next operation, and returns null if it is none. */
  static @Nullable Heralded at(Block block, int measurement, BitSet zero) {
    int branch = measurement + 1;
    int reset = block.use(block.result(measurement, 0));
    if (block.arity(branch) != 1
        || reset == Block.NONE
        || !(block.instruction(reset) instanceof Reset)) {
      return null;
    }
    Probe probe = Probe.endingAt(block, measurement, zero);
    if (probe == null || probe.partner() != block.wire(branch, 0)) {
      return null;
    }
    int lastMeeting =
        probe.gates().stream().filter(op -> block.arity(op) == 2).reduce(Block.NONE, Math::max);
    Block correction = block.instruction(branch).regions().get(0);
    double[][] success = probe.operator(0);
    double[][] failure = probe.operator(1, correction);
    if (failure == null || block.definition(block.operand(branch, 0)) != lastMeeting) {
      return null;
    }
    double radians =
        Math.atan2(success[1][3], success[1][2]) - Math.atan2(success[0][1], success[0][0]);
    double rounding = ROUNDING_PER_GATE * (probe.gates().size() + correction.size());
    double error =
        Math.max(
            distance(success, probe.chance(0), radians, rounding),
            distance(failure, probe.chance(1), radians, rounding));
    List<Integer> operations = new ArrayList<>(probe.gates());
    operations.addAll(List.of(measurement, branch, reset));
    return error <= FURTHEST
        ? new Heralded(operations, probe.partner(), Angle.ofRadians(radians), error)
        : null;
  }

  /** Bounds the norm of operator / sqrt(chance) - gate, at the best phase. */
  private static double distance(double[][] operator, double chance, double radians, double noise) {
    double[] first = operator[0];
    double[] second = turned(operator[1], -radians);
    double phase = Math.atan2(first[1] + second[3], first[0] + second[2]);
    double length = Math.sqrt(chance);
    double[] u = turned(first, -phase);
    double[] v = turned(second, -phase);
    u[0] -= length;
    v[2] -= length;
    // The greater eigenvalue of the two columns' Gram matrix.
    double uu = Arrays.stream(u).map(x -> x * x).sum();
    double vv = Arrays.stream(v).map(x -> x * x).sum();
    double overlap =
        Math.hypot(
            u[0] * v[0] + u[1] * v[1] + u[2] * v[2] + u[3] * v[3],
            u[0] * v[1] - u[1] * v[0] + u[2] * v[3] - u[3] * v[2]);
    return (Math.sqrt((uu + vv) / 2 + Math.hypot((uu - vv) / 2, overlap)) + noise) / length;
  }

  private static double[] turned(double[] column, double radians) {
    double cos = Math.cos(radians);
    double sin = Math.sin(radians);
    return new double[] {
      cos * column[0] - sin * column[1], sin * column[0] + cos * column[1],
      cos * column[2] - sin * column[3], sin * column[2] + cos * column[3]
    };
  }
}
