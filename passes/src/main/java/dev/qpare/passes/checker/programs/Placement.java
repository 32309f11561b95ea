package dev.qpare.passes.checker.programs;

import dev.qpare.ir.Block;
import dev.qpare.ir.BlockBuilder;
import dev.qpare.ir.Circuit;
import dev.qpare.ir.ControlFlow;
import dev.qpare.ir.Gate;
import dev.qpare.ir.Layout;
import dev.qpare.ir.evaluation.Draft;
import dev.qpare.passes.checker.Primitives;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Takes a routed circuit back to the qubits of its source, spare ones last. Swaps become renamings,
 * counted from the end, so that final measurements are on their own qubits. What is then left of
 * the layout is a permutation at the start, which for a circuit routed by swaps alone is none.
 */
public final class Placement {
  private Placement() {}

  /** Returns a circuit in primitives without its layout, on so many qubits. */
  static Block removed(Circuit circuit, int width) {
    return renamed(circuit.body(), places(circuit, true, width), places(circuit, false, width));
  }

  /** Returns the qubits of the source that start on these wires. */
  public static BitSet qubitsOn(BitSet wires, Circuit circuit) {
    int[] starts = places(circuit, true, circuit.qubitCount());
    BitSet qubits = new BitSet();
    IntStream.range(0, starts.length).filter(q -> wires.get(starts[q])).forEach(qubits::set);
    return qubits;
  }

  /** Returns the wires on which these qubits of the source start. */
  static BitSet wiresOf(BitSet qubits, Circuit circuit) {
    int[] starts = places(circuit, true, circuit.qubitCount());
    BitSet wires = new BitSet();
    qubits.stream().filter(q -> q < starts.length).forEach(q -> wires.set(starts[q]));
    return wires;
  }

  private static int[] places(Circuit circuit, boolean atStart, int width) {
    int[] given =
        circuit
            .layout()
            .map(atStart ? Layout::initialWires : Layout::finalWires)
            .orElse(new int[0]);
    return IntStream.range(0, width).map(q -> q < given.length ? given[q] : q).toArray();
  }

  /** Wherever control may leave a block, the qubits must be where they are at its end. */
  private static Block renamed(Block block, int[] starts, int[] ends) {
    BlockBuilder out = new BlockBuilder(ends.length, block.size());
    int from = 0;
    for (int op = 0; op <= block.size(); op++) {
      if (op == block.size() || (block.gate(op) == null && block.effects(op).mayLeave())) {
        appendRenamed(block, from, op, from == 0 ? starts : ends, ends, out);
        if (op < block.size()) {
          append(block, op, inverse(ends), out);
        }
        from = op + 1;
      }
    }
    return out.addGlobalPhase(block.globalPhase()).build();
  }

  private static void appendRenamed(
      Block block, int from, int to, int[] starts, int[] ends, BlockBuilder out) {
    int[] names = inverse(ends);
    BitSet swaps = new BitSet();
    for (int op = to - 3; op >= from; op--) {
      if (isSwap(block, op)) {
        swaps.set(op - from);
        exchange(names, block.wire(op, 0), block.wire(op, 1));
        op -= 2;
      }
    }
    int[] goals = IntStream.of(starts).map(wire -> names[wire]).toArray();
    for (int wire = 0; wire < goals.length; wire++) {
      while (goals[wire] != wire) {
        Primitives.swap(out, wire, goals[wire]);
        exchange(goals, wire, goals[wire]);
      }
    }
    for (int op = from; op < to; op++) {
      if (swaps.get(op - from)) {
        exchange(names, block.wire(op, 0), block.wire(op, 1));
        op += 2;
      } else {
        append(block, op, names, out);
      }
    }
  }

  private static void append(Block block, int op, int[] names, BlockBuilder out) {
    if (block.instruction(op) instanceof ControlFlow flow) {
      int[] own = Primitives.firstWires(block.arity(op));
      List<Block> regions = flow.regions().stream().map(each -> renamed(each, own, own)).toList();
      out.append(flow.withRegions(regions), List.of(), Draft.wiresOf(block, op, names));
    } else {
      out.copy(block, op, names);
    }
  }

  private static boolean isSwap(Block block, int op) {
    for (int i = 0; i < 3; i++) {
      if (block.gate(op + i) != Gate.CX
          || block.wire(op + i, i % 2) != block.wire(op, 0)
          || block.wire(op + i, 1 - i % 2) != block.wire(op, 1)) {
        return false;
      }
    }
    return true;
  }

  private static int[] inverse(int[] permutation) {
    int[] inverse = new int[permutation.length];
    for (int i = 0; i < permutation.length; i++) {
      inverse[permutation[i]] = i;
    }
    return inverse;
  }

  private static void exchange(int[] values, int i, int j) {
    int old = values[i];
    values[i] = values[j];
    values[j] = old;
  }
}
