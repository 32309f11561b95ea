package dev.qpare.passes.parity;

import static dev.qpare.passes.cutting.UnionFind.leader;

import dev.qpare.ir.Block;
import dev.qpare.ir.Gate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Reorders a block into connected CNOT-phase blocks and the operations that separate them. */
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

  private Layers() {}

  static boolean isCnotPhase(Block block, int op) {
    Gate gate = block.gate(op);
    return gate != null && gate.isPrimitive() && gate != Gate.H;
  }

  /** Returns groups of operations in a valid order; a separating operation is a group alone. */
  static List<int[]> of(Block block, Cut cut) {
    long[] order = new long[block.size()];
    // One more entry stands for the classical state, which keeps all but the gates in order.
    int[] levels = new int[block.wireCount() + 1];
    int floor = 0;
    for (int k = 0; k < block.size(); k++) {
      int op = cut == Cut.LATE ? block.size() - 1 - k : k;
      int level = Math.max(floor, block.gate(op) == null ? levels[block.wireCount()] : 0);
      for (int i = 0; i < block.arity(op); i++) {
        level = Math.max(level, levels[block.wire(op, i)]);
      }
      // CNOT-phase blocks have the even levels.
      level = isCnotPhase(block, op) ? level + (level & 1) : level | 1;
      for (int i = 0; i < block.arity(op); i++) {
        levels[block.wire(op, i)] = level;
      }
      if (block.gate(op) == null) {
        levels[block.wireCount()] = level;
      }
      floor = cut == Cut.IN_ORDER ? level : 0;
      order[op] = ((long) (cut == Cut.LATE ? -level : level) << 32) | op;
    }
    Arrays.sort(order);
    List<int[]> groups = new ArrayList<>();
    int[] leaders = new int[block.wireCount()];
    for (int from = 0, to; from < order.length; from = to) {
      to = from + 1;
      if (isCnotPhase(block, (int) order[from])) {
        while (to < order.length && order[to] >> 32 == order[from] >> 32) {
          to++;
        }
        int[] ops = Arrays.stream(order, from, to).mapToInt(key -> (int) key).toArray();
        addComponents(block, ops, leaders, groups);
      } else {
        groups.add(new int[] {(int) order[from]});
      }
    }
    return groups;
  }

  private static void addComponents(Block block, int[] ops, int[] leaders, List<int[]> groups) {
    for (int op : ops) {
      for (int i = 0; i < block.arity(op); i++) {
        leaders[block.wire(op, i)] = block.wire(op, i);
      }
    }
    for (int op : ops) {
      leaders[leader(leaders, block.wire(op, 0))] =
          leader(leaders, block.wire(op, block.arity(op) - 1));
    }
    Map<Integer, List<Integer>> components = new LinkedHashMap<>();
    for (int op : ops) {
      components
          .computeIfAbsent(leader(leaders, block.wire(op, 0)), key -> new ArrayList<>())
          .add(op);
    }
    for (List<Integer> component : components.values()) {
      groups.add(component.stream().mapToInt(Integer::intValue).toArray());
    }
  }
}
