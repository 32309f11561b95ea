package dev.qpare.passes.shared.cutting;

import dev.qpare.ir.Angle;
import dev.qpare.ir.Block;
import dev.qpare.ir.BlockBuilder;
import java.util.Arrays;

/** Some operations of a block, as a block on just their wires. */
public final class Excerpt {
  private final Block gates;
  private final int[] wires;

  private Excerpt(Block gates, int[] wires) {
    this.gates = gates;
    this.wires = wires;
  }

  /**
   * Copies operations in the given order. The scratch array has an entry for each wire of the
   * block, of any content, and lets many small excerpts of a wide block be cheap.
   */
  public static Excerpt of(Block block, int[] ops, int[] scratch) {
    int[] used = new int[Math.min(block.wireCount(), 16)];
    int count = 0;
    for (int op : ops) {
      for (int i = 0; i < block.arity(op); i++) {
        int wire = block.wire(op, i);
        if (scratch[wire] < 0 || scratch[wire] >= count || used[scratch[wire]] != wire) {
          used = count == used.length ? Arrays.copyOf(used, 2 * count) : used;
          scratch[wire] = count;
          used[count++] = wire;
        }
      }
    }
    int[] wires = Arrays.copyOf(used, count);
    Arrays.sort(wires);
    if (count == block.wireCount() && isEveryOperation(ops, block)) {
      return new Excerpt(block.withGlobalPhase(Angle.ZERO), wires);
    }
    for (int i = 0; i < count; i++) {
      scratch[wires[i]] = i;
    }
    BlockBuilder gates = new BlockBuilder(count, ops.length);
    for (int op : ops) {
      gates.copy(block, op, scratch);
    }
    return new Excerpt(gates.build(), wires);
  }

  private static boolean isEveryOperation(int[] ops, Block block) {
    int same = 0;
    while (same < ops.length && ops[same] == same) {
      same++;
    }
    return same == block.size();
  }

  /** Returns the operations, with no global phase. */
  public Block gates() {
    return gates;
  }

  /** Returns, in ascending order, the wire of the whole block that each of these wires is. */
  public int[] wires() {
    return wires;
  }
}
