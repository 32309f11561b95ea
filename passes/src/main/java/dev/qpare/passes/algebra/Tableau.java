package dev.qpare.passes.algebra;

import dev.qpare.ir.Block;
import dev.qpare.ir.Gate;

/**
 * A Clifford C, up to phase, as the Paulis that it turns into X and Z of each wire: C^-1 X C and
 * C^-1 Z C. In this direction a gate at the end multiplies two rows, whatever the width.
 */
public final class Tableau {
  private final PauliRows rows;
  // By wire, the row of its X. The row of its Z is the other of the pair.
  private final int[] xRows;

  /** Starts as the identity. */
  public Tableau(int wireCount) {
    rows = new PauliRows(2 * wireCount, wireCount);
    xRows = new int[wireCount];
    for (int wire = 0; wire < wireCount; wire++) {
      xRows[wire] = 2 * wire;
      rows.put(xRow(wire), wire, Pauli.X);
      rows.put(zRow(wire), wire, Pauli.Z);
    }
  }

  public PauliRows rows() {
    return rows;
  }

  /** Returns the row that the Clifford turns into X on a wire. */
  public int xRow(int wire) {
    return xRows[wire];
  }

  /** Returns the row that the Clifford turns into Z on a wire. */
  public int zRow(int wire) {
    return xRows[wire] ^ 1;
  }

  /** Follows the Clifford with a primitive Clifford gate. */
  public void append(Block block, int op) {
    Gate gate = block.gate(op);
    int wire = block.wire(op, 0);
    if (gate == Gate.CX) {
      cnot(wire, block.wire(op, 1));
    } else if (gate == Gate.H) {
      hadamard(wire);
    } else if (gate == Gate.X) {
      rows.negate(zRow(wire));
    } else {
      for (int turn = block.phaseOf(op).eighths() / 2; turn > 0; turn--) {
        quarterTurn(wire);
      }
    }
  }

  public void cnot(int control, int target) {
    rows.multiply(xRow(control), xRow(target), 0);
    rows.multiply(zRow(target), zRow(control), 0);
  }

  public void hadamard(int wire) {
    xRows[wire] ^= 1;
  }

  /** Follows the Clifford with S, for which S^-1 X S = -i X Z. */
  public void quarterTurn(int wire) {
    rows.multiply(xRow(wire), zRow(wire), -1);
  }
}
