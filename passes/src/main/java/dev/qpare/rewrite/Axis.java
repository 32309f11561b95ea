package dev.qpare.rewrite;

import dev.qpare.ir.Block;
import dev.qpare.ir.ControlFlow;
import dev.qpare.ir.Gate;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The Pauli that an operation commutes with on one operand. Two operations commute if they have the
 * same axis, other than {@link #NONE}, on every wire that they share.
 */
public enum Axis {
  /** Neither X nor Z is known to commute. */
  NONE,
  /** As on the target of a CNOT. */
  X,
  /** As on a control, or for a phase gate. */
  Z;

  /** Returns the axis of a gate's operand, and {@link #NONE} for null. */
  public static Axis of(@Nullable Gate gate, int operand) {
    if (gate == null) {
      return NONE;
    }
    return switch (gate) {
      case Z, S, SDG, T, TDG, P, RZ, CZ, CP, CRZ, RZZ, CCZ -> Z;
      case X, SX, SXDG, RX, RXX -> X;
      case CX, CSX, CRX, CCX, C3X, C3SQRTX, C4X -> operand == gate.qubitCount() - 1 ? X : Z;
      case CY, CH, CRY, CU3, CU, RCCX, RC3X -> operand == gate.qubitCount() - 1 ? NONE : Z;
      case CSWAP -> operand == 0 ? Z : NONE;
      default -> NONE;
    };
  }

  /**
   * Returns the axis of each operand of an operation. For a branch or a loop, that is the axis
   * which all its operations on that wire share.
   */
  public static List<Axis> of(Block block, int op) {
    Axis[] axes = new Axis[block.arity(op)];
    if (block.instruction(op) instanceof ControlFlow flow && isTransparent(flow)) {
      for (Block region : flow.regions()) {
        narrow(axes, region);
      }
      Arrays.setAll(axes, i -> axes[i] == null ? Z : axes[i]);
    } else {
      Arrays.setAll(axes, i -> of(block.gate(op), i));
    }
    return List.of(axes);
  }

  private static void narrow(Axis[] axes, Block region) {
    for (int op = 0; op < region.size(); op++) {
      List<Axis> inner = of(region, op);
      for (int i = 0; i < inner.size(); i++) {
        int wire = region.wire(op, i);
        axes[wire] = axes[wire] == null || axes[wire] == inner.get(i) ? inner.get(i) : NONE;
      }
    }
  }

  /** No gate may pass a box, and a header that calls a subroutine may act on qubits. */
  private static boolean isTransparent(ControlFlow flow) {
    return flow.kind() != ControlFlow.Kind.BOX && flow.head().onlyReads();
  }
}
