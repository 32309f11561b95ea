package dev.qpare.passes.transforms.feedforward;

import dev.qpare.ir.Angle;
import dev.qpare.ir.Block;
import dev.qpare.ir.Circuit;
import dev.qpare.ir.Gate;
import dev.qpare.pass.PassContext;
import dev.qpare.pass.Settings;
import dev.qpare.passes.shared.Workspace;
import dev.qpare.passes.shared.cutting.FreeGates;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;

/**
 * Gathers rotations by one angle, and applies them to the binary digits of their Hamming weight
 * (Gidney, arXiv 1709.06648). A rotation waits while CNOTs pass it, and the gates that would end
 * its wait go last.
 */
final class HammingWeights {
  private static final int FEWEST_GATHERED = 3;
  private static final int MOST_WAITING = 2048;
  // Angles count as one if they differ only by the rounding of their quarter turns.
  private static final int BITS_COMPARED = 46;

  /** A phase gate as quarter turns, and a rest that is {@code size} or its negative. */
  private record Split(Angle clifford, Angle size, boolean negative, Object key) {
    static Split of(Angle angle) {
      Angle clifford =
          Angle.ofEighths(2 * Math.round(angle.constantPart().radians() / (Math.PI / 2)));
      Angle rest = angle.minus(clifford).reduced();
      double radians = Math.IEEEremainder(rest.constantPart().radians(), 2 * Math.PI);
      boolean negative =
          rest.isSymbolic() ? rest.symbols().values().iterator().next().signum() < 0 : radians < 0;
      Angle size = negative ? rest.negate() : rest;
      return new Split(
          clifford,
          size,
          negative,
          size.isSymbolic() ? size : Math.round(Math.scalb(Math.abs(radians), BITS_COMPARED)));
    }
  }

  private record Waiting(int op, Parity parity) {}

  private final Block block;
  private final Map<Integer, Split> splits;
  private final Workspace space;
  // The rotations that a rehearsal gathered, which are left out here; and those that this run does.
  private final BitSet leftOut;
  private final BitSet gathered = new BitSet();
  private final Map<Object, List<Waiting>> groups = new LinkedHashMap<>();
  private int waitingCount;
  private boolean cramped;

  private HammingWeights(Circuit circuit, Map<Integer, Split> splits, int room, BitSet leftOut) {
    block = circuit.body();
    this.splits = splits;
    this.leftOut = leftOut;
    space = Workspace.sharing(circuit, room);
  }

  /** Rewrites a lowered circuit, or returns it if no three equal rotations meet. */
  static Circuit of(Circuit circuit, int room, PassContext context) {
    Map<Integer, Split> splits = repeatedRotations(circuit.body(), context.settings());
    if (splits.isEmpty()) {
      return circuit;
    }
    HammingWeights rehearsal = new HammingWeights(circuit, splits, room, new BitSet());
    HammingWeights real = new HammingWeights(circuit, splits, room, rehearsal.gathered);
    if (!rehearsal.write(context) || (!rehearsal.gathered.isEmpty() && !real.write(context))) {
      context.skipped("Hamming weights, as time ran out");
      return circuit;
    }
    if (rehearsal.cramped) {
      context.skipped("some equal rotations found too few free ancillas; raise --ancillas");
    }
    return rehearsal.gathered.isEmpty() ? circuit : real.space.finish();
  }

  private static Map<Integer, Split> repeatedRotations(Block block, Settings settings) {
    Map<Integer, Split> splits = new HashMap<>();
    Map<Object, Integer> counts = new HashMap<>();
    for (int op = 0; op < block.size() && FreeGates.isFree(Gate.P, settings); op++) {
      if (block.gate(op) == Gate.P && block.phaseOf(op).eighths() < 0) {
        Split split = Split.of(block.phaseOf(op));
        splits.put(op, split);
        counts.merge(split.key(), 1, Integer::sum);
      }
    }
    splits.values().removeIf(split -> counts.getOrDefault(split.key(), 0) < FEWEST_GATHERED);
    return splits;
  }

  private boolean write(PassContext context) {
    ReadyOperations ready = new ReadyOperations(block);
    while (!ready.isDone()) {
      int op = ready.next();
      if (op == Block.NONE) {
        if (context.shouldStop()) {
          return false;
        }
        int blocked = ready.resume();
        flush(group -> blocks(group, blocked));
      } else if (!isLinear(op) && groups.values().stream().anyMatch(group -> blocks(group, op))) {
        ready.postpone(op);
      } else {
        write(op);
        ready.done(op);
      }
    }
    flush(group -> true);
    return true;
  }

  private boolean isLinear(int op) {
    Gate gate = block.gate(op);
    return gate != null && (gate == Gate.CX || gate == Gate.X || gate.isPhase());
  }

  private boolean blocks(List<Waiting> group, int op) {
    int[] wires = block.wires(op);
    return group.stream().anyMatch(one -> Arrays.stream(wires).anyMatch(one.parity()::has));
  }

  private void write(int op) {
    Split split = splits.get(op);
    if (split != null && leftOut.get(op)) {
      space.touch(block.wire(op, 0));
      space.out().at(block, op).phase(split.clifford(), block.wire(op, 0));
    } else {
      space.copy(block, op);
    }
    if (split != null) {
      Parity parity = Parity.of(block.wire(op, 0));
      parity.negated = split.negative();
      groups.computeIfAbsent(split.key(), key -> new ArrayList<>()).add(new Waiting(op, parity));
      if (++waitingCount == MOST_WAITING) {
        flush(group -> true);
      }
    } else if (block.gate(op) == Gate.CX || block.gate(op) == Gate.X) {
      Parity added = Parity.addedBy(block, op);
      int target = block.wire(op, block.arity(op) - 1);
      groups.values().forEach(group -> group.forEach(one -> one.parity().follow(target, added)));
    }
  }

  private void flush(Predicate<List<Waiting>> chosen) {
    for (Iterator<List<Waiting>> all = groups.values().iterator(); all.hasNext(); ) {
      List<Waiting> group = all.next();
      if (chosen.test(group)) {
        all.remove();
        waitingCount -= group.size();
        gather(group);
      }
    }
  }

  /** Takes a group in parts that are as large as the ancillas allow. */
  private void gather(List<Waiting> group) {
    for (int from = 0; group.size() - from >= FEWEST_GATHERED; ) {
      List<Parity> parities = group.stream().skip(from).map(Waiting::parity).toList();
      int count = WeightAdder.mostThatFit(parities, space.available());
      cramped |= count < parities.size();
      if (count < FEWEST_GATHERED) {
        return;
      }
      Angle size = Objects.requireNonNull(splits.get(group.get(from).op())).size();
      WeightAdder.rotate(parities.subList(0, count), size, space);
      group.subList(from, from + count).forEach(one -> gathered.set(one.op()));
      from += count;
    }
  }
}
