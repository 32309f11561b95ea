package dev.qpare.passes.transforms.feedforward;

import dev.qpare.ir.Block;
import dev.qpare.ir.BlockBuilder;
import dev.qpare.ir.Gate;
import dev.qpare.pass.Settings;
import dev.qpare.passes.shared.cutting.FreeGates;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Holds each Hadamard back for as long as the gates that it passes stay classical or diagonal:
 * {@code h; ccz; h} becomes {@code ccx}. Those that are left truly change a basis.
 */
final class LateHadamards {
  private static final List<Gate> FLIPS = List.of(Gate.X, Gate.CX, Gate.CCX);
  private static final List<Gate> SIGNS = List.of(Gate.Z, Gate.CZ, Gate.CCZ);

  private final BlockBuilder out;
  private final BitSet held = new BitSet();

  private LateHadamards(Block block) {
    out = BlockBuilder.forRewriting(block, block.size());
  }

  static Block of(Block block, Settings settings) {
    LateHadamards late = new LateHadamards(block);
    for (int op = 0; op < block.size(); op++) {
      Gate gate = block.gate(op);
      boolean free = gate != null && FreeGates.isFree(gate, settings);
      late.out.at(block, op);
      if (free && gate == Gate.H) {
        late.held.flip(block.wire(op, 0));
      } else if (free && (FLIPS.contains(gate) || SIGNS.contains(gate))) {
        late.controlled(block.wires(op), FLIPS.contains(gate));
      } else {
        Arrays.stream(block.wires(op)).forEach(late::release);
        late.out.copy(block, op);
      }
    }
    IntStream.range(0, block.wireCount()).forEach(late::release);
    return late.out.addGlobalPhase(block.globalPhase()).build();
  }

  /** Seen through the Hadamards, at most one operand may be flipped: the last that is. */
  private void controlled(int[] wires, boolean flips) {
    int last = wires.length - 1;
    int target = -1;
    for (int i = last; i >= 0; i--) {
      if (held.get(wires[i]) != (flips && i == last)) {
        if (target < 0) {
          target = i;
        } else {
          release(wires[i]);
        }
      }
    }
    if (target >= 0) {
      int wire = wires[target];
      wires[target] = wires[last];
      wires[last] = wire;
    }
    out.append((target < 0 ? SIGNS : FLIPS).get(last), List.of(), wires);
  }

  private void release(int wire) {
    if (held.get(wire)) {
      held.clear(wire);
      out.append(Gate.H, wire);
    }
  }
}
