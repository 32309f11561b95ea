package dev.qpare.passes.transforms.basis;

import dev.qpare.ir.Angle;
import dev.qpare.ir.Block;
import dev.qpare.ir.BlockBuilder;
import dev.qpare.ir.CircuitException;
import dev.qpare.ir.Gate;
import java.util.List;
import java.util.Set;

/**
 * The one-qubit gates that a basis writes with. Seen from its frame, {@code rotation} is about Z,
 * and {@code pulse} leads away from Z: by any angle about X, or by a fixed quarter turn.
 *
 * @param pulse one gate, or two T gates
 */
record Family(Kind kind, Gate rotation, List<Gate> pulse, Frame frame) {
  enum Kind {
    /** {@code u3} or {@code u2}, which take the phases in. */
    U,
    /** {@code r}, whose axis the phases turn. */
    R,
    TWO_AXES,
    FIXED_PULSE,
    CLIFFORD_T
  }

  /** A Clifford that takes the first axis of its name to Z, and the second to X. */
  enum Frame {
    ZX(),
    ZY(Gate.SDG),
    XY(Gate.H, Gate.S),
    YZ(Gate.SDG, Gate.H);

    @SuppressWarnings("ImmutableEnumChecker") // Blocks are immutable.
    private final Block into;

    @SuppressWarnings("ImmutableEnumChecker")
    private final Block outOf;

    Frame(Gate... gates) {
      BlockBuilder forwards = new BlockBuilder(1);
      BlockBuilder backwards = new BlockBuilder(1);
      for (int i = 0; i < gates.length; i++) {
        forwards.append(gates[i], 0);
        backwards.inline(gates[gates.length - 1 - i].inverse(List.of()), 0);
      }
      into = forwards.build();
      outOf = backwards.build();
    }

    /** Rewrites a run as it looks from this frame. */
    void view(EulerForm run) {
      if (this != ZX) {
        run.surround(outOf, into);
      }
    }
  }

  private static final List<List<Gate>> PULSES =
      List.of(
          List.of(Gate.SX),
          List.of(Gate.H),
          List.of(Gate.SXDG),
          List.of(Gate.S),
          List.of(Gate.SDG),
          List.of(Gate.T, Gate.T),
          List.of(Gate.TDG, Gate.TDG));

  /** Returns the family among these gates that needs the fewest for a run. */
  static Family in(Set<Gate> gates) {
    Gate aboutZ = gates.contains(Gate.RZ) ? Gate.RZ : Gate.P;
    if (gates.contains(Gate.U3)) {
      return new Family(Kind.U, Gate.P, List.of(Gate.U3), Frame.ZX);
    } else if (gates.contains(Gate.R)) {
      return new Family(Kind.R, aboutZ, List.of(Gate.R), Frame.ZX);
    }
    for (Family family :
        List.of(
            new Family(Kind.TWO_AXES, aboutZ, List.of(Gate.RX), Frame.ZX),
            new Family(Kind.TWO_AXES, aboutZ, List.of(Gate.RY), Frame.ZY),
            new Family(Kind.TWO_AXES, Gate.RX, List.of(Gate.RY), Frame.XY))) {
      if (family.isIn(gates)) {
        return family;
      }
    }
    for (List<Gate> pulse : PULSES) {
      for (Family family :
          List.of(
              new Family(Kind.FIXED_PULSE, aboutZ, pulse, Frame.ZX),
              new Family(Kind.FIXED_PULSE, Gate.RX, pulse, Frame.XY),
              new Family(Kind.FIXED_PULSE, Gate.RY, pulse, Frame.YZ))) {
        if (family.isIn(gates) && family.pulseInFrame().last() == 1) {
          return family;
        }
      }
    }
    if (gates.contains(Gate.U2)) {
      return new Family(Kind.U, Gate.P, List.of(Gate.U2), Frame.ZX);
    }
    if ((gates.contains(Gate.H) || gates.contains(Gate.SX))
        && (gates.contains(Gate.T) || gates.contains(Gate.TDG))) {
      return new Family(Kind.CLIFFORD_T, Gate.T, List.of(), Frame.ZX);
    }
    throw new CircuitException(
        "a basis needs one-qubit gates that make all others: u3, r, two of rx, ry and rz,"
            + " one of those with a gate such as sx or h, or h and t");
  }

  private boolean isIn(Set<Gate> gates) {
    return gates.contains(rotation) && gates.containsAll(pulse);
  }

  boolean isDiscrete() {
    return kind == Kind.CLIFFORD_T;
  }

  /** Returns a fixed pulse as seen from the frame. It is of use if it has exactly one sx. */
  EulerForm pulseInFrame() {
    EulerForm form = new EulerForm(Angle.DEFAULT_TOLERANCE, false);
    pulse.forEach(gate -> form.append(gate.alone(List.of())));
    frame.view(form);
    form.shorten();
    return form;
  }
}
