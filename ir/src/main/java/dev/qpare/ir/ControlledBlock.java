package dev.qpare.ir;

import static dev.qpare.ir.ManyControls.joined;

import java.util.Arrays;
import java.util.List;

/** The {@code ctrl} modifier on a gate's body. */
final class ControlledBlock {
  private final BlockBuilder out;
  private final ManyControls many;
  private final int[] controls;

  private ControlledBlock(BlockBuilder out, int controlCount, boolean hasIdleWires) {
    this.out = out;
    many = new ManyControls(out, hasIdleWires);
    controls = Block.firstWires(controlCount);
  }

  /**
   * Appends the body behind the builder's first wires, and returns false if it holds something that
   * cannot be controlled.
   */
  static boolean append(BlockBuilder out, int controlCount, Block body) {
    int[] wireMap = new int[body.wireCount()];
    Arrays.setAll(wireMap, wire -> controlCount + wire);
    boolean hasIdleWires = out.wireCount() > controlCount + body.wireCount();
    return new ControlledBlock(out, controlCount, hasIdleWires).appendBlock(body, wireMap);
  }

  private boolean appendBlock(Block body, int[] wireMap) {
    // In A B A^-1 only B needs the controls.
    int frame = 0;
    while (2 * frame + 2 < body.size() && undoes(body, frame, body.size() - 1 - frame)) {
      frame++;
    }
    for (int op = 0; op < body.size(); op++) {
      if (op < frame || op >= body.size() - frame || body.instruction(op) instanceof Barrier) {
        out.copy(body, op, wireMap);
      } else if (!appendOperation(body, op, Expansion.mappedWires(body, op, wireMap))) {
        return false;
      }
    }
    many.phase(body.globalPhase(), controls);
    return true;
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
      Modifier control = new Modifier.Control(controls.length, false);
      out.append(controls.length == 0 ? call : Powers.modified(call, control), angles, all);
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
        if (gate != Gate.U3 || controls.length != 1) {
          return appendBlock(gate.decomposition(angles), wires);
        }
        out.append(Gate.CU3, angles, all);
      }
    }
    return true;
  }
}
