package dev.qpare.passes.transforms.schedule;

import dev.qpare.ir.Block;
import dev.qpare.ir.BlockBuilder;
import dev.qpare.ir.Gate;
import dev.qpare.ir.Reset;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.TreeSet;

/**
 * Turns fan-outs and ladders onto zero qubits into trees. A CNOT onto a zero qubit makes a copy of
 * its control, and any copy can control a later CNOT, so the one that is free first does.
 */
final class CopyTrees {
  private final int[] times;
  private final BitSet zero;
  // By wire, all that hold its value, the first to be free first.
  private final List<TreeSet<Integer>> copies = new ArrayList<>();
  private final Comparator<Integer> byTime;

  private CopyTrees(int wireCount, BitSet zero) {
    this.zero = (BitSet) zero.clone();
    times = new int[wireCount];
    byTime = Comparator.<Integer>comparingInt(wire -> times[wire]).thenComparingInt(wire -> wire);
    for (int wire = 0; wire < wireCount; wire++) {
      copies.add(new TreeSet<>(byTime));
      copies.get(wire).add(wire);
    }
  }

  /** Returns the block itself if no CNOT has a better control. */
  static Block rewrite(Block block, BitSet zero) {
    boolean anyZero = !zero.isEmpty();
    for (int op = 0; op < block.size() && !anyZero; op++) {
      anyZero = block.instruction(op) instanceof Reset;
    }
    return anyZero ? new CopyTrees(block.wireCount(), zero).sweep(block) : block;
  }

  private Block sweep(Block block) {
    BlockBuilder out = BlockBuilder.forRewriting(block, block.size());
    boolean changed = false;
    for (int op = 0; op < block.size(); op++) {
      Gate gate = block.gate(op);
      if (gate == Gate.CX) {
        int control = cnot(block.wire(op, 0), block.wire(op, 1));
        changed |= control != block.wire(op, 0);
        out.at(block, op).append(Gate.CX, control, block.wire(op, 1));
        continue;
      }
      out.copy(block, op);
      if (gate == null || !gate.isPhase()) {
        forget(block.wires(op), block.instruction(op) instanceof Reset);
      }
    }
    return changed ? out.addGlobalPhase(block.globalPhase()).build() : block;
  }

  /** Returns the control to use. */
  private int cnot(int given, int target) {
    boolean clears = copies.get(given).contains(target);
    copies.get(target).remove(target);
    TreeSet<Integer> sources = copies.get(given);
    int control =
        times[given] > Math.max(times[target], times[sources.first()]) ? sources.first() : given;
    sources.remove(control);
    times[control] = Math.max(times[control], times[target]) + 1;
    times[target] = times[control];
    sources.add(control);
    copies.set(target, zero.get(target) ? sources : new TreeSet<>(byTime));
    copies.get(target).add(target);
    zero.set(target, clears || (zero.get(target) && zero.get(given)));
    return control;
  }

  private void forget(int[] wires, boolean reset) {
    int time = 0;
    for (int wire : wires) {
      time = Math.max(time, times[wire]);
    }
    for (int wire : wires) {
      copies.get(wire).remove(wire);
      times[wire] = time;
      copies.set(wire, new TreeSet<>(byTime));
      copies.get(wire).add(wire);
      zero.set(wire, reset);
    }
  }
}
