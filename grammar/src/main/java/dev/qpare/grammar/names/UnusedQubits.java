package dev.qpare.grammar.names;

import dev.qpare.ir.Block;
import dev.qpare.ir.ControlFlow;
import dev.qpare.ir.Instruction;
import dev.qpare.ir.Statement;
import dev.qpare.ir.Verbatim;
import dev.qpare.ir.evaluation.Operands;
import java.util.BitSet;
import java.util.stream.IntStream;

/** Finds the wires of a block that its text would not name. */
public final class UnusedQubits {
  private UnusedQubits() {}

  /** A box names all its qubits, and other control flow those that its regions do. */
  public static BitSet of(Block block) {
    BitSet unused = new BitSet();
    unused.set(0, block.wireCount());
    for (int op = 0; op < block.size(); op++) {
      Instruction instruction = block.instruction(op);
      int[] wires = block.wires(op);
      BitSet idle = new BitSet();
      if (instruction instanceof ControlFlow flow
          && (flow.kind() != ControlFlow.Kind.BOX || !flow.head().annotations().isEmpty())) {
        idle.set(0, wires.length);
        flow.regions().forEach(region -> idle.and(of(region)));
      } else if (instruction instanceof Statement
          || (instruction instanceof Verbatim text && text.directive() != null)) {
        idle.set(0, wires.length);
      }
      IntStream.of(Operands.named(instruction)).forEach(idle::clear);
      for (int i = idle.nextClearBit(0); i < wires.length; i = idle.nextClearBit(i + 1)) {
        unused.clear(wires[i]);
      }
    }
    return unused;
  }
}
