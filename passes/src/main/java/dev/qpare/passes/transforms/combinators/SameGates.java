package dev.qpare.passes.transforms.combinators;

import dev.qpare.ir.Block;

/** Compares blocks operation by operation. */
final class SameGates {
  private SameGates() {}

  /**
   * Returns whether two blocks hold the same operations in the same order, whatever their phases.
   */
  static boolean in(Block a, Block b) {
    if (a == b || a.size() != b.size()) {
      return a == b;
    }
    for (int op = 0; op < a.size(); op++) {
      if (!a.instruction(op).equals(b.instruction(op))
          || a.arity(op) != b.arity(op)
          || !a.angles(op).equals(b.angles(op))) {
        return false;
      }
      for (int i = 0; i < a.arity(op); i++) {
        if (a.wire(op, i) != b.wire(op, i)) {
          return false;
        }
      }
    }
    return true;
  }
}
