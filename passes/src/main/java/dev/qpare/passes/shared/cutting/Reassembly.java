package dev.qpare.passes.shared.cutting;

import dev.qpare.ir.Block;
import dev.qpare.ir.BlockBuilder;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Joins the parts of a block again as they are rewritten. It copies nothing until one changes. */
final class Reassembly {
  private final Block block;
  private final int[] scratch;
  private final List<int[]> unchanged = new ArrayList<>();
  private @Nullable BlockBuilder out;

  Reassembly(Block block) {
    this.block = block;
    scratch = new int[block.wireCount()];
  }

  /** Adds what a rewrite makes of some operations. */
  void rewrite(int[] ops, Stretches.Rewrite rewrite) {
    Excerpt part = Excerpt.of(block, ops, scratch);
    Block result = rewrite.apply(part.gates(), part.wires());
    if (result == part.gates()) {
      keep(ops);
    } else {
      builder(result.size() - ops.length).at(block, ops[0]).inline(result, part.wires());
    }
  }

  /** Adds some operations as they are. */
  void keep(int... ops) {
    if (out == null) {
      unchanged.add(ops);
    } else {
      for (int op : ops) {
        out.copy(block, op);
      }
    }
  }

  /** Returns where to write a change, after which the block has about so many more operations. */
  BlockBuilder builder(int growth) {
    if (out != null) {
      return out;
    }
    BlockBuilder started = BlockBuilder.forRewriting(block, block.size() + growth);
    out = started;
    unchanged.forEach(this::keep);
    unchanged.clear();
    return started;
  }

  /** Returns the block itself if no part changed. */
  Block finish() {
    return out == null ? block : out.addGlobalPhase(block.globalPhase()).build();
  }
}
