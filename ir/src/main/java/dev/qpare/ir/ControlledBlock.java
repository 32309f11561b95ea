package dev.qpare.ir;

import static dev.qpare.ir.ManyControls.joined;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The {@code ctrl} modifier on a gate's body. */
final class ControlledBlock {
  private static final double ROUNDING = 4e-15;

  private final BlockBuilder out;
  private final ControlledGates many;
  private final int[] controls;
  private final BitSet negated;

  /** The controls are the builder's first wires. Those that are negated, {@code many} must know. */
  ControlledBlock(BlockBuilder out, ControlledGates many, int controlCount, BitSet negated) {
    this.out = out;
    this.many = many;
    this.negated = negated;
    controls = Block.firstWires(controlCount);
  }

  /** Appends the body, and returns false if it holds something that cannot be controlled. */
  boolean append(Block body) {
    int[] wireMap = new int[body.wireCount()];
    Arrays.setAll(wireMap, wire -> controls.length + wire);
    return appendBlock(body, wireMap);
  }

  private boolean appendBlock(Block body, int[] wireMap) {
    BitSet frames = frames(body);
    Block root = controls.length > 1 ? rootOfRun(body, frames) : null;
    if (root != null) {
      appendSquare(root, wireMap);
      return true;
    }
    for (int op = 0; op < body.size(); op++) {
      if (frames.get(op) || body.instruction(op) instanceof Barrier) {
        out.copy(body, op, wireMap);
      } else if (!appendOperation(body, op, Expansion.mappedWires(body, op, wireMap))) {
        return false;
      }
    }
    many.phase(body.globalPhase(), controls);
    return true;
  }

  /** Returns the square root of several gates on one wire, if they have numeric angles. */
  private static @Nullable Block rootOfRun(Block body, BitSet frames) {
    boolean angled = false;
    for (int op = 0; op < body.size(); op++) {
      Gate gate = body.gate(op);
      if (gate == null) {
        return null;
      }
      angled |= gate.angleCount() > 0;
    }
    boolean several = body.wireCount() == 1 && frames.cardinality() < body.size() - 1;
    return angled && several ? Powers.of(body, Rational.of(1, 2)) : null;
  }

  /** The root is a phase between two ry gates, so its square takes one controlled rotation. */
  private void appendSquare(Block root, int[] wireMap) {
    int[] tilts = IntStream.range(0, root.size()).filter(op -> root.gate(op) == Gate.RY).toArray();
    int from = tilts.length == 0 ? 0 : tilts[0] + 1;
    int to = tilts.length == 0 ? root.size() : tilts[1];
    Angle half = Angle.ZERO;
    for (int op = from; op < to; op++) {
      half = half.plus(root.phaseOf(op));
    }
    Angle phase = half.plus(root.globalPhase()).plus(root.globalPhase()).snapped(ROUNDING);
    Angle turn = phase.eighths() == 4 ? half.plus(Angle.PI) : half;
    IntStream.range(0, from).forEach(op -> out.copy(root, op, wireMap));
    many.rotation(turn.plus(turn), controls, wireMap[0]);
    IntStream.range(to, root.size()).forEach(op -> out.copy(root, op, wireMap));
    many.phase(phase.eighths() == 4 ? Angle.ZERO : phase, controls);
  }

  /** Returns the gates that do nothing without the others: in A B A^-1 only B needs controls. */
  private static BitSet frames(Block body) {
    BitSet frames = new BitSet();
    int outer = 0;
    for (; 2 * outer + 2 < body.size() && undoes(body, outer, body.size() - 1 - outer); outer++) {
      frames.set(outer);
      frames.set(body.size() - 1 - outer);
    }
    // Further in, Cliffords and Toffolis pair up across the rotations between them.
    int[] open = new int[body.wireCount()];
    Arrays.fill(open, Block.NONE);
    int[][] below = new int[body.size()][];
    for (int op = outer; op < body.size() - outer; op++) {
      Gate gate = body.gate(op);
      if (gate == null || gate.angleCount() > 0 || gate == Gate.T || gate == Gate.TDG) {
        continue;
      }
      below[op] = Expansion.mappedWires(body, op, open);
      int twin = below[op][0];
      boolean closes =
          twin != Block.NONE
              && Arrays.stream(below[op]).allMatch(each -> each == twin)
              && undoes(body, twin, op);
      for (int i = 0; i < body.arity(op); i++) {
        open[body.wire(op, i)] = closes ? below[twin][i] : op;
      }
      if (closes) {
        frames.set(twin);
        frames.set(op);
      }
    }
    return frames;
  }

  private static boolean undoes(Block body, int first, int last) {
    Gate gate = body.gate(first);
    if (gate == null || !Arrays.equals(body.wires(first), body.wires(last))) {
      return false;
    }
    Block inverse = gate.inverse(body.angles(first));
    return inverse.size() == 1
        && inverse.gate(0) == body.gate(last)
        && inverse.angles(0).equals(body.angles(last));
  }

  private boolean appendOperation(Block body, int op, int[] wires) {
    List<Angle> angles = body.angles(op);
    int[] all = joined(controls, wires);
    if (body.instruction(op) instanceof GateCall call) {
      List<Modifier> modifiers = WholeControls.modifiers(controls, negated);
      modifiers.addAll(call.modifiers());
      out.append(new GateCall(call.name(), modifiers, call.body()), angles, all);
      return true;
    }
    Gate gate = body.gate(op);
    if (gate == null) {
      return false;
    }
    int[] allControls = Arrays.copyOf(all, all.length - 1);
    int target = all[all.length - 1];
    switch (gate) {
      case X, CX, CCX, C3X, C4X -> many.not(allControls, target);
      case Z, S, SDG, T, TDG, P -> many.phase(body.phaseOf(op), all);
      case CZ, CCZ -> many.phase(Angle.PI, all);
      case CP -> many.phase(angles.get(0), all);
      case RZ, CRZ -> many.rotation(angles.get(0), allControls, target);
      case Y -> {
        out.append(Gate.SDG, target);
        many.not(allControls, target);
        out.append(Gate.S, target);
      }
      case H, CH -> {
        out.append(Gate.S, target).append(Gate.H, target).append(Gate.T, target);
        many.not(allControls, target);
        out.append(Gate.TDG, target).append(Gate.H, target).append(Gate.SDG, target);
      }
      default -> {
        if (gate != Gate.U3 || controls.length != 1 || !negated.isEmpty()) {
          return appendBlock(gate.decomposition(angles), wires);
        }
        out.append(Gate.CU3, angles, all);
      }
    }
    return true;
  }
}
