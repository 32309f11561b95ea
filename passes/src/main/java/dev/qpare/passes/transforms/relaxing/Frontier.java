package dev.qpare.passes.transforms.relaxing;

import dev.qpare.ir.Block;

/**
 * Gathers operations from one end of a block. One that is left out closes its wires to the rest.
 */
final class Frontier {
  private final Block block;
  private final boolean[] closed;
  private int openCount;

  Frontier(Block block) {
    this.block = block;
    closed = new boolean[block.wireCount()];
    openCount = closed.length;
  }

  /** Returns whether the next operation is wanted and can be moved to that end. */
  boolean admits(int op, boolean wanted) {
    boolean admitted = wanted;
    for (int i = 0; i < block.arity(op); i++) {
      admitted &= !closed[block.wire(op, i)];
    }
    for (int i = 0; !admitted && i < block.arity(op); i++) {
      openCount -= closed[block.wire(op, i)] ? 0 : 1;
      closed[block.wire(op, i)] = true;
    }
    return admitted;
  }

  boolean isOpen() {
    return openCount > 0;
  }
}
