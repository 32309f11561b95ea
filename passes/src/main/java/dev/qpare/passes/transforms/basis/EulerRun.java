package dev.qpare.passes.transforms.basis;

import dev.qpare.ir.Angle;
import dev.qpare.ir.BlockBuilder;
import dev.qpare.ir.Gate;
import java.util.List;

/** A run that is written in a family of gates with free angles. */
final class EulerRun implements OneQubitRun {
  private static final Angle QUARTER = Angle.ofEighths(2);

  private final Basis basis;
  private final Family family;
  private final EulerForm form;

  EulerRun(Basis basis, EulerForm empty) {
    this.basis = basis;
    family = basis.family();
    form = empty;
  }

  @Override
  public void hadamard() {
    form.hadamard();
  }

  @Override
  public void not() {
    form.not();
  }

  @Override
  public void phase(Angle angle) {
    form.phase(angle);
  }

  EulerForm.AboutX takeAboutX() {
    return form.takeAboutX();
  }

  @Override
  public void flush(BlockBuilder out, int wire) {
    family.frame().view(form);
    form.shorten();
    switch (family.kind()) {
      case U -> writeU(out, wire);
      case R -> writeR(out, wire);
      case TWO_AXES -> writeTwoAxes(out, wire);
      default -> writeFixedPulses(out, wire);
    }
    out.addGlobalPhase(form.globalPhase());
    form.reset();
  }

  private void writeTwoAxes(BlockBuilder out, int wire) {
    Gate pulse = family.pulse().get(0);
    List<Angle> thetas = form.toRotationsAboutX();
    writePhase(form.angle(0), out, wire);
    for (int i = 0; i < thetas.size(); i++) {
      Angle theta = thetas.get(i);
      Gate fixed = theta.equals(QUARTER) ? Gate.SX : theta.equals(Angle.PI) ? Gate.X : null;
      if (fixed != null && pulse == Gate.RX && has(fixed)) {
        out.append(fixed, wire);
        form.turn(theta.half().negate());
      } else {
        out.append(pulse, List.of(theta), wire);
      }
      writePhase(form.angle(i + 1), out, wire);
    }
  }

  /** Carries every phase to the end, by turning the axis of each pulse that it passes. */
  private void writeR(BlockBuilder out, int wire) {
    List<Angle> thetas = form.toRotationsAboutX();
    for (int i = 0; i < thetas.size(); i++) {
      form.add(i + 1, form.angle(i));
    }
    Angle rest = form.angle(form.last());
    boolean byPulses = !has(family.rotation()) && !rest.isWholeTurns();
    Angle axis = Angle.ZERO;
    for (int i = 0; i < thetas.size() - (byPulses ? 1 : 0); i++) {
      out.append(Gate.R, List.of(thetas.get(i), form.angle(i).negate().reduced()), wire);
    }
    if (!byPulses) {
      writePhase(rest, out, wire);
      return;
    }
    // Half a turn back, and half a turn about another axis, are an rz. The first joins the pulse.
    Angle theta = Angle.PI.negate();
    if (!thetas.isEmpty()) {
      axis = form.angle(thetas.size() - 1).negate().reduced();
      theta = theta.plus(thetas.get(thetas.size() - 1));
    }
    if (!theta.equals(Angle.ZERO)) {
      out.append(Gate.R, List.of(theta, axis), wire);
    }
    out.append(Gate.R, List.of(Angle.PI, axis.plus(rest.half()).reduced()), wire);
    form.turn(rest.half());
  }

  private void writeU(BlockBuilder out, int wire) {
    if (form.last() == 0 && !form.isFlipped() && (has(Gate.P) || form.angle(0).isWholeTurns())) {
      writePhase(form.angle(0), out, wire);
      return;
    }
    if (!has(Gate.U3)) {
      form.spellNot();
      if (form.last() == 0) {
        form.spellPhase();
      }
    }
    Angle before = form.angle(0);
    if (form.isFlipped()) {
      out.append(Gate.U3, List.of(Angle.PI, Angle.ZERO, before.plus(Angle.PI).reduced()), wire);
    } else if (form.last() == 0) {
      out.append(Gate.U3, List.of(Angle.ZERO, Angle.ZERO, before), wire);
    }
    for (int i = 1; i <= form.last(); i += has(Gate.U3) ? 2 : 1) {
      if (i < form.last() && has(Gate.U3)) {
        Angle theta = form.angle(i).minus(Angle.PI).reduced();
        out.append(
            Gate.U3, List.of(theta, form.angle(i + 1).plus(Angle.PI).reduced(), before), wire);
        form.turn(QUARTER.plus(theta.half()));
      } else {
        Angle phi = form.angle(i).minus(QUARTER).reduced();
        Angle lambda = before.plus(QUARTER).reduced();
        if (has(Gate.U2)) {
          out.append(Gate.U2, List.of(phi, lambda), wire);
        } else {
          out.append(Gate.U3, List.of(QUARTER, phi, lambda), wire);
        }
        form.turn(Angle.ofEighths(1));
      }
      before = Angle.ZERO;
    }
  }

  private void writeFixedPulses(BlockBuilder out, int wire) {
    if (!(has(Gate.X) && family.frame() == Family.Frame.ZX)) {
      form.spellNot();
    }
    if (family.pulse().get(0) != Gate.SX || family.frame() != Family.Frame.ZX) {
      // The pulse is an sx between two phases, which its neighbours take back.
      EulerForm pulse = family.pulseInFrame();
      for (int i = 1; i <= form.last(); i++) {
        form.add(i - 1, pulse.angle(0).negate());
        form.add(i, pulse.angle(1).negate());
        form.turn(pulse.globalPhase().negate());
      }
    } else {
      form.savePhases();
    }
    for (int i = 0; i <= form.last(); i++) {
      if (i > 0) {
        family.pulse().forEach(gate -> out.append(gate, wire));
      }
      writePhase(form.angle(i), out, wire);
    }
    if (form.isFlipped()) {
      out.append(Gate.X, wire);
    }
  }

  private void writePhase(Angle angle, BlockBuilder out, int wire) {
    if (!angle.isWholeTurns()) {
      out.append(family.rotation(), List.of(angle), wire);
      form.turn(family.rotation() == Gate.P ? Angle.ZERO : angle.half());
    }
  }

  private boolean has(Gate gate) {
    return basis.gates().contains(gate);
  }
}
