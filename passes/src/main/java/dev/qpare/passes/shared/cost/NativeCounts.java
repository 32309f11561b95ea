package dev.qpare.passes.shared.cost;

import dev.qpare.ir.Block;
import dev.qpare.ir.Instruction;

/** The count and depth of two-qubit gates, where a rotation on two wires is one gate. */
final class NativeCounts extends NativeWalk {
  private final long[] depths;
  private long gates;
  private long depth;

  NativeCounts(Block block) {
    super(true);
    depths = new long[block.wireCount()];
    walk(block);
  }

  long gates() {
    return gates;
  }

  long depth() {
    return depth;
  }

  @Override
  void oneQubit(Block block, int op, int qubit) {}

  @Override
  void twoQubit(int control, int target, boolean rotation) {
    gates++;
    depths[control] = depths[target] = 1 + Math.max(depths[control], depths[target]);
    depth = Math.max(depth, depths[control]);
  }

  @Override
  void other(Instruction instruction, int[] qubits) {
    for (Block subroutine : instruction.regions()) {
      gates += new NativeCounts(subroutine).gates;
    }
    long deepest = 0;
    for (int qubit : qubits) {
      deepest = Math.max(deepest, depths[qubit]);
    }
    for (int qubit : qubits) {
      depths[qubit] = deepest;
    }
  }
}
