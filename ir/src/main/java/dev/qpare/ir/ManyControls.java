package dev.qpare.ir;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * X, phase and Z rotation behind any number of controls, after Barenco et al., "Elementary gates
 * for quantum computation" (1995). Any wire of the builder that a gate leaves idle may be borrowed:
 * the size is linear with one such wire, and quadratic with none.
 */
final class ManyControls {
  // Up to these numbers of controls, visiting every parity takes the fewest CNOTs.
  private static final int GRAY_NOT = 3;
  private static final int GRAY_ROTATION = 5;

  private final BlockBuilder out;

  private final boolean preferCliffordT;

  ManyControls(BlockBuilder out, boolean preferCliffordT) {
    this.out = out;
    this.preferCliffordT = preferCliffordT;
  }

  static int[] joined(int[] first, int... second) {
    int[] both = Arrays.copyOf(first, first.length + second.length);
    System.arraycopy(second, 0, both, first.length, second.length);
    return both;
  }

  void not(int[] controls, int target) {
    int count = controls.length;
    int[] all = joined(controls, target);
    if (count < GRAY_NOT || (count == GRAY_NOT && !preferCliffordT)) {
      out.append(List.of(Gate.X, Gate.CX, Gate.CCX, Gate.C3X).get(count), List.of(), all);
      return;
    }
    int[] idle = idleBeside(all);
    if (idle.length >= count - 2) {
      out.append(Gate.H, target);
      for (int round = 0; round < 2; round++) {
        // In this order, the two gates' terms on their first two wires cancel.
        out.append(Gate.CCZ, controls[count - 1], target, idle[count - 3]);
        ladder(controls, idle);
      }
      out.append(Gate.H, target);
    } else if (idle.length > 0 && (preferCliffordT || count > GRAY_NOT + 1)) {
      int half = (count + 1) / 2;
      for (int round = 0; round < 2; round++) {
        not(Arrays.copyOf(controls, half), idle[0]);
        not(joined(Arrays.copyOfRange(controls, half, count), idle[0]), target);
      }
    } else {
      out.append(Gate.H, target);
      phaseByRotations(Angle.PI, all);
      out.append(Gate.H, target);
    }
  }

  /** Adds all controls but the last into a borrowed wire. Its phases cancel when it is repeated. */
  private void ladder(int[] controls, int[] idle) {
    int top = controls.length - 3;
    for (int step = -top; step <= top; step++) {
      int rung = Math.abs(step);
      out.append(
          Gate.RCCX, rung == 0 ? controls[0] : idle[rung - 1], controls[rung + 1], idle[rung]);
    }
  }

  /** Appends a phase on the state in which all the wires are 1. */
  void phase(Angle angle, int[] wires) {
    int last = wires.length - 1;
    if (angle.eighths() == 4 && last > 0) {
      out.append(Gate.H, wires[last]);
      not(Arrays.copyOf(wires, last), wires[last]);
      out.append(Gate.H, wires[last]);
    } else if (!angle.isWholeTurns()) {
      phaseByRotations(angle, wires);
    }
  }

  private void phaseByRotations(Angle angle, int[] wires) {
    Angle rest = angle;
    for (int last = wires.length - 1; last > 0; last--) {
      rotation(rest, Arrays.copyOf(wires, last), wires[last]);
      rest = rest.half();
    }
    if (wires.length == 0) {
      out.addGlobalPhase(rest);
    } else {
      out.phase(rest, wires[0]);
    }
  }

  /** Appends a controlled {@code rz}. */
  void rotation(Angle angle, int[] controls, int target) {
    int count = controls.length;
    if (count == 0) {
      out.append(Gate.RZ, List.of(angle), target);
    } else if (count <= GRAY_ROTATION) {
      Angle share = angle.times(Rational.of(1, 1L << count));
      for (int step = 1; step <= 1 << count; step++) {
        out.phase(step % 2 == 1 ? share : share.negate(), target);
        int flipped = Math.min(Integer.numberOfTrailingZeros(step), count - 1);
        out.append(Gate.CX, controls[flipped], target);
      }
    } else {
      Angle quarter = angle.half().half();
      for (int round = 0; round < 2; round++) {
        out.phase(quarter, target);
        not(Arrays.copyOf(controls, count / 2), target);
        out.phase(quarter.negate(), target);
        not(Arrays.copyOfRange(controls, count / 2, count), target);
      }
    }
  }

  private int[] idleBeside(int[] busy) {
    BitSet idle = new BitSet();
    idle.set(0, out.wireCount());
    for (int wire : busy) {
      idle.clear(wire);
    }
    return idle.stream().toArray();
  }
}
