package dev.qpare.passes.checker.methods;

import dev.qpare.ir.Block;
import java.util.Arrays;
import java.util.BitSet;

/** The gates of each wire of a block of primitives, in order from one of its ends. */
final class WireOrder {
  /** By wire, its first gate that has not been dealt with, or {@link Block#NONE}. */
  final int[] heads;

  private final Block block;
  private final int[] next;

  WireOrder(Block block, int width, boolean backwards, BitSet omitted) {
    this.block = block;
    heads = new int[width];
    Arrays.fill(heads, Block.NONE);
    next = new int[2 * block.size()];
    for (int i = 0; i < block.size(); i++) {
      int op = backwards ? i : block.size() - 1 - i;
      for (int end = omitted.get(op) ? -1 : block.arity(op) - 1; end >= 0; end--) {
        next[2 * op + end] = heads[block.wire(op, end)];
        heads[block.wire(op, end)] = op;
      }
    }
  }

  int after(int op, int wire) {
    return next[2 * op + (block.wire(op, 0) == wire ? 0 : 1)];
  }
}
