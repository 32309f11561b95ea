package dev.qpare.passes.shared.cost;

import dev.qpare.ir.Angle;
import dev.qpare.ir.Block;
import dev.qpare.ir.Gate;
import dev.qpare.ir.Instruction;
import dev.qpare.ir.Measure;
import dev.qpare.ir.Reset;
import dev.qpare.ir.internal.OneQubitUnitary;
import dev.qpare.pass.Calibration;
import java.util.Arrays;
import java.util.BitSet;

/**
 * Sums the hazard of a run, -ln of the chance that nothing fails: each gate's and measurement's
 * error, and each qubit's decay while it waits. Gates start as soon as they can. A qubit begins to
 * decay at its first two-qubit gate, since what precedes that can be put off, and it stops at a
 * last measurement. Rotations about Z are free, and a run of one-qubit gates takes up to two
 * pulses.
 */
final class FailureEstimate extends NativeWalk {
  // Keeps the hazard of a dead pair finite, so that fewer uses of it are still better.
  private static final double GREATEST_ERROR = 1 - 1e-9;
  private static final double TOLERANCE = 1e-9;
  private static final OneQubitUnitary IDENTITY = new OneQubitUnitary(0, 1, 0, 0, 0);
  private static final OneQubitUnitary HADAMARD = OneQubitUnitary.of(Gate.H.matrix());
  private static final OneQubitUnitary NOT = OneQubitUnitary.of(Gate.X.matrix());
  private static final OneQubitUnitary ROOT_OF_NOT = OneQubitUnitary.of(Gate.SX.matrix());

  private final Calibration calibration;
  private final Gate entangler;
  private final OneQubitUnitary[] runs;
  private final double[] clocks;
  private final BitSet begun = new BitSet();
  private final BitSet finished = new BitSet();
  private double hazard;

  private FailureEstimate(
      int qubits, Calibration calibration, Gate entangler, boolean nativeRotations) {
    super(nativeRotations);
    this.calibration = calibration;
    this.entangler = entangler;
    runs = new OneQubitUnitary[qubits];
    Arrays.fill(runs, IDENTITY);
    clocks = new double[qubits];
  }

  static double hazardOf(
      Block block, Calibration calibration, Gate entangler, boolean nativeRotations) {
    FailureEstimate estimate =
        new FailureEstimate(block.wireCount(), calibration, entangler, nativeRotations);
    estimate.walk(block);
    return estimate.finish();
  }

  static double hazardOf(double error) {
    return -StrictMath.log1p(-Math.min(error, GREATEST_ERROR));
  }

  /** Returns the mean infidelity that an idle qubit gathers in a second. */
  static double decayRate(Calibration.Qubit qubit) {
    return (1 / qubit.t1() + 2 / qubit.t2()) / 6;
  }

  @Override
  void oneQubit(Block block, int op, int qubit) {
    Gate gate = block.gate(op);
    if (gate == Gate.H || gate == Gate.X) {
      runs[qubit] = runs[qubit].then(gate == Gate.H ? HADAMARD : NOT);
    } else {
      // Any angle that is nothing special can stand for a symbol.
      Angle angle = block.phaseOf(op);
      double half = angle.isSymbolic() ? 0.35 : angle.radians() / 2;
      runs[qubit] =
          runs[qubit].then(
              new OneQubitUnitary(0, StrictMath.cos(half), 0, 0, StrictMath.sin(half)));
    }
  }

  @Override
  void twoQubit(int control, int target, boolean rotation) {
    boolean asCz = !rotation && entangler == Gate.CZ;
    boolean asEcr = !rotation && entangler == Gate.ECR;
    runs[target] = runs[target].then(asCz ? HADAMARD : asEcr ? ROOT_OF_NOT : IDENTITY);
    flush(control);
    flush(target);
    double start = Math.max(clocks[control], clocks[target]);
    waitUntil(control, start);
    waitUntil(target, start);
    begun.set(control);
    begun.set(target);
    finished.clear(control);
    finished.clear(target);
    hazard += hazardOf(calibration.pairError(control, target));
    clocks[control] = clocks[target] = start + calibration.pairDuration(control, target);
    runs[control] = asEcr ? NOT : IDENTITY;
    runs[target] = asCz ? HADAMARD : IDENTITY;
  }

  @Override
  void other(Instruction instruction, int[] qubits) {
    for (Block subroutine : instruction.regions()) {
      hazard += hazardOf(subroutine, calibration.uniform(), entangler, false);
    }
    double start = 0;
    for (int qubit : qubits) {
      flush(qubit);
      start = Math.max(start, clocks[qubit]);
    }
    for (int qubit : qubits) {
      waitUntil(qubit, start);
      if (instruction instanceof Measure || instruction instanceof Reset) {
        hazard += hazardOf(calibration.qubit(qubit).readoutError());
        clocks[qubit] += calibration.qubit(qubit).readoutDuration();
        finished.set(qubit, instruction instanceof Measure);
      }
    }
  }

  private void flush(int qubit) {
    OneQubitUnitary run = runs[qubit];
    double flips = run.x() * run.x() + run.y() * run.y();
    int pulses =
        flips < TOLERANCE ? 0 : flips > 1 - TOLERANCE || Math.abs(flips - 0.5) < TOLERANCE ? 1 : 2;
    if (pulses > 0) {
      hazard += pulses * hazardOf(calibration.qubit(qubit).error());
      clocks[qubit] += pulses * calibration.qubit(qubit).duration();
    }
    runs[qubit] = IDENTITY;
  }

  private void waitUntil(int qubit, double time) {
    if (begun.get(qubit)) {
      hazard += (time - clocks[qubit]) * decayRate(calibration.qubit(qubit));
    }
    clocks[qubit] = time;
  }

  private double finish() {
    double end = 0;
    for (int qubit = 0; qubit < runs.length; qubit++) {
      flush(qubit);
      end = Math.max(end, clocks[qubit]);
    }
    // Once something is measured, what becomes of the other qubits is of no interest.
    for (int qubit = 0; finished.isEmpty() && qubit < runs.length; qubit++) {
      waitUntil(qubit, end);
    }
    return hazard;
  }
}
