package dev.qpare.passes.targets.routing.swaps;

import dev.qpare.ir.Block;
import dev.qpare.ir.CircuitException;
import dev.qpare.ir.ControlFlow;
import dev.qpare.ir.Gate;
import dev.qpare.ir.GateCall;
import dev.qpare.ir.Instruction;
import dev.qpare.ir.evaluation.Operands;
import java.util.stream.IntStream;

/** What an operation that a router cannot look into asks of the device. */
public final class Fences {
  /** Takes two wires. */
  public interface PairVisitor {
    void visit(int a, int b);
  }

  private Fences() {}

  /** Visits the pairs that an operation joins, in its regions too; refuses a wider gate. */
  public static void forEachPair(Block block, int op, PairVisitor visitor) {
    Instruction instruction = block.instruction(op);
    if (instruction instanceof ControlFlow flow) {
      for (Block region : flow.regions()) {
        for (int inner = 0; inner < region.size(); inner++) {
          forEachPair(region, inner, (a, b) -> visitor.visit(block.wire(op, a), block.wire(op, b)));
        }
      }
      return;
    }
    int[] joined =
        instruction instanceof Gate || instruction instanceof GateCall
            ? IntStream.range(0, block.arity(op)).toArray()
            : Operands.joined(instruction);
    if (joined.length > 2) {
      throw new CircuitException(
          "cannot route an operation on "
              + joined.length
              + " qubits that must stay whole; define it in smaller gates, and leave it out of --keep",
          block.position(op));
    }
    if (joined.length == 2) {
      visitor.visit(block.wire(op, joined[0]), block.wire(op, joined[1]));
    }
  }

  /** Returns whether some operation of a block can leave it early. */
  public static boolean jumps(Block block) {
    for (int op = 0; op < block.size(); op++) {
      if (jumps(block, op)) {
        return true;
      }
    }
    return false;
  }

  /** Returns whether control may leave its block through an operation. */
  static boolean jumps(Block block, int op) {
    return block.gate(op) == null && block.effects(op).mayLeave();
  }
}
