package dev.qpare.passes.shared.cost;

import dev.qpare.ir.Angle;
import dev.qpare.ir.Block;
import dev.qpare.ir.Gate;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The pairs of CNOTs in a lowered block that together are one rotation on two wires. Between the
 * two, one wire, the busy one, has only one-qubit gates, and all on the other commutes with the
 * CNOTs up to a sign. The cost model counts such a pair as one gate, and translation writes it so.
 */
public final class RotationPairs {
  private static final int OPENS = 1;
  private static final int CLOSES = 2;
  private static final int TARGET_IS_BUSY = 4;
  private static final int NEGATED = 8;

  private enum Axis {
    X,
    Y,
    Z
  }

  /** What has happened on a wire since its last CNOT. */
  private static final class Wire {
    // All gates of one era carry the Pauli that the era began with to this signed axis.
    int era;
    @Nullable Axis axis;
    boolean negative;

    // The last CNOT, if it may still open a pair, and the state that it left its other wire in.
    int cnot = Block.NONE;
    int partner;
    int partnerEra;
    boolean partnerNegative;
    int rotations;
    boolean symbolic;

    void require(@Nullable Axis wanted) {
      if (axis != wanted) {
        era++;
        axis = wanted;
      }
    }

    void hadamard() {
      negative ^= axis == Axis.Y;
      axis = axis == Axis.X ? Axis.Z : axis == Axis.Z ? Axis.X : axis;
    }

    void phase(Angle angle) {
      if (!angle.isClifford()) {
        require(Axis.Z);
        rotations++;
        symbolic |= angle.isSymbolic();
        return;
      }
      for (int quarter = 0; quarter < angle.eighths() / 2; quarter++) {
        negative ^= axis == Axis.Y;
        axis = axis == Axis.X ? Axis.Y : axis == Axis.Y ? Axis.X : axis;
      }
    }

    void open(int op, int otherWire, Wire other) {
      cnot = op;
      partner = otherWire;
      partnerEra = other.era;
      partnerNegative = other.negative;
      rotations = 0;
      symbolic = false;
    }
  }

  private final byte[] roles;

  /** Finds the pairs among a block's own operations; its regions are not entered. */
  public RotationPairs(Block block) {
    roles = new byte[block.size()];
    Wire[] wires = new Wire[block.wireCount()];
    Arrays.setAll(wires, unused -> new Wire());
    for (int op = 0; op < block.size(); op++) {
      Gate gate = block.gate(op);
      if (gate == Gate.CX) {
        cnot(block, op, wires);
      } else if (gate == Gate.H) {
        wires[block.wire(op, 0)].hadamard();
      } else if (gate == Gate.X) {
        Wire wire = wires[block.wire(op, 0)];
        wire.negative ^= wire.axis != Axis.X;
      } else if (gate != null && gate.isPhase()) {
        wires[block.wire(op, 0)].phase(block.phaseOf(op));
      } else {
        for (int wire : block.wires(op)) {
          wires[wire].require(null);
          wires[wire].cnot = Block.NONE;
        }
      }
    }
  }

  private void cnot(Block block, int op, Wire[] wires) {
    int control = block.wire(op, 0);
    int target = block.wire(op, 1);
    wires[control].require(Axis.Z);
    wires[target].require(Axis.X);
    if (closeAround(block, op, target, control, wires)
        || closeAround(block, op, control, target, wires)) {
      wires[control].cnot = Block.NONE;
      wires[target].cnot = Block.NONE;
    } else {
      wires[control].open(op, target, wires[target]);
      wires[target].open(op, control, wires[control]);
    }
  }

  private boolean closeAround(Block block, int op, int busyWire, int quietWire, Wire[] wires) {
    Wire busy = wires[busyWire];
    Wire quiet = wires[quietWire];
    // Several rotations are multiplied out to one, which takes numbers.
    if (busy.cnot == Block.NONE
        || busy.partner != quietWire
        || busy.partnerEra != quiet.era
        || (busy.symbolic && busy.rotations > 1)) {
      return false;
    }
    int sign = busy.partnerNegative == quiet.negative ? 0 : NEGATED;
    roles[busy.cnot] =
        (byte) (OPENS | sign | (block.wire(busy.cnot, 1) == busyWire ? TARGET_IS_BUSY : 0));
    roles[op] = (byte) (CLOSES | sign | (block.wire(op, 1) == busyWire ? TARGET_IS_BUSY : 0));
    return true;
  }

  /** Returns whether an operation is the first CNOT of a pair. */
  public boolean opens(int op) {
    return (roles[op] & OPENS) != 0;
  }

  /** Returns whether an operation is the second CNOT of a pair. */
  public boolean closes(int op) {
    return (roles[op] & CLOSES) != 0;
  }

  /** Returns which operand of a paired CNOT is the busy wire. */
  public int busyOperand(int op) {
    return (roles[op] & TARGET_IS_BUSY) == 0 ? 0 : 1;
  }

  /** Returns whether the gates within the pair negate the quiet wire's Pauli. */
  public boolean isNegated(int op) {
    return (roles[op] & NEGATED) != 0;
  }
}
