package dev.qpare.passes.targets.routing.swaps;

import dev.qpare.ir.Block;
import dev.qpare.ir.CircuitException;
import dev.qpare.ir.ControlFlow;
import dev.qpare.ir.Gate;
import dev.qpare.ir.GateCall;
import dev.qpare.ir.Instruction;
import dev.qpare.ir.Verbatim;
import dev.qpare.ir.internal.Portable;
import java.util.regex.Pattern;

/** What an operation that a router cannot look into asks of the device. */
public final class Fences {
  private static final Pattern JUMP = Pattern.compile("(break|continue|end)\\s*;");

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
    int joined =
        instruction instanceof Verbatim statement
            ? Portable.interacting(statement)
            : instruction instanceof Gate || instruction instanceof GateCall ? block.arity(op) : 0;
    if (joined > 2) {
      throw new CircuitException(
          "cannot route an operation on "
              + joined
              + " qubits that must stay whole; define it in smaller gates, and leave it out of --keep",
          block.position(op));
    }
    if (joined == 2) {
      visitor.visit(block.wire(op, 0), block.wire(op, 1));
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

  /** Returns whether an operation is or holds a {@code break}, {@code continue} or {@code end}. */
  static boolean jumps(Block block, int op) {
    Instruction instruction = block.instruction(op);
    return instruction instanceof Verbatim statement
        ? JUMP.matcher(statement.text()).matches()
        : instruction instanceof ControlFlow flow
            && flow.regions().stream().anyMatch(Fences::jumps);
  }
}
