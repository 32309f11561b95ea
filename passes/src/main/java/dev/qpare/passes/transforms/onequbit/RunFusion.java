package dev.qpare.passes.transforms.onequbit;

import dev.qpare.ir.Angle;
import dev.qpare.ir.Block;
import dev.qpare.ir.BlockBuilder;
import dev.qpare.ir.Counts;
import dev.qpare.ir.Expansion;
import dev.qpare.ir.Gate;
import dev.qpare.ir.internal.OneQubitUnitary;
import dev.qpare.passes.algebra.EulerAngles;
import dev.qpare.passes.algebra.OneQubitCliffords;
import dev.qpare.passes.algebra.Pauli;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Finds a short form of a run of one-qubit gates, with no more non-Clifford rotations. */
final class RunFusion {
  // By Pauli, from 1 on.
  private static final List<Gate> ROTATIONS = List.of(Gate.RX, Gate.RZ, Gate.RY);

  // Other tools take an angle this near to a Clifford for one, and their count must not rise
  // either.
  private static final double LOOSE_TOLERANCE = 1e-7;

  private static final double ROUNDING_PER_FACTOR = 1e-15;

  private final double tolerance;

  RunFusion(double tolerance) {
    this.tolerance = tolerance;
  }

  /** Returns a shorter block that equals a one-wire block of table gates, or that block. */
  Block shortest(Block run) {
    Block primitives = Expansion.toPrimitives(run);
    Block best = shorter(run, alongAxes(primitives));
    OneQubitUnitary product = best.size() > 1 && tolerance > 0 ? OneQubitUnitary.of(run) : null;
    if (product == null) {
      return best;
    }
    Block fused = fused(primitives, EulerAngles.of(product));
    return fused.size() < best.size() && isWithinTolerance(fused, product, run.size())
        ? fused
        : best;
  }

  /** Euler angles are rounded by a fixed amount, which may be more than the settings allow. */
  private boolean isWithinTolerance(Block fused, OneQubitUnitary exact, int factors) {
    if (tolerance >= EulerAngles.ROUNDING) {
      return true;
    }
    OneQubitUnitary near = Objects.requireNonNull(OneQubitUnitary.of(fused));
    OneQubitUnitary error =
        exact.then(new OneQubitUnitary(0, near.w(), -near.x(), -near.y(), -near.z()));
    double angle =
        2 * Math.sqrt(error.x() * error.x() + error.y() * error.y() + error.z() * error.z());
    return angle <= tolerance + ROUNDING_PER_FACTOR * factors;
  }

  private static Block shorter(Block best, Block candidate) {
    return candidate.size() < best.size() ? candidate : best;
  }

  /** Moves the Cliffords to the end, which leaves rx, ry and rz with the exact angles. */
  private Block alongAxes(Block primitives) {
    BlockBuilder out = new BlockBuilder(1).addGlobalPhase(primitives.globalPhase());
    int clifford = 0;
    for (int op = 0; op < primitives.size(); op++) {
      Gate gate = Objects.requireNonNull(primitives.gate(op));
      if (OneQubitCliffords.of(gate) >= 0) {
        clifford = OneQubitCliffords.times(OneQubitCliffords.of(gate), clifford);
      } else {
        Angle angle = primitives.phaseOf(op);
        int axis = OneQubitCliffords.pull(clifford, Pauli.Z);
        out.append(
            ROTATIONS.get((axis & ~Pauli.MINUS) - 1),
            List.of((axis & Pauli.MINUS) != 0 ? angle.negate() : angle),
            0);
        out.addGlobalPhase(angle.half());
      }
    }
    OneQubitCliffords.write(clifford, out, 0);
    return out.build();
  }

  /**
   * Returns the run as one gate, if that has fewer rotations or is made of the same ones. The same
   * number of new angles would only lose exactness.
   */
  private Block fused(Block primitives, EulerAngles euler) {
    List<Angle> own = new ArrayList<>();
    for (int op = 0; op < primitives.size(); op++) {
      Gate gate = Objects.requireNonNull(primitives.gate(op));
      if (OneQubitCliffords.of(gate) < 0) {
        own.add(primitives.phaseOf(op));
      }
    }
    List<Angle> angles = new ArrayList<>();
    boolean allOwn = true;
    for (double radians : new double[] {euler.theta(), euler.phi(), euler.lambda()}) {
      Angle angle = exactForm(radians, own);
      allOwn &= angle != null;
      angles.add(angle == null ? Angle.ofRadians(radians).snapped(EulerAngles.ROUNDING) : angle);
    }
    Block gate = asOneGate(angles, Angle.ofRadians(euler.phase()).snapped(EulerAngles.ROUNDING));
    long saved = Counts.of(primitives).nonClifford() - Counts.of(gate).nonClifford();
    boolean gains = saved > 0 || (saved == 0 && allOwn);
    return gains && looseCount(angles) <= looseCount(own) ? gate : primitives;
  }

  /** Returns the angle as Clifford, or as one of the run's own, either way, plus a Clifford. */
  private static @Nullable Angle exactForm(double radians, List<Angle> own) {
    if (offClifford(radians) < EulerAngles.ROUNDING) {
      return nearestClifford(radians);
    }
    for (Angle angle : own) {
      for (Angle signed : List.of(angle, angle.negate())) {
        double rest = radians - (signed.piMultiple().doubleValue() * Math.PI + signed.remainder());
        if (offClifford(rest) < EulerAngles.ROUNDING) {
          return signed.plus(nearestClifford(rest));
        }
      }
    }
    return null;
  }

  private static Block asOneGate(List<Angle> euler, Angle phase) {
    BlockBuilder out = new BlockBuilder(1).addGlobalPhase(phase);
    Angle theta = euler.get(0);
    int phi = euler.get(1).eighths();
    int lambda = euler.get(2).eighths();
    if (theta.isWholeTurns() && lambda == 0) {
      out.phase(euler.get(1), 0);
    } else if (phi >= 0 && phi % 2 == 0 && lambda >= 0 && (phi + lambda) % 8 == 0) {
      Angle signed = phi == 0 || phi == 6 ? theta : theta.negate();
      out.append(phi % 4 == 0 ? Gate.RY : Gate.RX, List.of(signed), 0);
    } else {
      out.append(Gate.U3, euler, 0);
    }
    return out.build();
  }

  private static int looseCount(List<Angle> angles) {
    int count = 0;
    for (Angle angle : angles) {
      count += offClifford(angle.radians()) < LOOSE_TOLERANCE ? 0 : 1;
    }
    return count;
  }

  private static double offClifford(double radians) {
    return Math.abs(Math.IEEEremainder(radians, Math.PI / 2));
  }

  private static Angle nearestClifford(double radians) {
    return Angle.ofEighths(2 * Math.round(radians / (Math.PI / 2)));
  }
}
