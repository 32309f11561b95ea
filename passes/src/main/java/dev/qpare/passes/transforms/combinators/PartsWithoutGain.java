package dev.qpare.passes.transforms.combinators;

import static dev.qpare.passes.shared.cutting.UnionFind.leader;

import dev.qpare.ir.Angle;
import dev.qpare.ir.Barrier;
import dev.qpare.ir.Block;
import dev.qpare.ir.Counts;
import dev.qpare.ir.GateCall;
import dev.qpare.ir.Position;
import dev.qpare.passes.shared.cost.CostModel;
import dev.qpare.passes.shared.cutting.Excerpt;
import dev.qpare.passes.shared.cutting.UnionFind;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** Finds the operations of a block that a pipeline rewrote to no gain. */
final class PartsWithoutGain {
  private final Block before;
  private final Block after;
  private final int[] leaders;
  // By leading wire, each such part before and after.
  private final Map<Integer, List<Excerpt>> parts = new TreeMap<>();

  PartsWithoutGain(Block before, Block after, CostModel model) {
    this.before = before;
    this.after = after;
    leaders = new int[before.wireCount()];
    Arrays.setAll(leaders, wire -> wire);
    UnionFind.join(leaders, before);
    UnionFind.join(leaders, after);
    Map<Integer, Excerpt> now = split(after, op -> partOf(after, op, leaders));
    split(before, op -> partOf(before, op, leaders))
        .forEach(
            (part, gates) -> {
              Excerpt result = now.get(part);
              if (result != null
                  && !SameGates.in(gates.gates(), result.gates())
                  && !model.isGain(model.cost(gates.gates()), model.cost(result.gates()))) {
                parts.put(part, List.of(gates, result));
              }
            });
  }

  /** Returns the gates of each part that shares no wire with the rest and is no cheaper. */
  BitSet parts() {
    BitSet ops = new BitSet();
    for (int op = 0; op < before.size(); op++) {
      Integer part = partOf(before, op, leaders);
      ops.set(op, part != null && parts.containsKey(part));
    }
    return ops;
  }

  /**
   * Returns the result with those parts as they were, or null unless the phase of each can be
   * found.
   */
  @Nullable Block withPartsRestored() {
    Angle phase = Angle.ZERO;
    for (List<Excerpt> part : parts.values()) {
      Excerpt old = part.get(0);
      Excerpt now = part.get(1);
      Angle gained =
          Arrays.equals(old.wires(), now.wires())
              ? RelativePhase.of(now.gates(), old.gates())
              : null;
      if (gained == null) {
        return null;
      }
      phase = phase.plus(gained);
    }
    BitSet wires = new BitSet();
    for (int wire = 0; wire < leaders.length; wire++) {
      wires.set(wire, parts.containsKey(leader(leaders, wire)));
    }
    return Splice.of(before, after, wires, phase);
  }

  /** Returns the statements whose gates, traced by source position, cost the same in more words. */
  BitSet statements() {
    Map<Position, Excerpt> old = split(before, op -> positionOf(before, op));
    Map<Position, Excerpt> now = split(after, op -> positionOf(after, op));
    old.entrySet()
        .removeIf(entry -> !isOnlyExpanded(entry.getValue().gates(), now.get(entry.getKey())));
    BitSet ops = new BitSet();
    for (int op = 0; op < before.size(); op++) {
      ops.set(op, old.containsKey(before.position(op)));
    }
    return ops;
  }

  private static boolean isOnlyExpanded(Block statement, @Nullable Excerpt traced) {
    if (traced == null) {
      return false;
    }
    Block result = traced.gates();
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

  /** Gathers the operations that have the same key, each group on just its wires. */
  private static <K> Map<K, Excerpt> split(Block block, IntFunction<@Nullable K> keyOf) {
    Map<K, List<Integer>> groups = new HashMap<>();
    for (int op = 0; op < block.size(); op++) {
      K key = keyOf.apply(op);
      if (key != null) {
        groups.computeIfAbsent(key, unused -> new ArrayList<>()).add(op);
      }
    }
    int[] scratch = new int[block.wireCount()];
    Map<K, Excerpt> excerpts = new HashMap<>();
    groups.forEach(
        (key, ops) ->
            excerpts.put(
                key, Excerpt.of(block, ops.stream().mapToInt(op -> op).toArray(), scratch)));
    return excerpts;
  }
}
