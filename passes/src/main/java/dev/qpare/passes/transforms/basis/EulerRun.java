package dev.qpare.passes.transforms.basis;

import dev.qpare.ir.Angle;
import dev.qpare.ir.BlockBuilder;
import dev.qpare.ir.Gate;
import dev.qpare.ir.internal.OneQubitUnitary;
import dev.qpare.passes.algebra.EulerAngles;
import java.util.ArrayList;
import java.util.List;

/**
 * A run held exactly as {@code p(a0) sx p(a1) ... sx p(ak)} and perhaps a last {@code x}, with no
 * inner angle Clifford. It is written in a basis's family of gates. Only a run with more than two
 * {@code sx} is multiplied out in floating point.
 */
final class EulerRun implements OneQubitRun {
  private static final Angle QUARTER = Angle.ofEighths(2);

  /** A run as {@code p(before); rx(theta); p(after)}, times a global phase. */
  record AboutX(Angle before, Angle theta, Angle after, Angle phase) {}

  private final Basis basis;
  private final double tolerance;
  private final boolean fewestPulses;
  private final List<Angle> angles = new ArrayList<>(List.of(Angle.ZERO));
  private boolean flipped;
  private Angle globalPhase = Angle.ZERO;

  /** With {@code fewestPulses}, a long run is multiplied out even if that adds a rotation. */
  EulerRun(Basis basis, double tolerance, boolean fewestPulses) {
    this.basis = basis;
    this.tolerance = Math.min(tolerance, EulerAngles.ROUNDING);
    this.fewestPulses = fewestPulses;
  }

  @Override
  public void hadamard() {
    phase(QUARTER);
    rootOfNot();
    phase(QUARTER);
    turn(Angle.ofEighths(-1));
  }

  @Override
  public void not() {
    flipped = !flipped;
  }

  @Override
  public void phase(Angle angle) {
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

  @Override
  public void flush(BlockBuilder out, int wire) {
    shorten();
    switch (basis.family()) {
      case U3 -> writeU3(out, wire);
      case R -> writeR(out, wire);
      case RX -> writeRx(out, wire);
      default -> writeRzSx(out, wire);
    }
    out.addGlobalPhase(globalPhase);
    reset();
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

  private void shorten() {
    absorbNot();
    if (last() > 2 && angles.stream().noneMatch(Angle::isSymbolic)) {
      multiplyOut();
    }
  }

  /**
   * Rewrites the run with an rx, in place of an sx, between each two phases. Returns their angles.
   */
  private List<Angle> toRotationsAboutX() {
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

  private void writeRx(BlockBuilder out, int wire) {
    List<Angle> thetas = toRotationsAboutX();
    writeRz(angles.get(0), out, wire);
    for (int i = 0; i < thetas.size(); i++) {
      Angle theta = thetas.get(i);
      Gate fixed = theta.equals(QUARTER) ? Gate.SX : theta.equals(Angle.PI) ? Gate.X : null;
      if (fixed != null && basis.gates().contains(fixed)) {
        out.append(fixed, wire);
        turn(theta.half().negate());
      } else {
        out.append(Gate.RX, List.of(theta), wire);
      }
      writeRz(angles.get(i + 1), out, wire);
    }
  }

  /** Carries every phase to the end, by turning the axis of each pulse that it passes. */
  private void writeR(BlockBuilder out, int wire) {
    List<Angle> thetas = toRotationsAboutX();
    for (int i = 0; i < thetas.size(); i++) {
      out.append(Gate.R, List.of(thetas.get(i), angles.get(i).negate().reduced()), wire);
      add(i + 1, angles.get(i));
    }
    writeRz(angles.get(last()), out, wire);
  }

  private void writeRz(Angle angle, BlockBuilder out, int wire) {
    if (!angle.isWholeTurns()) {
      out.append(Gate.RZ, List.of(angle), wire);
      turn(angle.half());
    }
  }

  private void reset() {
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

  private void writeU3(BlockBuilder out, int wire) {
    Angle before = angles.get(0);
    if (flipped) {
      out.append(Gate.U3, List.of(Angle.PI, Angle.ZERO, before.plus(Angle.PI).reduced()), wire);
    } else if (last() == 0 && !before.isWholeTurns()) {
      out.append(Gate.U3, List.of(Angle.ZERO, Angle.ZERO, before), wire);
    }
    for (int i = 1; i <= last(); i += 2) {
      if (i == last()) {
        out.append(
            Gate.U3,
            List.of(
                QUARTER, angles.get(i).minus(QUARTER).reduced(), before.plus(QUARTER).reduced()),
            wire);
        turn(Angle.ofEighths(1));
      } else {
        Angle theta = angles.get(i).minus(Angle.PI).reduced();
        out.append(
            Gate.U3, List.of(theta, angles.get(i + 1).plus(Angle.PI).reduced(), before), wire);
        turn(QUARTER.plus(theta.half()));
      }
      before = Angle.ZERO;
    }
  }

  private void writeRzSx(BlockBuilder out, int wire) {
    if (last() == 2 && halfTurns(angles.get(0)) + halfTurns(angles.get(2)) > 0) {
      negate(1);
      invertRoot(1);
      invertRoot(2);
    }
    for (int i = 0; i <= last(); i++) {
      if (i > 0) {
        out.append(Gate.SX, wire);
      }
      writeRz(angles.get(i), out, wire);
    }
    if (flipped) {
      out.append(Gate.X, wire);
    }
  }

  /** Returns how many gates are saved by adding half a turn to this angle. */
  private static int halfTurns(Angle angle) {
    return angle.eighths() == 4 ? 1 : angle.isWholeTurns() ? -1 : 0;
  }

  private int last() {
    return angles.size() - 1;
  }

  private void add(int index, Angle angle) {
    angles.set(index, angles.get(index).plus(angle).snapped(tolerance).reduced());
  }

  private void turn(Angle angle) {
    globalPhase = globalPhase.plus(angle).reduced();
  }
}
