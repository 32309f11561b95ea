package dev.qpare.passes.targets.device;

import dev.qpare.ir.Block;
import dev.qpare.ir.BlockBuilder;
import dev.qpare.ir.Gate;
import dev.qpare.passes.shared.cost.RotationPairs;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * The circuit halfway through a translation into native rotations: the CNOTs of each pair have met,
 * and no gates are multiplied yet. A checker can follow either half, but not both at once.
 */
final class GatheredPairs {
  private GatheredPairs() {}

  static Block of(Block lowered) {
    Block block = lowered.mapRegions(GatheredPairs::of);
    RotationPairs pairs = new RotationPairs(block);
    BlockBuilder out = BlockBuilder.forRewriting(block, block.size());
    // By busy wire, the CNOT that opened its pair and the gates since.
    Map<Integer, List<Integer>> open = new HashMap<>();
    for (int op = 0; op < block.size(); op++) {
      List<Integer> held = block.arity(op) == 1 ? open.get(block.wire(op, 0)) : null;
      if (held != null) {
        held.add(op);
      } else if (pairs.opens(op)) {
        open.put(block.wire(op, pairs.busyOperand(op)), new ArrayList<>(List.of(op)));
      } else if (pairs.closes(op)) {
        List<Integer> waiting = open.remove(block.wire(op, pairs.busyOperand(op)));
        appendPair(block, pairs, Objects.requireNonNull(waiting), op, out);
      } else {
        out.copy(block, op);
      }
    }
    return out.addGlobalPhase(block.globalPhase()).build();
  }

  /** The first CNOT arrives with the Pauli that the second has on the quiet wire. */
  private static void appendPair(
      Block block, RotationPairs pairs, List<Integer> waiting, int close, BlockBuilder out) {
    int first = waiting.get(0);
    int busy = block.wire(close, pairs.busyOperand(close));
    boolean turned = pairs.busyOperand(first) != pairs.busyOperand(close);
    if (pairs.isNegated(first)) {
      out.append(pairs.busyOperand(first) == 1 ? Gate.X : Gate.Z, busy);
    }
    if (turned) {
      out.append(Gate.H, busy);
    }
    out.copy(block, close);
    if (turned) {
      out.append(Gate.H, busy);
    }
    waiting.subList(1, waiting.size()).forEach(op -> out.copy(block, op));
    out.copy(block, close);
  }
}
