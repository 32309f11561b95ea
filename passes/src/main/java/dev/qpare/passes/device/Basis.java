package dev.qpare.passes.device;

import dev.qpare.ir.Block;
import dev.qpare.ir.CircuitException;
import dev.qpare.ir.Gate;
import dev.qpare.ir.GateCall;
import java.util.EnumSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A gate set that circuits can be written in: a two-qubit gate and a family of one-qubit gates. */
public final class Basis {
  public static final Basis CX_U3 = new Basis(EnumSet.of(Gate.CX, Gate.U3));

  private final Set<Gate> gates;

  public Basis(Set<Gate> gates) {
    this.gates = gates;
    if (!gates.contains(entangler()) || (isDiscrete() && !hasCliffordT())) {
      throw new CircuitException(
          "a basis needs one of cx, cz and ecr, and with it u3, or rz, sx and x, or h and t");
    }
  }

  /**
   * Returns the basis with rotations that a block is wholly written in, if there is one. Clifford+T
   * needs no detection, since every level preserves it.
   */
  static @Nullable Basis of(Block block) {
    Set<Gate> used = EnumSet.noneOf(Gate.class);
    collect(block, used);
    used.remove(Gate.ID);
    if (!used.contains(Gate.RZ)
        && !used.contains(Gate.SX)
        && !used.contains(Gate.U3)
        && !used.contains(Gate.ECR)) {
      return null;
    }
    Set<Gate> gates =
        used.contains(Gate.U3) ? EnumSet.of(Gate.U3) : EnumSet.of(Gate.RZ, Gate.SX, Gate.X);
    gates.add(entanglerOf(used));
    return gates.containsAll(used) && !callsGates(block) ? new Basis(gates) : null;
  }

  private static void collect(Block block, Set<Gate> used) {
    for (int op = 0; op < block.size(); op++) {
      Gate gate = block.gate(op);
      if (gate != null) {
        used.add(gate);
      } else {
        for (Block region : block.instruction(op).regions()) {
          collect(region, used);
        }
      }
    }
  }

  private static boolean callsGates(Block block) {
    for (int op = 0; op < block.size(); op++) {
      if (block.instruction(op) instanceof GateCall call && call.body() != null) {
        return true;
      }
      for (Block region : block.instruction(op).regions()) {
        if (callsGates(region)) {
          return true;
        }
      }
    }
    return false;
  }

  /** Returns whether every gate of a block is in this basis. */
  boolean holds(Block block) {
    Set<Gate> used = EnumSet.noneOf(Gate.class);
    collect(block, used);
    return gates.containsAll(used) && !callsGates(block);
  }

  Gate entangler() {
    return entanglerOf(gates);
  }

  private static Gate entanglerOf(Set<Gate> gates) {
    if (!gates.contains(Gate.CX) && gates.contains(Gate.CZ)) {
      return Gate.CZ;
    }
    return !gates.contains(Gate.CX) && gates.contains(Gate.ECR) ? Gate.ECR : Gate.CX;
  }

  /** Returns whether only multiples of pi/4 can be expressed. */
  public boolean isDiscrete() {
    return !gates.contains(Gate.U3) && !gates.containsAll(EnumSet.of(Gate.RZ, Gate.SX, Gate.X));
  }

  private boolean hasCliffordT() {
    return gates.contains(Gate.H) && (gates.contains(Gate.T) || gates.contains(Gate.TDG));
  }

  OneQubitRun newRun() {
    return isDiscrete() ? new CliffordTRun(gates) : new EulerRun(gates.contains(Gate.U3));
  }

  Set<Gate> gates() {
    return gates;
  }
}
