package dev.qpare.passes.transforms.twoqubit;

import dev.qpare.ir.Angle;
import dev.qpare.ir.Block;
import dev.qpare.ir.BlockBuilder;
import dev.qpare.ir.Gate;
import dev.qpare.passes.algebra.Bits;
import dev.qpare.passes.algebra.Unitary;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * CNOTs on a few wires, with every rotation between them that adds freedom. The angles are fitted
 * to a unitary by the method of Levenberg and Marquardt.
 */
final class Template {
  // No more than rounding leaves in any long product on three wires.
  private static final double TOLERANCE = 1e-13;
  private static final int MOST_STEPS = 200;
  // A fit has stalled if so many steps leave this share of its distance.
  private static final int STEPS_PER_LOOK = 20;
  private static final double STALLED = 0.85;
  private static final double LEAST_DAMPING = 1e-10;

  /** A CNOT, or with one wire a rotation about Z or X. */
  private record Slot(int wire, int target, boolean aboutX) {
    boolean isCnot() {
      return wire != target;
    }
  }

  private final List<Slot> slots = new ArrayList<>();
  private final int wireCount;
  private final int angleCount;
  private int steps;

  /** Takes each CNOT as the set of its two wires. */
  Template(int wireCount, int[] pairs) {
    this.wireCount = wireCount;
    for (int wire = 0; wire < wireCount; wire++) {
      rotations(wire, false);
      slots.add(new Slot(wire, wire, false));
    }
    for (int pair : pairs) {
      slots.add(new Slot(Bits.lowest(pair), Bits.highest(pair), false));
      rotations(Bits.lowest(pair), true);
      rotations(Bits.highest(pair), false);
    }
    angleCount = anglesFor(wireCount, pairs.length);
  }

  static int anglesFor(int wireCount, int cnots) {
    return 3 * wireCount + 4 * cnots;
  }

  /** Returns the fewest CNOTs whose template has the angles of a general unitary: 14, 61, ... */
  static int enoughCnots(int wireCount) {
    return ((1 << (2 * wireCount)) - 3 * wireCount + 2) / 4;
  }

  private void rotations(int wire, boolean firstAboutX) {
    slots.add(new Slot(wire, wire, firstAboutX));
    slots.add(new Slot(wire, wire, !firstAboutX));
  }

  /** Returns the steps that all fits have taken. */
  int steps() {
    return steps;
  }

  /** Returns gates with this matrix, phase included, or null if a fit from random angles stalls. */
  @Nullable Block fit(Unitary goal, SplittableRandom random) {
    double[] angles = random.doubles(angleCount, -Math.PI, Math.PI).toArray();
    double[][] slopes = new double[angleCount][goal.real.length];
    Unitary error = errorAt(angles, goal, slopes);
    double damping = 1;
    double lastLook = Double.MAX_VALUE;
    for (int step = 0;
        step < MOST_STEPS && error.distanceFromIdentity() > tolerance(goal);
        step++) {
      double distance = error.distanceFromIdentity();
      if (step % STEPS_PER_LOOK == 0) {
        if (distance > STALLED * lastLook) {
          return null;
        }
        lastLook = distance;
      }
      steps++;
      double[] moved = leastSquares(slopes, error, damping);
      for (int k = 0; k < angleCount; k++) {
        moved[k] = Math.IEEEremainder(moved[k] + angles[k], 2 * Math.PI);
      }
      if (errorAt(moved, goal, null).distanceFromIdentity() < distance) {
        angles = moved;
        error = errorAt(angles, goal, slopes);
        damping = Math.max(LEAST_DAMPING, damping / 3);
      } else {
        damping *= 4;
      }
    }
    return written(angles, goal);
  }

  /** Rounding grows with the entries of the matrix. */
  private static double tolerance(Unitary goal) {
    return TOLERANCE * goal.real.length / 64;
  }

  /** Checks the gates themselves against the goal. */
  private @Nullable Block written(double[] angles, Unitary goal) {
    BlockBuilder out = new BlockBuilder(wireCount);
    int k = 0;
    for (Slot slot : slots) {
      if (slot.isCnot()) {
        out.append(Gate.CX, slot.wire(), slot.target());
      } else if (slot.aboutX()) {
        out.append(Gate.H, slot.wire());
        out.phase(Angle.ofRadians(angles[k++]), slot.wire()).append(Gate.H, slot.wire());
      } else {
        out.phase(Angle.ofRadians(angles[k++]), slot.wire());
      }
    }
    Block gates = out.build();
    Unitary error = goal.adjointTimes(Unitary.of(gates));
    Angle phase = Angle.ofRadians(-error.removePhase());
    return error.distanceFromIdentity() <= 2 * tolerance(goal)
        ? gates.withGlobalPhase(gates.globalPhase().plus(phase))
        : null;
  }

  /** Returns the goal's adjoint times the template, and can find how each angle turns that. */
  private Unitary errorAt(double[] angles, Unitary goal, double @Nullable [][] slopes) {
    Unitary product = new Unitary(wireCount);
    int k = 0;
    for (Slot slot : slots) {
      if (slot.isCnot()) {
        product.cnot(slot.wire(), slot.target());
        continue;
      }
      if (slot.aboutX()) {
        product.hadamard(slot.wire());
      }
      if (slopes != null) {
        findGenerator(product, slot.wire(), slopes[k]);
      }
      product.phase(slot.wire(), angles[k++]);
      if (slot.aboutX()) {
        product.hadamard(slot.wire());
      }
    }
    Unitary error = goal.adjointTimes(product);
    error.removePhase();
    return error;
  }

  /**
   * Finds -Z/2 on a wire as seen from before the gates so far. A Hermitian matrix is kept as the
   * sum of its real and imaginary parts, which loses nothing and keeps inner products.
   */
  private static void findGenerator(Unitary before, int wire, double[] generator) {
    int size = before.size;
    Arrays.fill(generator, 0);
    // That is the projector on the rows where the wire is 1, less a half.
    for (int row = size << wire; row < generator.length; row = (row + size) | (size << wire)) {
      for (int i = 0; i < size; i++) {
        double plus = before.real[row + i] + before.imaginary[row + i];
        double minus = before.real[row + i] - before.imaginary[row + i];
        for (int j = 0; j < size; j++) {
          generator[i * size + j] +=
              minus * before.real[row + j] + plus * before.imaginary[row + j];
        }
      }
    }
    for (int at = 0; at < generator.length; at += size + 1) {
      generator[at] -= 0.5;
    }
  }

  /** Returns the damped change of the angles whose generators add up to what undoes the error. */
  private static double[] leastSquares(double[][] slopes, Unitary error, double damping) {
    double[] wanted = new double[error.real.length];
    for (int at = 0; at < wanted.length; at++) {
      int mirror = at % error.size * error.size + at / error.size;
      wanted[at] =
          (error.real[at] - error.real[mirror] - error.imaginary[at] - error.imaginary[mirror]) / 2;
    }
    // Cholesky's method on the normal equations, with the forward substitution row by row.
    int count = slopes.length;
    double[][] lower = new double[count][count];
    double[] change = new double[count];
    for (int i = 0; i < count; i++) {
      for (int j = 0; j <= i; j++) {
        double rest = dot(slopes[i], slopes[j], wanted.length) - dot(lower[i], lower[j], j);
        lower[i][j] = j < i ? rest / lower[j][j] : Math.sqrt(Math.max(rest, 0) + damping);
      }
      change[i] = (dot(slopes[i], wanted, wanted.length) - dot(lower[i], change, i)) / lower[i][i];
    }
    for (int i = count - 1; i >= 0; i--) {
      change[i] /= lower[i][i];
      for (int j = 0; j < i; j++) {
        change[j] -= lower[i][j] * change[i];
      }
    }
    return change;
  }

  private static double dot(double[] a, double[] b, int length) {
    double sum = 0;
    for (int i = 0; i < length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }
}
