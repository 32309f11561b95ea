package dev.qpare.passes.transforms.parity;

import static dev.qpare.passes.shared.cutting.UnionFind.leader;

import dev.qpare.ir.Block;
import dev.qpare.ir.Gate;
import dev.qpare.passes.shared.cutting.Excerpt;
import dev.qpare.passes.shared.cutting.Windows;
import java.util.Arrays;
import java.util.BitSet;

/**
 * A block's operations in a valid order, as groups: connected CNOT-phase blocks, and each of the
 * operations that separate them.
 */
final class Layers {
  /** How to cut. Each finds savings that the others miss. */
  enum Cut {
    /** Every operation joins the earliest block that it can. */
    EARLY,
    /** Every operation joins the latest block that it can. */
    LATE,
    /** A block ends at each separating operation, in program order. */
    IN_ORDER
  }

  final int[] ops;
  private final Block block;
  private final BitSet starts = new BitSet();

  Layers(Block block, Cut cut) {
    this.block = block;
    int[] levels = levels(cut);
    ops = new int[block.size()];
    int[] ends = new int[Arrays.stream(levels).max().orElse(0) + 2];
    for (int level : levels) {
      ends[level + 1]++;
    }
    for (int level = 1; level < ends.length; level++) {
      ends[level] += ends[level - 1];
    }
    for (int op = 0; op < ops.length; op++) {
      ops[ends[levels[op]]++] = op;
    }
    int[] leaders = new int[block.wireCount()];
    int[] places = new int[block.wireCount()];
    for (int level = 0, from = 0; from < ops.length; from = ends[level++]) {
      if (from < ends[level] && isCnotPhase(block, ops[from])) {
        splitIntoComponents(from, ends[level], leaders, places, /* scratch= */ levels);
      } else {
        starts.set(from, ends[level]);
      }
    }
    starts.set(ops.length);
  }

  static boolean isCnotPhase(Block block, int op) {
    Gate gate = block.gate(op);
    return gate != null && gate.isPrimitive() && gate != Gate.H;
  }

  /** Returns where the group ends that starts at a place in the order. */
  int endOf(int from) {
    return starts.nextSetBit(from + 1);
  }

  /**
   * Cuts groups into windows of so many wires and phase gates. With {@code leanOnly}, the second
   * limit spares groups with two CNOTs or more for each phase gate, which gain most as a whole.
   */
  void limit(int mostWires, int mostPhases, boolean leanOnly) {
    int[] scratch = new int[block.wireCount()];
    for (int from = 0, to; from < ops.length; from = to) {
      to = endOf(from);
      if (to - from < Math.min(mostWires, mostPhases)) {
        continue;
      }
      int[] group = Arrays.copyOfRange(ops, from, to);
      Block gates = Excerpt.of(block, group, scratch).gates();
      int cnots = gates.valueCount() - gates.wireCount() - gates.size();
      int[] place = {from};
      Windows.forEach(
          gates,
          mostWires,
          leanOnly && cnots >= 2 * (gates.size() - cnots) ? Windows.ANY : mostPhases,
          op -> gates.arity(op) == 1,
          window -> {
            starts.set(place[0]);
            for (int op : window) {
              ops[place[0]++] = group[op];
            }
          });
    }
  }

  private int[] levels(Cut cut) {
    int[] levels = new int[block.size()];
    // One more entry stands for the classical state, which keeps all but the gates in order.
    int[] reached = new int[block.wireCount() + 1];
    int highest = 0;
    for (int k = 0; k < block.size(); k++) {
      int op = cut == Cut.LATE ? block.size() - 1 - k : k;
      int level = cut == Cut.IN_ORDER ? highest : 0;
      level = Math.max(level, block.gate(op) == null ? reached[block.wireCount()] : 0);
      for (int i = 0; i < block.arity(op); i++) {
        level = Math.max(level, reached[block.wire(op, i)]);
      }
      // CNOT-phase blocks and what separates them take turns.
      level = isCnotPhase(block, op) ? level + (level & 1) : level | 1;
      for (int i = 0; i < block.arity(op); i++) {
        reached[block.wire(op, i)] = level;
      }
      if (block.gate(op) == null) {
        reached[block.wireCount()] = level;
      }
      highest = Math.max(highest, level);
      levels[op] = level;
    }
    for (int op = 0; cut == Cut.LATE && op < levels.length; op++) {
      levels[op] = highest - levels[op];
    }
    return levels;
  }

  /** A stable counting sort by component, with the components in the order of their first gates. */
  private void splitIntoComponents(int from, int to, int[] leaders, int[] places, int[] scratch) {
    for (int k = from; k < to; k++) {
      for (int i = 0; i < block.arity(ops[k]); i++) {
        leaders[block.wire(ops[k], i)] = block.wire(ops[k], i);
        places[block.wire(ops[k], i)] = 0;
      }
    }
    for (int k = from; k < to; k++) {
      if (block.arity(ops[k]) == 2) {
        leaders[leader(leaders, block.wire(ops[k], 0))] = leader(leaders, block.wire(ops[k], 1));
      }
    }
    // A place holds minus the component's size until its first gate is met.
    for (int k = from; k < to; k++) {
      places[leader(leaders, block.wire(ops[k], 0))]--;
      scratch[k] = ops[k];
    }
    for (int k = from, free = from; k < to; k++) {
      int component = leader(leaders, block.wire(scratch[k], 0));
      if (places[component] < 0) {
        int size = -places[component];
        places[component] = free;
        starts.set(free);
        free += size;
      }
      ops[places[component]++] = scratch[k];
    }
  }
}
