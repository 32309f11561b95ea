package dev.qpare.passes.combinators;

import static dev.qpare.passes.cutting.UnionFind.leader;

import dev.qpare.ir.Barrier;
import dev.qpare.ir.Block;
import dev.qpare.ir.BlockBuilder;
import dev.qpare.ir.Counts;
import dev.qpare.ir.GateCall;
import dev.qpare.ir.Position;
import dev.qpare.passes.cost.CostModel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** Finds the operations of a block that a pipeline rewrote to no gain. */
final class PartsWithoutGain {
  private final Block before;
  private final Block after;
  private final CostModel model;

  PartsWithoutGain(Block before, Block after, CostModel model) {
    this.before = before;
    this.after = after;
    this.model = model;
  }

  /** Returns the gates of each part that shares no wire with the rest and is no cheaper. */
  BitSet parts() {
    int[] leaders = new int[before.wireCount()];
    Arrays.setAll(leaders, wire -> wire);
    join(before, leaders);
    join(after, leaders);
    Map<Integer, Block> old = split(before, op -> partOf(before, op, leaders));
    Map<Integer, Block> now = split(after, op -> partOf(after, op, leaders));
    BitSet rewritten = new BitSet();
    old.forEach(
        (part, gates) -> {
          Block result = now.get(part);
          rewritten.set(
              part,
              result != null
                  && !model.isGain(model.cost(gates), model.cost(result))
                  && !SameGates.in(gates, result));
        });
    BitSet ops = new BitSet();
    for (int op = 0; op < before.size(); op++) {
      Integer part = partOf(before, op, leaders);
      ops.set(op, part != null && rewritten.get(part));
    }
    return ops;
  }

  /** Returns the statements whose gates, traced by source position, cost the same in more words. */
  BitSet statements() {
    Map<Position, Block> old = split(before, op -> positionOf(before, op));
    Map<Position, Block> now = split(after, op -> positionOf(after, op));
    old.entrySet().removeIf(entry -> !isOnlyExpanded(entry.getValue(), now.get(entry.getKey())));
    BitSet ops = new BitSet();
    for (int op = 0; op < before.size(); op++) {
      ops.set(op, old.containsKey(before.position(op)));
    }
    return ops;
  }

  private static boolean isOnlyExpanded(Block statement, @Nullable Block result) {
    if (result == null) {
      return false;
    }
    Counts old = Counts.of(statement);
    Counts now = Counts.of(result);
    long slack = statement.instruction(0) instanceof GateCall ? 1 : 0;
    return old.cx() == now.cx()
        && old.nonClifford() == now.nonClifford()
        && now.gates() + slack > old.gates()
        && !SameGates.in(statement, result);
  }

  private static @Nullable Position positionOf(Block block, int op) {
    Position position = block.position(op);
    return position.line() == 0 ? null : position;
  }

  private static @Nullable Integer partOf(Block block, int op, int[] leaders) {
    return block.arity(op) == 0 || block.instruction(op) instanceof Barrier
        ? null
        : leader(leaders, block.wire(op, 0));
  }

  private static void join(Block block, int[] leaders) {
    for (int op = 0; op < block.size(); op++) {
      for (int i = 1; i < block.arity(op) && !(block.instruction(op) instanceof Barrier); i++) {
        leaders[leader(leaders, block.wire(op, i))] = leader(leaders, block.wire(op, 0));
      }
    }
  }

  /** Gathers the operations that have the same key, each group on wires numbered as they come. */
  private static <K> Map<K, Block> split(Block block, IntFunction<@Nullable K> keyOf) {
    Map<K, List<Integer>> groups = new HashMap<>();
    for (int op = 0; op < block.size(); op++) {
      K key = keyOf.apply(op);
      if (key != null) {
        groups.computeIfAbsent(key, unused -> new ArrayList<>()).add(op);
      }
    }
    int[] wireMap = new int[block.wireCount()];
    Map<K, Block> blocks = new HashMap<>();
    groups.forEach((key, ops) -> blocks.put(key, gather(block, ops, wireMap)));
    return blocks;
  }

  private static Block gather(Block block, List<Integer> ops, int[] wireMap) {
    Set<Integer> wires = new HashSet<>();
    for (int op : ops) {
      for (int wire : block.wires(op)) {
        if (wires.add(wire)) {
          wireMap[wire] = wires.size() - 1;
        }
      }
    }
    BlockBuilder out = new BlockBuilder(wires.size(), ops.size());
    for (int op : ops) {
      out.copy(block, op, wireMap);
    }
    return out.build();
  }
}
