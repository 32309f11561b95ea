package dev.qpare.passes.transforms.relaxing;

import dev.qpare.ir.Barrier;
import dev.qpare.ir.Block;
import dev.qpare.ir.BlockBuilder;
import dev.qpare.ir.Circuit;
import dev.qpare.ir.Gate;
import dev.qpare.ir.GateCall;
import dev.qpare.ir.Instruction;
import dev.qpare.ir.Measure;
import dev.qpare.ir.Reset;
import dev.qpare.pass.PassContext;
import dev.qpare.pass.Settings;
import dev.qpare.passes.shared.OppositeCnots;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * Renames wires instead of swapping them, where it does not matter on which wire a qubit ends. Two
 * opposite CNOTs are one CNOT and a swap, so this saves one of two, and all of three.
 */
final class SwapAbsorption {
  private SwapAbsorption() {}

  static Circuit run(Circuit circuit, PassContext context) {
    Block block = circuit.body();
    BitSet dropped = new BitSet();
    BitSet swaps = new BitSet();
    find(block, context.settings(), dropped, swaps);
    if (swaps.isEmpty()) {
      return circuit;
    }
    int[] wires = IntStream.range(0, block.wireCount()).toArray();
    BlockBuilder out = BlockBuilder.forRewriting(block, block.size());
    for (int op = 0; op < block.size(); op++) {
      if (!dropped.get(op)) {
        out.copy(block, op, wires);
      }
      if (swaps.get(op)) {
        int first = wires[block.wire(op, 0)];
        wires[block.wire(op, 0)] = wires[block.wire(op, 1)];
        wires[block.wire(op, 1)] = first;
      }
    }
    return circuit.withBody(out.addGlobalPhase(block.globalPhase()).build());
  }

  /** Marks the CNOTs that go, and those after which their two wires change names. */
  private static void find(Block block, Settings settings, BitSet dropped, BitSet swaps) {
    OpenGates open = new OpenGates(settings);
    boolean onMap = settings.coupling().isPresent();
    // The wires on which something later cannot move.
    BitSet pinned = new BitSet();
    for (int op = block.size() - 1; op >= 0; op = dropped.previousClearBit(op - 1)) {
      boolean free =
          open.at(block, op) == Gate.CX
              && !pinned.get(block.wire(op, 0))
              && !pinned.get(block.wire(op, 1));
      int second = free ? OppositeCnots.before(block, op) : Block.NONE;
      if (second != Block.NONE) {
        swaps.set(op);
        dropped.set(second);
        int third = OppositeCnots.before(block, second);
        if (third != Block.NONE) {
          dropped.set(third);
          dropped.set(op);
        }
      }
      if (!dropped.get(op) && !canMove(block, op, onMap)) {
        Arrays.stream(block.wires(op)).forEach(pinned::set);
      }
    }
  }

  private static boolean canMove(Block block, int op, boolean onMap) {
    Instruction instruction = block.instruction(op);
    if (instruction instanceof Gate || instruction instanceof GateCall) {
      return !onMap || block.arity(op) == 1;
    }
    return instruction instanceof Measure
        || instruction instanceof Reset
        || instruction instanceof Barrier;
  }
}
