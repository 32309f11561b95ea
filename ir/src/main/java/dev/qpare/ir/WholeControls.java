package dev.qpare.ir;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/** Writes controlled gates as calls under modifiers, for whoever will choose their construction. */
final class WholeControls implements ControlledGates {
  private final BlockBuilder out;
  private final BitSet negated;

  /** Controls on the negated wires act at 0. */
  WholeControls(BlockBuilder out, BitSet negated) {
    this.out = out;
    this.negated = negated;
  }

  static List<Modifier> modifiers(int[] controls, BitSet negated) {
    List<Modifier> modifiers = new ArrayList<>();
    for (int from = 0, to = 0; from < controls.length; from = to) {
      while (to < controls.length && negated.get(controls[to]) == negated.get(controls[from])) {
        to++;
      }
      modifiers.add(new Modifier.Control(to - from, negated.get(controls[from])));
    }
    return modifiers;
  }

  @Override
  public void not(int[] controls, int target) {
    append("x", List.of(), Gate.X.alone(List.of()), controls, target);
  }

  @Override
  public void phase(Angle angle, int[] wires) {
    if (!angle.isWholeTurns()) {
      append("gphase", List.of(angle), new BlockBuilder(0).addGlobalPhase(angle).build(), wires);
    }
  }

  @Override
  public void rotation(Angle angle, int[] controls, int target) {
    append("rz", List.of(angle), Gate.RZ.alone(List.of(angle)), controls, target);
  }

  private void append(String name, List<Angle> angles, Block body, int[] controls, int... targets) {
    GateCall call = new GateCall(name, modifiers(controls, negated), body);
    out.append(call, angles, ManyControls.joined(controls, targets));
  }
}
