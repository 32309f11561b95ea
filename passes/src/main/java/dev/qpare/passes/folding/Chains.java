package dev.qpare.passes.folding;

import dev.qpare.ir.Block;
import java.util.Arrays;

/**
 * The use-to-definition links of the operations kept so far, from which an operation can be cut.
 * Values are numbered as in the block, and a block argument ends each chain.
 */
final class Chains {
  private static final int AXIS_BITS = 2;

  private final int[] newest;

  // By value, side by side: the value before it, then its operation and that operation's axis.
  private final int[] links;

  Chains(Block block) {
    newest = new int[block.wireCount()];
    links = new int[2 * block.valueCount()];
    for (int wire = 0; wire < newest.length; wire++) {
      newest[wire] = wire;
    }
    Arrays.fill(links, 0, 2 * newest.length, Block.NONE << AXIS_BITS);
  }

  int newest(int wire) {
    return newest[wire];
  }

  int before(int value) {
    return links[2 * value];
  }

  /** Returns the operation that defines a value, or {@link Block#NONE} for a block argument. */
  int definition(int value) {
    return links[2 * value + 1] >> AXIS_BITS;
  }

  int axis(int value) {
    return links[2 * value + 1] & ((1 << AXIS_BITS) - 1);
  }

  void append(int wire, int value, int op, int axis) {
    links[2 * value] = newest[wire];
    links[2 * value + 1] = (op << AXIS_BITS) | axis;
    newest[wire] = value;
  }

  /** Cuts an operation from one wire, in time linear in the number of those after it. */
  void cut(int wire, int op) {
    int later = newest[wire];
    if (definition(later) == op) {
      newest[wire] = before(later);
      return;
    }
    while (definition(before(later)) != op) {
      later = before(later);
    }
    links[2 * later] = before(before(later));
  }
}
