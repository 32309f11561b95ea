package dev.qpare.passes.transforms.basis;

import dev.qpare.ir.Angle;
import dev.qpare.ir.BlockBuilder;
import dev.qpare.ir.Gate;
import dev.qpare.ir.Rational;
import java.util.List;

/**
 * Writes CNOTs and rotations on two wires as a basis's two-qubit gates, in the direction that a map
 * allows. The one-qubit gates that this takes join the runs on those wires.
 */
final class EntanglerWriter {
  private static final Angle QUARTER = Angle.ofEighths(2);
  private static final Angle MINUS_QUARTER = QUARTER.negate();

  /** Says whether a gate may not act from one wire to another, but may the other way round. */
  interface Direction {
    boolean isReversed(int first, int second);
  }

  private final Basis basis;
  private final double maxAngle;
  private final Direction direction;
  private final OneQubitRun[] runs;
  private final BlockBuilder out;

  EntanglerWriter(
      Basis basis, double maxAngle, Direction direction, OneQubitRun[] runs, BlockBuilder out) {
    this.basis = basis;
    this.maxAngle = maxAngle;
    this.direction = direction;
    this.runs = runs;
    this.out = out;
  }

  /** Returns the value of an angle without symbols, with no turn taken off. */
  static double asWritten(Angle angle) {
    return angle.piMultiple().doubleValue() * Math.PI + angle.remainder();
  }

  void cnot(int control, int target) {
    Gate gate = basis.entangler();
    if (gate == null || gate == Gate.CZ) {
      runs[target].hadamard();
      cz(control, target);
      runs[target].hadamard();
    } else if (direction.isReversed(control, target)) {
      hadamards(control, target);
      cnot(target, control);
      hadamards(control, target);
    } else if (gate == Gate.ECR) {
      runs[control].phase(MINUS_QUARTER);
      runs[target].hadamard();
      runs[target].phase(MINUS_QUARTER);
      runs[target].hadamard();
      append(gate, List.of(), control, target);
      runs[control].not();
      out.addGlobalPhase(Angle.ofEighths(1));
    } else {
      append(gate, List.of(), control, target);
    }
  }

  private void cz(int first, int second) {
    if (basis.entangler() == Gate.CZ) {
      append(Gate.CZ, List.of(), first, second);
    } else if (basis.entangler() == null) {
      runs[first].phase(MINUS_QUARTER);
      runs[second].phase(MINUS_QUARTER);
      rzz(QUARTER, first, second);
      out.addGlobalPhase(Angle.ofEighths(1));
    } else {
      runs[second].hadamard();
      cnot(first, second);
      runs[second].hadamard();
    }
  }

  /** Writes {@code cz; gates; cz}, where the gates are on the busy wire. */
  void betweenCzs(EulerRun.AboutX gates, int quiet, int busy) {
    runs[busy].phase(gates.before());
    if (gates.theta().isSymbolic() && Double.isFinite(maxAngle)) {
      // Nobody knows whether the angle will be within bounds.
      cz(quiet, busy);
      runs[busy].hadamard();
      runs[busy].phase(gates.theta());
      runs[busy].hadamard();
      out.addGlobalPhase(gates.theta().half().negate());
      cz(quiet, busy);
    } else {
      runs[busy].hadamard();
      rzz(gates.theta(), quiet, busy);
      runs[busy].hadamard();
    }
    runs[busy].phase(gates.after());
    out.addGlobalPhase(gates.phase());
  }

  /** Brings a numeric angle into (0, pi/2], which every device takes. */
  private void rzz(Angle angle, int first, int second) {
    if (angle.isSymbolic()) {
      appendRotation(angle, first, second);
      return;
    }
    // rzz(pi) = -i z z.
    long halfTurns = (long) Math.ceil(asWritten(angle) / Math.PI - 0.5);
    Angle rest = angle.minus(Angle.ofPi(halfTurns, 1));
    out.addGlobalPhase(Angle.ofPi(-halfTurns, 2));
    if (halfTurns % 2 != 0) {
      runs[first].phase(Angle.PI);
      runs[second].phase(Angle.PI);
    }
    if (asWritten(rest) < 0) {
      runs[second].not();
      inPieces(rest.negate(), first, second);
      runs[second].not();
    } else if (asWritten(rest) > 0) {
      inPieces(rest, first, second);
    }
  }

  private void inPieces(Angle angle, int first, int second) {
    // Rounding may leave a quarter turn a hair too large.
    double radians = asWritten(angle);
    Angle whole =
        radians > Math.PI / 2 ? QUARTER : angle.remainder() == 0 ? angle : Angle.ofRadians(radians);
    int count = 1;
    while (asWritten(whole.times(Rational.of(1, count))) > maxAngle) {
      count++;
    }
    for (int piece = 0; piece < count; piece++) {
      appendRotation(whole.times(Rational.of(1, count)), first, second);
    }
  }

  private void appendRotation(Angle angle, int first, int second) {
    if (basis.rotation() == Gate.RXX) {
      hadamards(first, second);
      append(Gate.RXX, List.of(angle), first, second);
      hadamards(first, second);
    } else {
      append(Gate.RZZ, List.of(angle), first, second);
    }
  }

  /** Only a symmetric gate arrives here against the map's direction. */
  private void append(Gate gate, List<Angle> angles, int first, int second) {
    if (direction.isReversed(first, second)) {
      append(gate, angles, second, first);
    } else {
      runs[first].flush(out, first);
      runs[second].flush(out, second);
      out.append(gate, angles, first, second);
    }
  }

  private void hadamards(int first, int second) {
    runs[first].hadamard();
    runs[second].hadamard();
  }
}
