package dev.qpare.passes.proof;

import dev.qpare.ir.Block;
import dev.qpare.ir.Gate;
import java.util.Arrays;

/**
 * Multiplies a miter's gates into numerical blocks on two wires, and dissolves each block that
 * comes to be a product of one-qubit gates. That undoes local resynthesis at any width.
 */
final class PairCancellation {
  private static final double NEARLY_A_PRODUCT = 1e-9;

  /** A run on two wires, or the start of one wire. The first wire is the low bit of an index. */
  private static final class Run {
    final int[] wires;
    final Run[] earlier;
    // By column, then row, then real and imaginary part.
    final double[] matrix;

    Run(int[] wires, Run... earlier) {
      this.wires = wires;
      this.earlier = earlier;
      int size = 1 << wires.length;
      matrix = new double[2 * size * size];
      for (int i = 0; i < size; i++) {
        matrix[2 * (size + 1) * i] = 1;
      }
    }

    int bitOf(int wire) {
      return wires[0] == wire ? 2 : 4;
    }
  }

  private final Run[] latest;
  private double error;

  private PairCancellation(int wireCount) {
    latest = new Run[wireCount];
    Arrays.setAll(latest, wire -> new Run(new int[] {wire}));
  }

  /** Returns whether the miter is within the tolerance of the identity, at random symbol values. */
  static boolean isIdentity(Block miter, boolean globalPhase, double tolerance) {
    PairCancellation runs = new PairCancellation(miter.wireCount());
    Symbols symbols = new Symbols();
    for (int op = 0; op < miter.size(); op++) {
      int wire = miter.wire(op, 0);
      Run run = runs.latest[wire];
      Gate gate = miter.gate(op);
      if (gate == Gate.CX) {
        runs.cnot(wire, miter.wire(op, 1));
      } else if (gate == Gate.H) {
        Amplitudes.hadamard(run.matrix, run.bitOf(wire));
      } else if (gate == Gate.X) {
        Amplitudes.flip(run.matrix, 0, run.bitOf(wire));
      } else {
        Amplitudes.rotate(run.matrix, run.bitOf(wire), symbols.radians(miter.phaseOf(op)));
      }
    }
    double phase = symbols.radians(miter.globalPhase());
    for (Run run : runs.latest) {
      double[] m = run.matrix;
      if (run.wires.length > 1) {
        return false;
      }
      runs.error += Math.hypot(m[2], m[3]) + Math.hypot(m[0] - m[6], m[1] - m[7]);
      phase += Math.atan2(m[1], m[0]);
    }
    return runs.error + (globalPhase ? 2 * Math.abs(Math.sin(phase / 2)) : 0) <= tolerance;
  }

  private void cnot(int control, int target) {
    if (latest[control] != latest[target]) {
      Run opened = new Run(new int[] {control, target}, latest[control], latest[target]);
      latest[control] = opened;
      latest[target] = opened;
    }
    Run run = latest[control];
    Amplitudes.flip(run.matrix, run.bitOf(control), run.bitOf(target));
    dissolveIfProduct(run);
  }

  private void dissolveIfProduct(Run run) {
    double[] m = run.matrix;
    int pivot = 0;
    for (int at = 0; at < m.length; at += 2) {
      pivot = norm(m, at) > norm(m, pivot) ? at : pivot;
    }
    double[] low = factor(m, pivot, 2);
    double[] high = factor(m, pivot, 4);
    // Each factor has the pivot's phase, which belongs to the product only once.
    double surplus = Math.atan2(m[pivot + 1], m[pivot]);
    Amplitudes.rotate(high, 0, -surplus);
    double[] product = new Run(run.wires).matrix;
    Amplitudes.apply(product, 2, low);
    Amplitudes.apply(product, 4, high);
    double squared = 0;
    for (int at = 0; at < m.length; at++) {
      squared += (m[at] - product[at]) * (m[at] - product[at]);
    }
    if (Math.sqrt(squared) < NEARLY_A_PRODUCT) {
      error += Math.sqrt(squared);
      for (int side = 0; side < 2; side++) {
        Run earlier = run.earlier[side];
        Amplitudes.apply(earlier.matrix, earlier.bitOf(run.wires[side]), side == 0 ? low : high);
        latest[run.wires[side]] = earlier;
      }
    }
  }

  /** Returns the entries that differ from the pivot in one wire only, scaled as a unitary's. */
  private static double[] factor(double[] matrix, int pivot, int bit) {
    double[] factor = new double[8];
    double squared = 0;
    for (int entry = 0; entry < 4; entry++) {
      int at = (pivot & ~(5 * bit)) | ((entry & 1) * bit) | ((entry >> 1) * 4 * bit);
      System.arraycopy(matrix, at, factor, 2 * entry, 2);
      squared += norm(matrix, at);
    }
    for (int at = 0; at < factor.length; at++) {
      factor[at] *= Math.sqrt(2 / squared);
    }
    return factor;
  }

  private static double norm(double[] matrix, int at) {
    return matrix[at] * matrix[at] + matrix[at + 1] * matrix[at + 1];
  }
}
