package dev.qpare.passes.transforms.basis;

import dev.qpare.ir.Angle;
import dev.qpare.ir.Block;
import dev.qpare.ir.Expansion;
import dev.qpare.ir.Gate;
import dev.qpare.ir.internal.OneQubitUnitary;
import dev.qpare.passes.algebra.EulerAngles;
import java.util.ArrayList;
import java.util.List;

/**
 * A run held exactly as {@code p(a0) sx p(a1) ... sx p(ak)} and perhaps a last {@code x}, with no
 * inner angle Clifford. Only a run with more than two {@code sx} is multiplied out in floating
 * point.
 */
final class EulerForm {
  private static final Angle QUARTER = Angle.ofEighths(2);

  /** A run as {@code p(before); rx(theta); p(after)}, times a global phase. */
  record AboutX(Angle before, Angle theta, Angle after, Angle phase) {}

  private final double tolerance;
  private final boolean fewestPulses;
  private final List<Angle> angles = new ArrayList<>(List.of(Angle.ZERO));
  private boolean flipped;
  private Angle globalPhase = Angle.ZERO;

  /** With {@code fewestPulses}, a long run is multiplied out even if that adds a rotation. */
  EulerForm(double tolerance, boolean fewestPulses) {
    this.tolerance = Math.min(tolerance, EulerAngles.ROUNDING);
    this.fewestPulses = fewestPulses;
  }

  void hadamard() {
    phase(QUARTER);
    rootOfNot();
    phase(QUARTER);
    turn(Angle.ofEighths(-1));
  }

  void not() {
    flipped = !flipped;
  }

  void phase(Angle angle) {
    if (flipped) {
      turn(angle);
    }
    add(last(), flipped ? angle.negate() : angle);
  }

  private void rootOfNot() {
    Angle inner = angles.get(last());
    if (last() == 0 || !inner.isClifford()) {
      angles.add(Angle.ZERO);
    } else if (inner.eighths() % 4 == 0) {
      // sx sx = x, and sx z sx = i z.
      angles.remove(last());
      add(last(), inner);
      flipped ^= inner.isWholeTurns();
      turn(inner.isWholeTurns() ? Angle.ZERO : QUARTER);
    } else {
      // sx s sx = s sx s, and sx sdg sx = i sdg sx sdg.
      add(last() - 1, inner);
      turn(inner.eighths() == 2 ? Angle.ZERO : QUARTER);
    }
  }

  /** Takes one-qubit gates, with their global phase. */
  void append(Block gates) {
    Block lowered = Expansion.toPrimitives(gates);
    for (int op = 0; op < lowered.size(); op++) {
      if (lowered.gate(op) == Gate.H) {
        hadamard();
      } else if (lowered.gate(op) == Gate.X) {
        not();
      } else {
        phase(lowered.phaseOf(op));
      }
    }
    turn(lowered.globalPhase());
  }

  /** Puts gates before and after the run. */
  void surround(Block before, Block after) {
    List<Angle> inner = List.copyOf(angles);
    boolean innerFlipped = flipped;
    Angle innerPhase = globalPhase;
    reset();
    append(before);
    for (int i = 0; i < inner.size(); i++) {
      if (i > 0) {
        rootOfNot();
      }
      phase(inner.get(i));
    }
    flipped ^= innerFlipped;
    turn(innerPhase);
    append(after);
  }

  /** Ends a run that has no symbol, or only one rotation, and returns it in three steps. */
  AboutX takeAboutX() {
    shorten();
    List<Angle> thetas = toRotationsAboutX();
    if (thetas.size() > 1) {
      throw new IllegalStateException("a run has " + thetas.size() + " rotations about X");
    }
    AboutX whole =
        thetas.isEmpty()
            ? new AboutX(angles.get(0), Angle.ZERO, Angle.ZERO, globalPhase)
            : new AboutX(angles.get(0), thetas.get(0), angles.get(1), globalPhase);
    reset();
    return whole;
  }

  void shorten() {
    absorbNot();
    if (last() > 2 && angles.stream().noneMatch(Angle::isSymbolic)) {
      multiplyOut();
    }
  }

  /**
   * Rewrites the run with an rx, in place of an sx, between each two phases. Returns their angles.
   */
  List<Angle> toRotationsAboutX() {
    List<Angle> thetas = new ArrayList<>();
    if (flipped) {
      // x = i rx(pi).
      flipped = false;
      thetas.add(Angle.PI);
      angles.add(Angle.ZERO);
      turn(QUARTER);
      return thetas;
    }
    for (int i = 1; i <= last(); i++) {
      Angle theta = QUARTER;
      if (i == last()) {
        turn(Angle.ofEighths(1));
      } else {
        // sx p(a) sx = i e^(i theta/2) sdg rx(theta) sdg, where theta = a - pi.
        theta = angles.remove(i).minus(Angle.PI).reduced();
        add(i - 1, QUARTER.negate());
        add(i, QUARTER.negate());
        turn(QUARTER.plus(theta.half()));
      }
      // z rx(theta) z = rx(-theta).
      if (halfTurns(angles.get(i - 1)) + halfTurns(angles.get(i)) > 0) {
        theta = theta.negate();
        add(i - 1, Angle.PI);
        add(i, Angle.PI);
      }
      thetas.add(theta);
    }
    return thetas;
  }

  void reset() {
    angles.clear();
    angles.add(Angle.ZERO);
    flipped = false;
    globalPhase = Angle.ZERO;
  }

  private void absorbNot() {
    if (flipped && last() > 0) {
      flipped = false;
      negate(last());
      invertRoot(last());
    }
  }

  /** Moves an x past a phase. */
  private void negate(int index) {
    turn(angles.get(index));
    angles.set(index, angles.get(index).negate().reduced());
  }

  /** Takes an x into the sx before a phase: x sx = -i z sx z. */
  private void invertRoot(int index) {
    add(index - 1, Angle.PI);
    add(index, Angle.PI);
    turn(QUARTER.negate());
  }

  private void multiplyOut() {
    OneQubitUnitary product = OneQubitUnitary.of(Gate.P.matrix(angles.get(0).radians()));
    for (Angle angle : angles.subList(1, angles.size())) {
      product =
          product
              .then(OneQubitUnitary.of(Gate.SX.matrix()))
              .then(OneQubitUnitary.of(Gate.P.matrix(angle.radians())));
    }
    EulerAngles euler = EulerAngles.of(product);
    Angle theta = rounded(euler.theta());
    Angle phi = rounded(euler.phi());
    Angle lambda = rounded(euler.lambda());
    if (fewestPulses || nonClifford(List.of(theta, phi, lambda)) <= nonClifford(angles)) {
      Angle before = globalPhase;
      reset();
      turn(before.plus(rounded(euler.phase())).minus(theta.half()).minus(QUARTER));
      phase(lambda);
      rootOfNot();
      phase(theta.plus(Angle.PI));
      rootOfNot();
      phase(phi.plus(Angle.PI));
      absorbNot();
    }
  }

  private Angle rounded(double radians) {
    return Angle.ofRadians(radians).snapped(tolerance);
  }

  private static long nonClifford(List<Angle> angles) {
    return angles.stream().filter(angle -> !angle.isClifford()).count();
  }

  /** Of the two ways to write a run with two {@code sx}, takes the one with fewer phases. */
  void savePhases() {
    if (last() == 2 && halfTurns(angles.get(0)) + halfTurns(angles.get(2)) > 0) {
      negate(1);
      invertRoot(1);
      invertRoot(2);
    }
  }

  /** Rewrites the last {@code x}, if there is one, as two {@code sx}. */
  void spellNot() {
    if (flipped) {
      flipped = false;
      angles.addAll(List.of(Angle.ZERO, Angle.ZERO));
    }
  }

  /** Rewrites a bare phase with two {@code sx}: p(a) = -i p(a + pi) sx z sx. */
  void spellPhase() {
    add(0, Angle.PI);
    angles.addAll(List.of(Angle.PI, Angle.ZERO));
    turn(QUARTER.negate());
  }

  boolean isFlipped() {
    return flipped;
  }

  Angle angle(int index) {
    return angles.get(index);
  }

  Angle globalPhase() {
    return globalPhase;
  }

  /** Returns how many gates are saved by adding half a turn to this angle. */
  private static int halfTurns(Angle angle) {
    return angle.eighths() == 4 ? 1 : angle.isWholeTurns() ? -1 : 0;
  }

  /** Returns the index of the last phase, which is the number of pulses. */
  int last() {
    return angles.size() - 1;
  }

  void add(int index, Angle angle) {
    angles.set(index, angles.get(index).plus(angle).snapped(tolerance).reduced());
  }

  void turn(Angle angle) {
    globalPhase = globalPhase.plus(angle).reduced();
  }
}
