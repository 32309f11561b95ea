package dev.qpare.passes.shared.cutting;

import dev.qpare.ir.Barrier;
import dev.qpare.ir.Block;

/** Disjoint sets of wires, kept as an array in which each wire points towards its set's leader. */
public final class UnionFind {
  private UnionFind() {}

  /** Returns a wire's leader, and halves the path to it. */
  public static int leader(int[] leaders, int wire) {
    int at = wire;
    while (leaders[at] != at) {
      leaders[at] = leaders[leaders[at]];
      at = leaders[at];
    }
    return at;
  }

  /** Joins the wires that share an operation of a block, other than a barrier. */
  public static void join(int[] leaders, Block block) {
    for (int op = 0; op < block.size(); op++) {
      for (int i = 1; i < block.arity(op) && !(block.instruction(op) instanceof Barrier); i++) {
        leaders[leader(leaders, block.wire(op, i))] = leader(leaders, block.wire(op, 0));
      }
    }
  }
}
