package dev.qpare.passes.folding;

import dev.qpare.ir.Angle;
import dev.qpare.ir.Block;
import dev.qpare.ir.BlockBuilder;
import dev.qpare.ir.Gate;
import org.jspecify.annotations.Nullable;

/** A block with edits in place, at one byte for each operation. */
final class Draft {
  private static final Gate[] GATES = Gate.values();
  private static final byte KEPT = 0;
  private static final byte DROPPED = 1;
  private static final byte CONJUGATED = 2;
  private static final byte REPLACED = 3;

  private final Block block;
  private final byte[] edits;
  private Angle globalPhase;
  private int sizeChange;
  private boolean changed;

  Draft(Block block) {
    this.block = block;
    edits = new byte[block.size()];
    globalPhase = block.globalPhase();
  }

  /** Returns an operation's gate, if it has one. {@link Block#NONE} has none. */
  @Nullable Gate gate(int op) {
    if (op == Block.NONE) {
      return null;
    }
    return edits[op] >= REPLACED ? GATES[edits[op] - REPLACED] : block.gate(op);
  }

  /** Returns whether a {@code cx} or {@code p} now stands between two X on its first operand. */
  boolean isConjugated(int op) {
    return edits[op] == CONJUGATED;
  }

  void drop(int op) {
    edit(op, DROPPED);
    sizeChange--;
  }

  /** Puts a one-qubit gate without angles on the operation's last operand, in its place. */
  void replace(int op, Gate gate) {
    edit(op, REPLACED + gate.ordinal());
  }

  /** Puts a {@code cx} or a phase gate between two X on its first operand. */
  void conjugate(int op) {
    Gate gate = gate(op);
    if (gate == Gate.CX || gate == Gate.P) {
      sizeChange += isConjugated(op) ? -1 : 1;
      edit(op, isConjugated(op) ? KEPT : CONJUGATED);
    } else if (gate == Gate.Z) {
      addEighths(4);
    } else if (gate == Gate.S || gate == Gate.SDG) {
      addEighths(gate == Gate.S ? 2 : -2);
      replace(op, gate == Gate.S ? Gate.SDG : Gate.S);
    } else {
      addEighths(gate == Gate.T ? 1 : -1);
      replace(op, gate == Gate.T ? Gate.TDG : Gate.T);
    }
  }

  /** Adds eighths of a turn to the global phase. */
  void addEighths(int eighths) {
    globalPhase = globalPhase.plus(Angle.ofEighths(eighths)).reduced();
  }

  private void edit(int op, int edit) {
    edits[op] = (byte) edit;
    changed = true;
  }

  /** Returns the edited block, or the block itself if there were no edits. */
  Block build() {
    if (!changed) {
      return block;
    }
    BlockBuilder out = BlockBuilder.forRewriting(block, block.size() + sizeChange);
    for (int op = 0; op < block.size(); op++) {
      if (edits[op] == KEPT) {
        out.copy(block, op);
      } else if (edits[op] >= REPLACED) {
        out.at(block, op).append(GATES[edits[op] - REPLACED], block.wire(op, block.arity(op) - 1));
      } else if (isConjugated(op) && block.gate(op) == Gate.CX) {
        out.copy(block, op).append(Gate.X, block.wire(op, 1));
      } else if (isConjugated(op)) {
        out.at(block, op).phase(block.phaseOf(op).negate(), block.wire(op, 0));
        out.addGlobalPhase(block.phaseOf(op));
      }
    }
    return out.addGlobalPhase(globalPhase).build();
  }
}
