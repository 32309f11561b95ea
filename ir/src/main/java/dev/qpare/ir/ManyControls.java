package dev.qpare.ir;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * X, phase and Z rotation behind any number of controls, in a number of gates that is linear in
 * them; see docs/methods/controls.md. The builder's last wires may be clean. Any other wire that a
 * gate leaves idle may be borrowed in whatever state it is.
 */
final class ManyControls implements ControlledGates {
  // Up to this number of controls, visiting every parity takes the fewest CNOTs.
  private static final int GRAY = 3;
  // Up to this number of wires, a rotation for each beats an increment.
  private static final int PEELED = 6;
  // A share of an angle past this many halvings is written as a decimal, which every tool reads.
  private static final int EXACT_HALVINGS = 40;
  private static final int[] NONE = {};

  private final BlockBuilder out;
  private final int[] clean;
  private final Construction construction;
  private final int gray;

  ManyControls(BlockBuilder out, int cleanCount, Construction construction) {
    this.out = out;
    this.construction = construction;
    clean = IntStream.range(out.wireCount() - cleanCount, out.wireCount()).toArray();
    gray = construction.savesRotations() ? 2 : GRAY;
  }

  static int[] joined(int[] first, int... second) {
    int[] both = Arrays.copyOf(first, first.length + second.length);
    System.arraycopy(second, 0, both, first.length, second.length);
    return both;
  }

  private static int[] head(int[] wires, int count) {
    return Arrays.copyOf(wires, count);
  }

  private static int[] tail(int[] wires, int from) {
    return Arrays.copyOfRange(wires, from, wires.length);
  }

  @Override
  public void not(int[] controls, int target) {
    int[] all = joined(controls, target);
    if (controls.length <= 2) {
      out.append(List.of(Gate.X, Gate.CX, Gate.CCX).get(controls.length), List.of(), all);
    } else {
      out.append(Gate.H, target);
      phase(Angle.PI, all);
      out.append(Gate.H, target);
    }
  }

  @Override
  public void phase(Angle angle, int[] wires) {
    boolean sign = angle.eighths() == 4;
    int keep = sign ? (construction == Construction.TOFFOLIS ? 2 : 3) : rootsOfRotation();
    if (angle.isWholeTurns()) {
      return;
    } else if (clean.length > 0 && wires.length > Math.max(keep, sign ? 3 : 1)) {
      ToffoliLadder ladder = ToffoliLadder.of(wires, clean, keep, construction);
      ladder.compute(out);
      unaided(angle, ladder.roots());
      ladder.undo(out);
    } else if (sign && wires.length > gray + 1 && out.wireCount() > wires.length) {
      sign(wires, idleBeside(wires));
    } else {
      unaided(angle, wires);
    }
  }

  private int rootsOfRotation() {
    return !construction.savesRotations() ? GRAY : clean.length > 1 ? 1 : 2;
  }

  /** A half turn of a borrowed wire and its inverse add up to -1 if a flip comes between them. */
  private void sign(int[] wires, int[] idle) {
    int first = Math.min(idle.length + 2, wires.length - 2);
    int[] flipping = head(wires, first);
    ToffoliLadder others = ToffoliLadder.of(tail(wires, first), flipping, true, 2, construction);
    for (boolean back : new boolean[] {false, true}) {
      toggle(flipping, tail(idle, 1), idle[0], back);
      others.compute(out);
      byParities(back ? Angle.PI : Angle.PI.negate(), others.roots(), idle[0]);
      others.undo(out);
    }
  }

  /**
   * Flips a target by two or more controls, with a helper for each past the third. It leaves phases
   * and garbage on the helpers, until it is run back. Half of each rung cancels against its twin.
   */
  private void toggle(int[] controls, int[] helpers, int target, boolean back) {
    int top = Math.max(0, controls.length - 3);
    int[] chain = joined(head(helpers, top), target);
    for (int step = -top; step <= top; step++) {
      int rung = Math.abs(step);
      if (rung > 0) {
        out.append(Gate.RCCX, chain[rung - 1], controls[rung + 2], chain[rung]);
      } else if (controls.length == 2) {
        out.append(Gate.RCCX, controls[0], controls[1], target);
      } else {
        // Between two X gates, it is its own inverse.
        int[] flipped = back ? head(chain, 1) : NONE;
        Arrays.stream(flipped).forEach(wire -> out.append(Gate.X, wire));
        out.append(Gate.RC3X, List.of(), joined(head(controls, 3), chain[0]));
        Arrays.stream(flipped).forEach(wire -> out.append(Gate.X, wire));
      }
    }
  }

  private void unaided(Angle angle, int[] wires) {
    int last = wires.length - 1;
    if (wires.length == 0) {
      out.addGlobalPhase(angle);
    } else if (wires.length == 1) {
      out.phase(angle, wires[0]);
    } else if (angle.eighths() == 4 && wires.length <= 3) {
      out.append(wires.length == 2 ? Gate.CZ : Gate.CCZ, List.of(), wires);
    } else if (wires.length <= PEELED) {
      borrowingRotation(angle, head(wires, last), wires[last], NONE);
      unaided(angle.half(), head(wires, last));
    } else {
      byIncrement(angle, wires);
    }
  }

  /**
   * An increment changes a number by 1, except from all ones; so a phase in proportion to the
   * number singles that state out (Gidney, 2015). The number is the later wires. The earlier ones
   * control the phases, and so can hold the carries.
   */
  private void byIncrement(Angle angle, int[] wires) {
    int[] controls = head(wires, wires.length - (wires.length + 3) / 2);
    int[] number = tail(wires, controls.length);
    Angle[] gradient = new Angle[number.length];
    Angle share = angle;
    for (int bit = number.length - 1; bit >= 0; bit--) {
      share = share.half();
      if (!share.isSymbolic() && share.piMultiple().denominator().bitLength() > EXACT_HALVINGS) {
        share = Angle.ofRadians(share.radians());
      }
      gradient[bit] = share;
    }
    Block increment = increment(number.length);
    int[] places = joined(number, head(controls, number.length - 3));
    out.inline(increment, places);
    rotations(Arrays.stream(gradient).map(Angle::negate).toArray(Angle[]::new), controls, number);
    out.inline(Objects.requireNonNull(Powers.inverse(increment)), places);
    rotations(gradient, controls, number);
    unaided(share, controls);
  }

  /** Adds 1 up to phases, if the wires after the bits are 1. It restores them in any case. */
  private static Block increment(int bits) {
    BlockBuilder sum = new BlockBuilder(2 * bits - 3);
    IntUnaryOperator carry = bit -> bit == 1 ? 0 : bits + bit - 2;
    for (int bit = 2; bit < bits - 1; bit++) {
      sum.append(Gate.X, carry.applyAsInt(bit));
      sum.append(Gate.RCCX, carry.applyAsInt(bit - 1), bit - 1, carry.applyAsInt(bit));
    }
    sum.append(Gate.RCCX, carry.applyAsInt(bits - 2), bits - 2, bits - 1);
    for (int bit = bits - 2; bit >= 2; bit--) {
      sum.append(Gate.CX, carry.applyAsInt(bit), bit);
      sum.append(Gate.RCCX, carry.applyAsInt(bit - 1), bit - 1, carry.applyAsInt(bit));
      sum.append(Gate.X, carry.applyAsInt(bit));
    }
    return sum.append(Gate.CX, 0, 1).append(Gate.X, 0).build();
  }

  /** Like {@link #borrowingRotation} on each target, with one pair of ladders for all. */
  private void rotations(Angle[] angles, int[] controls, int[] targets) {
    ToffoliLadder others =
        ToffoliLadder.of(tail(controls, 1), head(controls, 1), true, gray, construction);
    for (int quarter = 0; quarter < 4; quarter++) {
      for (int i = 0; i < targets.length; i++) {
        out.phase((quarter % 2 == 0 ? angles[i] : angles[i].negate()).half().half(), targets[i]);
      }
      if (quarter % 2 == 0 || controls.length == 2) {
        fan(controls[quarter % 2], targets);
      } else {
        fan(targets[0], tail(targets, 1));
        flip(others, targets[0], quarter > 1);
        fan(targets[0], tail(targets, 1));
      }
    }
  }

  private void fan(int control, int[] targets) {
    for (int target : targets) {
      out.append(Gate.CX, control, target);
    }
  }

  @Override
  public void rotation(Angle angle, int[] controls, int target) {
    if (clean.length > 0 && controls.length > rootsOfRotation()) {
      ToffoliLadder ladder = ToffoliLadder.of(controls, clean, rootsOfRotation(), construction);
      ladder.compute(out);
      byParities(angle, ladder.roots(), target);
      ladder.undo(out);
    } else {
      int[] idle = controls.length > 2 * gray ? idleBeside(joined(controls, target)) : NONE;
      borrowingRotation(angle, controls, target, idle);
    }
  }

  /**
   * Four quarters of the angle add up only if both parts of the controls flip the target between
   * them. So the second part matters only where the first is all ones, and may use its wires.
   */
  private void borrowingRotation(Angle angle, int[] controls, int target, int[] idle) {
    if (controls.length <= gray) {
      byParities(angle, controls, target);
      return;
    }
    int most = Math.max(controls.length / 2, controls.length - gray);
    int first = Math.min(idle.length == 0 ? gray : idle.length + 2, most);
    int[] flipping = head(controls, first);
    ToffoliLadder others =
        ToffoliLadder.of(tail(controls, first), flipping, true, gray, construction);
    Angle quarter = angle.half().half();
    for (boolean back : new boolean[] {false, true}) {
      out.phase(quarter, target);
      if (first <= gray) {
        flip(flipping, target, back);
      } else {
        out.append(Gate.CX, idle[0], target);
        toggle(flipping, tail(idle, 1), idle[0], back);
        out.append(Gate.CX, idle[0], target);
      }
      out.phase(quarter.negate(), target);
      flip(others, target, back);
    }
  }

  private void flip(ToffoliLadder controls, int target, boolean back) {
    controls.compute(out);
    flip(controls.roots(), target, back);
    controls.undo(out);
  }

  /** Flips a target by a few controls, with a phase on them that the flip back removes. */
  private void flip(int[] controls, int target, boolean back) {
    if (controls.length == 1) {
      out.append(Gate.CX, controls[0], target);
      return;
    }
    List<Angle> half = List.of(back ? Angle.PI.negate() : Angle.PI);
    List<Modifier> modifiers = List.of(new Modifier.Control(controls.length, false));
    out.append(
        new GateCall("#flip", modifiers, Gate.RX.alone(half)), List.of(), joined(controls, target));
  }

  private void byParities(Angle angle, int[] controls, int target) {
    int count = controls.length;
    if (count == 0) {
      out.append(Gate.RZ, List.of(angle), target);
      return;
    }
    Angle share = angle.times(Rational.of(1, 1L << count));
    for (int step = 1; step <= 1 << count; step++) {
      out.phase(step % 2 == 1 ? share : share.negate(), target);
      int flipped = Math.min(Integer.numberOfTrailingZeros(step), count - 1);
      out.append(Gate.CX, controls[flipped], target);
    }
  }

  /** Returns idle wires, no more than a gate on these could use. */
  private int[] idleBeside(int[] busy) {
    BitSet taken = new BitSet();
    for (int wire : busy) {
      taken.set(wire);
    }
    return IntStream.range(0, out.wireCount())
        .filter(wire -> !taken.get(wire))
        .limit(busy.length)
        .toArray();
  }
}
