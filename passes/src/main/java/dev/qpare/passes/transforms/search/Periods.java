package dev.qpare.passes.transforms.search;

import dev.qpare.ir.Block;
import dev.qpare.ir.BlockBuilder;
import dev.qpare.passes.shared.cutting.Excerpt;
import dev.qpare.passes.shared.cutting.Stretches;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * Finds the ranges of a block that repeat but for their angles, as Trotter steps and oracles do. It
 * cuts wherever the gates from the block's middle occur again. Hashes only choose the cuts.
 */
final class Periods {
  private static final int MARK_LENGTH = 24;
  // A shorter range would have more border than inside.
  private static final int LEAST_LENGTH = 400;
  private static final int LEAST_COPIES = 3;
  private static final long MULTIPLIER = 0x9E3779B97F4A7C15L;

  private record Range(int from, int to, long hash) {}

  private Periods() {}

  /** Rewrites the ranges that repeat, if they make up half the block. Else returns the block. */
  static Block rewrite(Block block, Stretches.Rewrite rewrite) {
    List<Range> ranges = block.size() < LEAST_COPIES * LEAST_LENGTH ? List.of() : cut(block);
    Map<Long, Integer> copies = new HashMap<>();
    ranges.forEach(range -> copies.merge(range.hash(), 1, Integer::sum));
    copies.values().removeIf(count -> count < LEAST_COPIES);
    int covered = 0;
    for (Range range : ranges) {
      covered += copies.containsKey(range.hash()) ? range.to() - range.from() : 0;
    }
    if (covered <= block.size() / 2) {
      return block;
    }
    BlockBuilder out = BlockBuilder.forRewriting(block, block.size());
    int[] scratch = new int[block.wireCount()];
    for (Range range : ranges) {
      Excerpt part =
          Excerpt.of(block, IntStream.range(range.from(), range.to()).toArray(), scratch);
      Block gates = part.gates();
      out.inline(
          copies.containsKey(range.hash()) ? rewrite.apply(gates, part.wires()) : gates,
          part.wires());
    }
    return out.addGlobalPhase(block.globalPhase()).build();
  }

  private static List<Range> cut(Block block) {
    long mark = hash(block, block.size() / 2, block.size() / 2 + MARK_LENGTH);
    long firstOfMark = hash(block, block.size() / 2, block.size() / 2 + 1);
    List<Range> ranges = new ArrayList<>();
    int from = 0;
    for (int at = 1; at + MARK_LENGTH <= block.size(); at++) {
      if ((from == 0 || at - from >= LEAST_LENGTH)
          && hash(block, at, at + 1) == firstOfMark
          && hash(block, at, at + MARK_LENGTH) == mark) {
        ranges.add(new Range(from, at, hash(block, from, at)));
        from = at;
      }
    }
    ranges.add(new Range(from, block.size(), hash(block, from, block.size())));
    return ranges;
  }

  private static long hash(Block block, int from, int to) {
    long hash = 0;
    for (int op = from; op < to; op++) {
      long wires = ((long) block.wire(op, 0) << 24) + block.wire(op, block.arity(op) - 1);
      long kind = Objects.requireNonNull(block.gate(op)).ordinal();
      hash = (Long.rotateLeft(hash, 23) ^ ((wires << 8) + kind)) * MULTIPLIER;
    }
    return hash;
  }
}
