package dev.qpare.passes.transforms.feedforward;

import dev.qpare.ir.Block;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.PriorityQueue;

/** Hands out a block's operations in an order that data flow allows, the earliest first. */
final class ReadyOperations {
  private final Block block;
  private final int[] awaited;
  // Operations that are no gates keep their order.
  private final int[] nextClassical;
  private final PriorityQueue<Integer> ready = new PriorityQueue<>();
  private final List<Integer> postponed = new ArrayList<>();

  ReadyOperations(Block block) {
    this.block = block;
    awaited = new int[block.size()];
    nextClassical = new int[block.size()];
    Arrays.fill(nextClassical, Block.NONE);
    int classical = Block.NONE;
    for (int op = 0; op < block.size(); op++) {
      for (int i = 0; i < block.arity(op); i++) {
        awaited[op] += block.definition(block.operand(op, i)) == Block.NONE ? 0 : 1;
      }
      if (block.gate(op) == null) {
        if (classical != Block.NONE) {
          nextClassical[classical] = op;
          awaited[op]++;
        }
        classical = op;
      }
      if (awaited[op] == 0) {
        ready.add(op);
      }
    }
  }

  boolean isDone() {
    return ready.isEmpty() && postponed.isEmpty();
  }

  /** Returns an operation, or {@link Block#NONE} if all that could come next are postponed. */
  int next() {
    return ready.isEmpty() ? Block.NONE : ready.remove();
  }

  void postpone(int op) {
    postponed.add(op);
  }

  /** Offers the postponed operations again, and returns the earliest. */
  int resume() {
    ready.addAll(postponed);
    postponed.clear();
    return ready.element();
  }

  void done(int op) {
    for (int i = 0; i < block.arity(op); i++) {
      arrive(block.use(block.result(op, i)));
    }
    arrive(nextClassical[op]);
  }

  private void arrive(int op) {
    if (op != Block.NONE && --awaited[op] == 0) {
      ready.add(op);
    }
  }
}
