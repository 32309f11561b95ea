package dev.qpare.passes.transforms.combinators;

import dev.qpare.ir.Angle;
import dev.qpare.ir.Block;
import dev.qpare.ir.Expansion;
import dev.qpare.ir.Gate;
import dev.qpare.ir.Measure;
import org.jspecify.annotations.Nullable;

/** Finds, by simulation, the phase by which two narrow blocks differ. */
final class RelativePhase {
  static final int MOST_WIRES = 10;

  private static final double TOLERANCE = 1e-11;
  private static final double ROOT_HALF = Math.sqrt(0.5);

  private final double[] real;
  private final double[] imaginary;

  private RelativePhase(int wireCount) {
    real = new double[1 << wireCount];
    imaginary = new double[real.length];
    real[0] = 1;
  }

  /**
   * Returns a's phase over b's on the zero state, passing over measurements. It is null if they
   * differ by more there, or hold what cannot be simulated.
   */
  static @Nullable Angle of(Block a, Block b) {
    if (a.wireCount() > MOST_WIRES) {
      return null;
    }
    RelativePhase state = new RelativePhase(a.wireCount());
    if (!state.apply(Expansion.toPrimitives(a), false)
        || !state.apply(Expansion.toPrimitives(b), true)) {
      return null;
    }
    for (int index = 1; index < state.real.length; index++) {
      if (Math.abs(state.real[index]) + Math.abs(state.imaginary[index]) > TOLERANCE) {
        return null;
      }
    }
    return Angle.ofRadians(StrictMath.atan2(state.imaginary[0], state.real[0]))
        .snapped(Angle.DEFAULT_TOLERANCE);
  }

  private boolean apply(Block block, boolean inverse) {
    for (int step = 0; step < block.size(); step++) {
      int op = inverse ? block.size() - 1 - step : step;
      Gate gate = block.gate(op);
      if (gate == Gate.H) {
        hadamard(real, 1 << block.wire(op, 0));
        hadamard(imaginary, 1 << block.wire(op, 0));
      } else if (gate == Gate.X || gate == Gate.CX) {
        int control = gate == Gate.X ? 0 : 1 << block.wire(op, 0);
        flip(real, control, 1 << block.wire(op, block.arity(op) - 1));
        flip(imaginary, control, 1 << block.wire(op, block.arity(op) - 1));
      } else if (gate != null && !block.phaseOf(op).isSymbolic()) {
        turn(block.phaseOf(op), inverse, 1 << block.wire(op, 0));
      } else if (!(block.instruction(op) instanceof Measure)) {
        return false;
      }
    }
    if (block.globalPhase().isSymbolic()) {
      return false;
    }
    turn(block.globalPhase(), inverse, 0);
    return true;
  }

  private static void hadamard(double[] parts, int bit) {
    for (int index = bit; index < parts.length; index = (index + 1) | bit) {
      double sum = parts[index ^ bit] + parts[index];
      parts[index] = ROOT_HALF * (parts[index ^ bit] - parts[index]);
      parts[index ^ bit] = ROOT_HALF * sum;
    }
  }

  private static void flip(double[] parts, int control, int target) {
    int both = control | target;
    for (int index = both; index < parts.length; index = (index + 1) | both) {
      double kept = parts[index];
      parts[index] = parts[index ^ target];
      parts[index ^ target] = kept;
    }
  }

  private void turn(Angle angle, boolean inverse, int bit) {
    double cos = StrictMath.cos(angle.radians());
    double sin = StrictMath.sin(inverse ? -angle.radians() : angle.radians());
    for (int index = bit; index < real.length; index = (index + 1) | bit) {
      double x = real[index];
      real[index] = cos * x - sin * imaginary[index];
      imaginary[index] = sin * x + cos * imaginary[index];
    }
  }
}
