package dev.qpare.passes.transforms.combinators;

import dev.qpare.ir.Angle;
import dev.qpare.ir.Block;
import dev.qpare.ir.BlockBuilder;
import dev.qpare.ir.GateCall;
import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/** Joins what one block does on some wires to what an equal block does on the others. */
final class Splice {
  private Splice() {}

  /**
   * Returns the new block with the old one's gates on these wires, which share no gate with the
   * rest. It is null unless both have the same measurements and barriers there, in the same order
   * with all else that is no gate.
   */
  static @Nullable Block of(Block old, Block fresh, BitSet wires, Angle phase) {
    BlockBuilder out = BlockBuilder.forRewriting(fresh, fresh.size());
    int inOld = copyGates(old, 0, wires, true, out);
    int inFresh = copyGates(fresh, 0, wires, false, out);
    while (inOld < old.size() && inFresh < fresh.size()) {
      if ((touches(old, inOld, wires) || touches(fresh, inFresh, wires))
          && !(old.instruction(inOld).equals(fresh.instruction(inFresh))
              && Arrays.equals(old.wires(inOld), fresh.wires(inFresh)))) {
        return null;
      }
      out.copy(fresh, inFresh);
      inOld = copyGates(old, inOld + 1, wires, true, out);
      inFresh = copyGates(fresh, inFresh + 1, wires, false, out);
    }
    return inOld < old.size() || inFresh < fresh.size()
        ? null
        : out.addGlobalPhase(fresh.globalPhase().plus(phase)).build();
  }

  /**
   * Copies the gates on the wires, or those off them, and returns the first operation that is none.
   */
  private static int copyGates(Block block, int from, BitSet wires, boolean on, BlockBuilder out) {
    int op = from;
    for (;
        op < block.size() && (block.gate(op) != null || block.instruction(op) instanceof GateCall);
        op++) {
      if (touches(block, op, wires) == on) {
        out.copy(block, op);
      }
    }
    return op;
  }

  private static boolean touches(Block block, int op, BitSet wires) {
    for (int i = 0; i < block.arity(op); i++) {
      if (wires.get(block.wire(op, i))) {
        return true;
      }
    }
    return false;
  }
}
