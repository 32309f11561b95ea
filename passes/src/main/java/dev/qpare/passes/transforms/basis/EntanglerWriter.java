package dev.qpare.passes.transforms.basis;

import dev.qpare.ir.Angle;
import dev.qpare.ir.BlockBuilder;
import dev.qpare.ir.Gate;
import dev.qpare.ir.Rational;
import java.util.List;
import java.util.Objects;

/**
 * Writes CNOTs and rotations on two wires as a basis's two-qubit gates, in the direction that a map
 * allows. The one-qubit gates that this takes join the runs on those wires.
 */
final class EntanglerWriter {
  private static final Angle QUARTER = Angle.ofEighths(2);
  private static final Angle MINUS_QUARTER = QUARTER.negate();
  private static final List<Gate> ABOUT_Z = List.of(Gate.RZZ, Gate.CP, Gate.CRZ);
  private static final List<Gate> ABOUT_Y = List.of(Gate.RYY, Gate.CRY);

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
    if (gate == null || gate == Gate.CZ || basis.exchanges()) {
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
    } else if (gate == Gate.CY) {
      runs[target].phase(QUARTER);
      append(gate, List.of(), control, target);
      runs[target].phase(MINUS_QUARTER);
    } else if (gate == Gate.CH) {
      runs[target].phase(Angle.ofEighths(-1));
      runs[target].hadamard();
      runs[target].phase(MINUS_QUARTER);
      append(gate, List.of(), control, target);
      runs[target].phase(QUARTER);
      runs[target].hadamard();
      runs[target].phase(Angle.ofEighths(1));
    } else if (gate == Gate.CSX) {
      append(gate, List.of(), control, target);
      append(gate, List.of(), control, target);
    } else {
      append(gate, List.of(), control, target);
    }
  }

  private void cz(int first, int second) {
    if (basis.entangler() == Gate.CZ) {
      append(Gate.CZ, List.of(), first, second);
    } else if (basis.entangler() == null) {
      phases(MINUS_QUARTER, first, second);
      rzz(QUARTER, first, second);
      out.addGlobalPhase(Angle.ofEighths(1));
    } else if (basis.entangler() == Gate.ISWAP) {
      // An iSWAP is a CZ, a swap and two S. The swaps of two undo each other.
      runs[second].hadamard();
      phases(MINUS_QUARTER, first, second);
      append(Gate.ISWAP, List.of(), first, second);
      runs[first].hadamard();
      runs[first].phase(MINUS_QUARTER);
      runs[first].hadamard();
      phases(MINUS_QUARTER, first, second);
      append(Gate.ISWAP, List.of(), first, second);
      runs[second].hadamard();
      phases(QUARTER, first, second);
    } else if (basis.entangler() == Gate.SQRT_ISWAP) {
      // An X between two roots cancels their YY, and leaves rxx(-pi/2).
      hadamards(first, second);
      for (int root = 0; root < 2; root++) {
        append(Gate.SQRT_ISWAP, List.of(), first, second);
        runs[first].not();
      }
      hadamards(first, second);
      phases(QUARTER, first, second);
      out.addGlobalPhase(Angle.ofEighths(-1));
    } else {
      runs[second].hadamard();
      cnot(first, second);
      runs[second].hadamard();
    }
  }

  /** Writes {@code cz; gates; cz}, where the gates are on the busy wire. */
  void betweenCzs(EulerForm.AboutX gates, int quiet, int busy) {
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
      phases(Angle.PI, first, second);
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
    int scale = isControlled() ? 2 : 1;
    int count = 1;
    while (asWritten(whole.times(Rational.of(scale, count))) > maxAngle) {
      count++;
    }
    for (int piece = 0; piece < count; piece++) {
      appendRotation(whole.times(Rational.of(1, count)), first, second);
    }
  }

  /** Writes {@code rzz} as the basis's rotation, with an angle of the same sign. */
  private void appendRotation(Angle angle, int first, int second) {
    Gate gate = Objects.requireNonNull(basis.rotation());
    if (isControlled()) {
      boolean reversed = direction.isReversed(first, second);
      appendControlled(gate, angle, reversed ? second : first, reversed ? first : second);
    } else {
      turnFromZ(gate, first);
      turnFromZ(gate, second);
      append(gate, List.of(angle), first, second);
      turnToZ(gate, first);
      turnToZ(gate, second);
    }
  }

  /** With X around its control, crz(2a) is rzz(a) and an rz(a) on its target. */
  private void appendControlled(Gate gate, Angle angle, int control, int target) {
    runs[control].not();
    if (gate == Gate.CP) {
      runs[control].phase(angle.negate());
    }
    turnFromZ(gate, target);
    append(gate, List.of(angle.plus(angle)), control, target);
    turnToZ(gate, target);
    runs[control].not();
    runs[target].phase(angle.negate());
    out.addGlobalPhase(angle.half());
  }

  private boolean isControlled() {
    Gate gate = basis.rotation();
    return gate != Gate.RZZ && gate != Gate.RXX && gate != Gate.RYY;
  }

  /** Turns a wire's Z into the axis of a rotation. */
  private void turnFromZ(Gate rotation, int wire) {
    if (!ABOUT_Z.contains(rotation)) {
      runs[wire].hadamard();
    }
    if (ABOUT_Y.contains(rotation)) {
      runs[wire].phase(QUARTER);
    }
  }

  private void turnToZ(Gate rotation, int wire) {
    if (ABOUT_Y.contains(rotation)) {
      runs[wire].phase(MINUS_QUARTER);
    }
    if (!ABOUT_Z.contains(rotation)) {
      runs[wire].hadamard();
    }
  }

  /** Only a symmetric gate arrives here against the map's direction. */
  void append(Gate gate, List<Angle> angles, int first, int second) {
    if (direction.isReversed(first, second)) {
      append(gate, angles, second, first);
    } else {
      runs[first].flush(out, first);
      runs[second].flush(out, second);
      out.append(gate, angles, first, second);
    }
  }

  private void phases(Angle angle, int first, int second) {
    runs[first].phase(angle);
    runs[second].phase(angle);
  }

  private void hadamards(int first, int second) {
    runs[first].hadamard();
    runs[second].hadamard();
  }
}
