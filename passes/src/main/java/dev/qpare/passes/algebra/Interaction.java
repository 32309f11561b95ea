package dev.qpare.passes.algebra;

import dev.qpare.ir.Angle;
import dev.qpare.ir.Block;
import dev.qpare.ir.BlockBuilder;
import dev.qpare.ir.Gate;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A two-qubit unitary as exp(i(x XX + y YY + z ZZ)) between one-qubit gates. In the magic basis the
 * middle factor is diagonal and the outer ones are real rotations.
 */
public final class Interaction {
  private static final double TOLERANCE = 1e-11;

  // Its columns have (XX, YY, ZZ) = (+,-,+), (-,+,+), (+,+,-) and (-,-,-).
  static final Matrix4 MAGIC =
      Matrix4.of(
          new BlockBuilder(2)
              .append(Gate.S, 0)
              .append(Gate.S, 1)
              .append(Gate.H, 0)
              .append(Gate.CX, 0, 1)
              .build());

  private final Matrix4 whole;
  private final double[] phases = new double[4];
  final Matrix4 before;
  final Matrix4 after;

  Interaction(Matrix4 whole) {
    this.whole = whole;
    Matrix4 magic = MAGIC.adjoint().times(whole).times(MAGIC);
    Matrix4 square = magic.transpose().times(magic);
    Matrix4 vectors = square.realEigenvectors();
    Matrix4 values = vectors.transpose().times(square).times(vectors);
    Arrays.setAll(phases, i -> values.phaseAt(i) / 2);
    if (magic.times(vectors).times(Matrix4.diagonal(phases).adjoint()).realDeterminant() < 0) {
      phases[0] += Math.PI;
    }
    before = vectors.transpose();
    after = magic.times(vectors).times(Matrix4.diagonal(phases).adjoint());
  }

  /** Decomposes a block of gates on two wires, without symbols. */
  public static Interaction of(Block block) {
    return new Interaction(Matrix4.of(block));
  }

  /** Returns x, y and z as they stand between {@link #before} and {@link #after}. */
  double[] coordinates() {
    return new double[] {
      (phases[0] - phases[1] + phases[2] - phases[3]) / 4,
      (phases[1] - phases[0] + phases[2] - phases[3]) / 4,
      (phases[0] + phases[1] - phases[2] - phases[3]) / 4
    };
  }

  /** Returns x, y and |z| for those one-qubit gates that make pi/4 &ge; x &ge; y &ge; |z|. */
  public double[] strengths() {
    double[] sorted =
        Arrays.stream(coordinates())
            .map(angle -> Math.abs(Math.IEEEremainder(angle, Math.PI / 2)))
            .sorted()
            .toArray();
    return new double[] {sorted[2], sorted[1], sorted[0]};
  }

  /**
   * Returns a block equal to this one, made of other gates with one-qubit gates around them, or
   * null if their interaction is another.
   */
  public @Nullable Block around(Block gates) {
    Interaction other = of(gates);
    for (int code = 0; code < 256; code++) {
      int[] order = {code & 3, code >> 2 & 3, code >> 4 & 3, code >> 6};
      boolean permutes = (1 << order[0] | 1 << order[1] | 1 << order[2] | 1 << order[3]) == 15;
      Block result = permutes ? around(gates, other, order) : null;
      if (result != null) {
        return result;
      }
    }
    return null;
  }

  /** Pairs each entry of the diagonal with one of the other's, up to a sign and a common phase. */
  private @Nullable Block around(Block gates, Interaction other, int[] order) {
    Matrix4 permutation = new Matrix4();
    double[] signs = new double[4];
    for (int i = 0; i < 4; i++) {
      permutation.real[i][order[i]] = 1;
      double gap = phases[i] - other.phases[order[i]] - phases[0] + other.phases[order[0]];
      if (Math.abs(StrictMath.sin(gap)) > TOLERANCE) {
        return null;
      }
      signs[i] = Math.PI * Math.rint(gap / Math.PI);
    }
    permutation.real[0][order[0]] = permutation.realDeterminant();
    BlockBuilder out = new BlockBuilder(2);
    appendLocal(other.before.transpose().times(permutation.transpose()).times(before), out);
    out.inline(gates, 0, 1);
    Matrix4 signed = Matrix4.diagonal(signs).times(permutation);
    appendLocal(after.times(signed).times(other.after.transpose()), out);
    return signed.realDeterminant() < 0 ? null : withPhaseOf(whole, out.build());
  }

  /** Returns the gates with a target's global phase, or null if they then differ from it. */
  static @Nullable Block withPhaseOf(Matrix4 target, Block gates) {
    Angle phase = EulerAngles.rounded(target.times(Matrix4.of(gates).adjoint()).phaseAt(0));
    Block result = new BlockBuilder(2).inline(gates, 0, 1).addGlobalPhase(phase).build();
    return Matrix4.of(result).distanceTo(target) < TOLERANCE ? result : null;
  }

  /** Appends the one-qubit gates that are this rotation in the magic basis, up to phase. */
  static void appendLocal(Matrix4 rotation, BlockBuilder out) {
    Matrix4 product = MAGIC.times(rotation).times(MAGIC.adjoint());
    for (int wire = 0; wire < 2; wire++) {
      EulerAngles euler = EulerAngles.of(product.factor(wire));
      out.append(
          Gate.U3,
          List.of(
              EulerAngles.rounded(euler.theta()),
              EulerAngles.rounded(euler.phi()),
              EulerAngles.rounded(euler.lambda())),
          wire);
    }
  }
}
