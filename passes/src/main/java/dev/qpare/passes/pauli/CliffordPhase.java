package dev.qpare.passes.pauli;

import dev.qpare.ir.Angle;
import dev.qpare.ir.Block;
import dev.qpare.ir.Gate;
import java.util.BitSet;

/**
 * Follows the phase of one amplitude of a stabilizer state. The stabilizers give its ratio to any
 * other, which is all that a Hadamard needs.
 */
final class CliffordPhase {
  private final PauliRows stabilizers;
  private final BitSet basisState = new BitSet();
  private int eighths;

  private CliffordPhase(int wireCount) {
    stabilizers = new PauliRows(wireCount, wireCount);
    for (int wire = 0; wire < wireCount; wire++) {
      stabilizers.put(wire, wire, PauliRows.Z);
    }
  }

  /** Returns a's phase over b's, where their Clifford gates alone differ by nothing else. */
  static Angle between(Block a, Block b) {
    CliffordPhase state = new CliffordPhase(a.wireCount());
    for (int op = 0; op < a.size(); op++) {
      state.apply(a, op, false);
    }
    for (int op = b.size() - 1; op >= 0; op--) {
      state.apply(b, op, true);
    }
    return Angle.ofEighths(state.eighths & 7);
  }

  private void apply(Block block, int op, boolean inverse) {
    if (PauliRows.isRotation(block, op)) {
      return;
    }
    Gate gate = block.gate(op);
    int wire = block.wire(op, 0);
    boolean one = basisState.get(wire);
    if (gate == Gate.H) {
      hadamard(wire, one);
    } else if (gate == Gate.X) {
      basisState.flip(wire);
    } else if (one && gate == Gate.CX) {
      basisState.flip(block.wire(op, 1));
    } else if (one) {
      eighths += (inverse ? -1 : 1) * block.phaseOf(op).eighths();
    }
    stabilizers.apply(block, op, inverse, 0);
  }

  private void hadamard(int wire, boolean one) {
    int row = flipping(wire);
    int turns = row < 0 ? 0 : quarterTurnsToNeighbour(row);
    // The amplitudes at 0 and 1 become their sum and their difference.
    if (turns == 2) {
      basisState.set(wire);
      eighths += one ? 4 : 0;
    } else {
      basisState.clear(wire);
      eighths += turns == 3 ? -1 : turns;
    }
  }

  private int quarterTurnsToNeighbour(int row) {
    int signs = stabilizers.negative[row] ? 1 : 0;
    for (int wire : stabilizers.support(row)) {
      signs += basisState.get(wire) && stabilizers.on(row, wire) != PauliRows.X ? 1 : 0;
    }
    return (stabilizers.ys(row) + 2 * signs) & 3;
  }

  /** Returns a stabilizer that flips this wire alone, or -1, after eliminating the other wires. */
  private int flipping(int wire) {
    int found = -1;
    for (int row = 0; row < stabilizers.negative.length; row++) {
      int pivot = stabilizers.firstFlipped(row, wire);
      if (pivot >= 0) {
        stabilizers.eliminateFlips(row, pivot);
      } else if ((stabilizers.on(row, wire) & PauliRows.X) != 0) {
        found = row;
      }
    }
    return found;
  }
}
