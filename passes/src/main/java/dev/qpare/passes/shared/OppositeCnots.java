package dev.qpare.passes.shared;

import dev.qpare.ir.Block;
import dev.qpare.ir.Gate;

/**
 * Finds CNOTs that follow each other on the same two wires, the other way round. Two of them are a
 * CNOT and a swap, and three are a swap.
 */
public final class OppositeCnots {
  private OppositeCnots() {}

  /** Returns the opposite CNOT right after an operation, or {@link Block#NONE}. */
  public static int after(Block block, int op) {
    int next = isCnot(block, op) ? block.use(block.result(op, 0)) : Block.NONE;
    return areOpposite(block, op, next) ? next : Block.NONE;
  }

  /** Returns the opposite CNOT right before an operation, or {@link Block#NONE}. */
  public static int before(Block block, int op) {
    int earlier = isCnot(block, op) ? block.definition(block.operand(op, 0)) : Block.NONE;
    return areOpposite(block, earlier, op) ? earlier : Block.NONE;
  }

  private static boolean areOpposite(Block block, int first, int second) {
    return isCnot(block, first)
        && isCnot(block, second)
        && block.operand(second, 0) == block.result(first, 1)
        && block.operand(second, 1) == block.result(first, 0);
  }

  private static boolean isCnot(Block block, int op) {
    return op != Block.NONE && block.gate(op) == Gate.CX;
  }
}
