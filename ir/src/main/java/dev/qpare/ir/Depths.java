package dev.qpare.ir;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/** The longest paths through a block whose gates are expanded to CNOTs and one-qubit gates. */
final class Depths {
  private final Map<Gate, Block> plainGates = new EnumMap<>(Gate.class);
  private final long[] all;
  private final long[] cx;
  private final long[] t;

  Depths(Block block) {
    all = new long[block.wireCount()];
    cx = new long[block.wireCount()];
    t = new long[block.wireCount()];
    walk(block, Block.firstWires(block.wireCount()));
  }

  long all() {
    return deepest(all, Block.firstWires(all.length));
  }

  long cx() {
    return deepest(cx, Block.firstWires(cx.length));
  }

  long t() {
    return deepest(t, Block.firstWires(t.length));
  }

  private void walk(Block block, int[] wireMap) {
    for (int op = 0; op < block.size(); op++) {
      Gate gate = block.gate(op);
      if (gate == Gate.CX) {
        int control = wireMap[block.wire(op, 0)];
        int target = wireMap[block.wire(op, 1)];
        all[control] = all[target] = Math.max(all[control], all[target]) + 1;
        cx[control] = cx[target] = Math.max(cx[control], cx[target]) + 1;
        t[control] = t[target] = Math.max(t[control], t[target]);
      } else if (gate != null && gate.qubitCount() == 1) {
        int wire = wireMap[block.wire(op, 0)];
        all[wire]++;
        t[wire] += gate == Gate.T || gate == Gate.TDG ? 1 : 0;
        for (int i = 0; i < gate.angleCount(); i++) {
          int eighths = block.angles(op).get(i).snapped(Angle.DEFAULT_TOLERANCE).eighths();
          t[wire] += eighths > 0 ? eighths & 1 : 0;
        }
      } else if (gate != null && gate.angleCount() == 0) {
        Block simpler = plainGates.computeIfAbsent(gate, key -> key.decomposition(List.of()));
        walk(simpler, Expansion.mappedWires(block, op, wireMap));
      } else {
        walkOther(block, op, Expansion.mappedWires(block, op, wireMap));
      }
    }
  }

  private void walkOther(Block block, int op, int[] wires) {
    Instruction instruction = block.instruction(op);
    Block simpler = Expansion.step(block, op);
    if (simpler != null) {
      walk(simpler, wires);
    } else if (instruction instanceof ControlFlow flow) {
      for (Block region : flow.unrolled() == null ? flow.regions() : List.of(flow.unrolled())) {
        walk(region, wires);
      }
    } else {
      align(all, wires, instruction instanceof Barrier ? 0 : 1);
      align(cx, wires, 0);
      align(t, wires, 0);
    }
  }

  private static void align(long[] depths, int[] wires, int cost) {
    long depth = deepest(depths, wires) + cost;
    for (int wire : wires) {
      depths[wire] = depth;
    }
  }

  private static long deepest(long[] depths, int[] wires) {
    long deepest = 0;
    for (int wire : wires) {
      deepest = Math.max(deepest, depths[wire]);
    }
    return deepest;
  }
}
