package dev.qpare.passes.shared.cost;

import dev.qpare.ir.Block;
import dev.qpare.ir.ControlFlow;
import dev.qpare.ir.Expansion;
import dev.qpare.ir.Gate;
import dev.qpare.ir.Instruction;
import dev.qpare.ir.Subroutine;
import java.util.Arrays;
import java.util.List;

/** Goes through a block as a device runs it: one-qubit gates, two-qubit gates and the rest. */
abstract class NativeWalk {
  private final boolean nativeRotations;

  NativeWalk(boolean nativeRotations) {
    this.nativeRotations = nativeRotations;
  }

  /** Takes a primitive one-qubit gate. */
  abstract void oneQubit(Block block, int op, int qubit);

  /** Takes a CNOT, or a pair of them that the device runs as one rotation. */
  abstract void twoQubit(int control, int target, boolean rotation);

  /** Takes what is no gate that can be expanded. */
  abstract void other(Instruction instruction, int[] qubits);

  final void walk(Block block) {
    int[] qubits = new int[block.wireCount()];
    Arrays.setAll(qubits, wire -> wire);
    walk(block, qubits);
  }

  private void walk(Block source, int[] qubits) {
    Block block = Expansion.toPrimitives(source);
    RotationPairs pairs = nativeRotations ? new RotationPairs(block) : null;
    for (int op = 0; op < block.size(); op++) {
      Gate gate = block.gate(op);
      if (gate == Gate.CX) {
        if (pairs == null || !pairs.opens(op)) {
          twoQubit(
              qubits[block.wire(op, 0)],
              qubits[block.wire(op, 1)],
              pairs != null && pairs.closes(op));
        }
      } else if (gate != null) {
        oneQubit(block, op, qubits[block.wire(op, 0)]);
      } else if (!(block.instruction(op) instanceof Subroutine called
          && called.isUnrolledIn(block))) {
        int[] operands = block.wires(op);
        Arrays.setAll(operands, i -> qubits[operands[i]]);
        enter(block.instruction(op), operands);
      }
    }
  }

  private void enter(Instruction instruction, int[] operands) {
    if (instruction instanceof ControlFlow flow) {
      for (Block region : flow.unrolled() == null ? flow.regions() : List.of(flow.unrolled())) {
        walk(region, operands);
      }
    } else {
      other(instruction, operands);
    }
  }
}
