package dev.qpare.pass;

import dev.qpare.ir.Block;
import dev.qpare.ir.BlockBuilder;
import dev.qpare.ir.GateCall;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Gives opaque gates the bodies of their decompositions. */
final class OpaqueGates {
  private final Map<String, Decomposition> decompositions = new HashMap<>();
  private final Map<Block, Block> done = new HashMap<>();

  OpaqueGates(List<Decomposition> decompositions) {
    decompositions.forEach(each -> this.decompositions.put(each.name(), each));
  }

  /** Returns the block itself if it has none of them. */
  Block defined(Block source) {
    Block known = done.get(source);
    if (known != null) {
      return known;
    }
    Block block = source.mapRegions(this::defined);
    BlockBuilder out = BlockBuilder.forRewriting(block, block.size());
    boolean changed = false;
    for (int op = 0; op < block.size(); op++) {
      GateCall call =
          block.instruction(op) instanceof GateCall any ? defined(any, block, op) : null;
      if (call == null) {
        out.copy(block, op);
      } else {
        out.at(block, op).append(call, block.angles(op), block.wires(op));
        changed = true;
      }
    }
    Block result = changed ? out.addGlobalPhase(block.globalPhase()).build() : block;
    done.put(source, result);
    return result;
  }

  private @Nullable GateCall defined(GateCall call, Block block, int op) {
    Block old = call.body();
    Decomposition decomposition = decompositions.get(call.name());
    Block body =
        old != null ? defined(old) : decomposition == null ? null : decomposition.of(block, op);
    return body == old ? null : new GateCall(call.name(), call.modifiers(), body);
  }
}
