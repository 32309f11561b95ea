package dev.qpare.passes.shared.cutting;

import dev.qpare.ir.Block;

/**
 * The size of a piece of primitives, which is far cheaper to find than all its counts.
 *
 * @param cnots the number of CNOTs
 * @param depth the most CNOTs on any path
 */
public record Shape(int cnots, int depth) {
  /** Measures a block in which every operation on two wires is a CNOT. */
  public static Shape of(Block block) {
    int[] times = new int[block.wireCount()];
    int cnots = 0;
    int depth = 0;
    for (int op = 0; op < block.size(); op++) {
      if (block.arity(op) == 2) {
        int time = Math.max(times[block.wire(op, 0)], times[block.wire(op, 1)]) + 1;
        times[block.wire(op, 0)] = time;
        times[block.wire(op, 1)] = time;
        depth = Math.max(depth, time);
        cnots++;
      }
    }
    return new Shape(cnots, depth);
  }
}
