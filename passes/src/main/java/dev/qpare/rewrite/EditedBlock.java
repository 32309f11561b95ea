package dev.qpare.rewrite;

import dev.qpare.ir.Block;
import dev.qpare.ir.BlockBuilder;
import dev.qpare.ir.Gate;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Writes out what a rewriter holds. The block's own operations keep their order and each inserted
 * one stands at its anchor, except where data flow needs an operation sooner.
 */
final class EditedBlock {
  private final Rewriter ir;
  private final Block block;
  private final BlockBuilder out;
  // The block's operations below this are written, and so are those in the set.
  private int cursor;
  private final BitSet writtenEarly = new BitSet();
  private final boolean[] insertedWritten;
  private int nextReplaced = Block.NONE;

  private EditedBlock(Rewriter ir) {
    this.ir = ir;
    block = ir.block;
    insertedWritten = new boolean[ir.inserted.size()];
    out = BlockBuilder.forRewriting(block, ir.liveCount());
  }

  /** Returns the edited block, or the block itself if there were no edits. */
  static Block of(Rewriter ir) {
    return ir.edits() == 0 ? ir.block : new EditedBlock(ir).build();
  }

  private Block build() {
    int size = block.size();
    // An inserted operation is due at its anchor, or sooner if one of the block's own waits for it.
    long[] queue = new long[ir.inserted.size()];
    for (int op = size; op < ir.count(); op++) {
      queue[op - size] = (long) dueAt(op) << Integer.SIZE | op;
    }
    Arrays.sort(queue);
    for (long entry : queue) {
      writeOwnUpTo((int) (entry >> Integer.SIZE));
      writeWithInputs((int) entry);
    }
    writeOwnUpTo(size);
    return out.addGlobalPhase(ir.globalPhase()).build();
  }

  private int dueAt(int op) {
    int due = ir.insertion(op).anchor();
    for (int i = 0; ir.hasLooseInsertions() && !ir.isErased(op) && i < ir.arity(op); i++) {
      int user = ir.use(ir.result(op, i));
      due = user == Block.NONE ? due : Math.min(due, user);
    }
    return due;
  }

  private void writeOwnUpTo(int end) {
    // Most operations are only copied. The bit sets are consulted where they have something to say.
    while (cursor < end) {
      int special = Math.min(end, nextSpecial());
      for (int op = cursor; op < special; op++) {
        if (!ir.isErased(op)) {
          out.copy(block, op);
        }
      }
      cursor = special;
      if (cursor < end) {
        if (!isWritten(cursor)) {
          write(cursor);
        }
        cursor++;
      }
    }
  }

  private int nextSpecial() {
    if (nextReplaced < cursor) {
      nextReplaced = ir.replaced.nextSetBit(cursor) & Integer.MAX_VALUE;
    }
    return cursor < writtenEarly.length() ? cursor : nextReplaced;
  }

  private void writeWithInputs(int wanted) {
    Deque<Integer> path = new ArrayDeque<>(List.of(wanted));
    Set<Integer> open = new HashSet<>(path);
    while (!isWritten(wanted)) {
      int op = path.getFirst();
      int input = unwrittenInput(op);
      if (input == Block.NONE) {
        write(path.pop());
        if (op < block.size()) {
          writtenEarly.set(op);
        } else {
          insertedWritten[op - block.size()] = true;
        }
      } else if (open.add(input)) {
        path.push(input);
      } else {
        throw new IllegalStateException(
            "a pattern inserted gates on values that are never live together");
      }
    }
  }

  private int unwrittenInput(int op) {
    for (int i = 0; i < ir.arity(op); i++) {
      int definition = ir.definition(ir.operand(op, i));
      if (!isWritten(definition)) {
        return definition;
      }
    }
    // What is not a gate keeps its order with all others of its kind.
    for (int earlier = op - 1; earlier >= cursor && !ir.isPure(op); earlier--) {
      if (!isWritten(earlier) && !ir.isPure(earlier)) {
        return earlier;
      }
    }
    return Block.NONE;
  }

  private boolean isWritten(int op) {
    return op < cursor
        || ir.isErased(op)
        || (op < block.size() ? writtenEarly.get(op) : insertedWritten[op - block.size()]);
  }

  private void write(int op) {
    Gate gate = ir.gate(op);
    if (op >= block.size()) {
      Rewriter.Inserted inserted = ir.insertion(op);
      out.at(block, inserted.anchor()).append(ir.instruction(op), ir.angles(op), inserted.wires());
    } else if (gate == null || gate == block.gate(op)) {
      out.copy(block, op);
    } else if (gate.qubitCount() == 1) {
      out.at(block, op).append(gate, block.wire(op, 0));
    } else {
      out.at(block, op).append(gate, List.of(), block.wires(op));
    }
  }
}
