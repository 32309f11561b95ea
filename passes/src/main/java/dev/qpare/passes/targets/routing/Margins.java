package dev.qpare.passes.targets.routing;

import dev.qpare.ir.Barrier;
import dev.qpare.ir.Block;
import dev.qpare.ir.BlockBuilder;
import dev.qpare.ir.Circuit;
import dev.qpare.ir.Effects;
import dev.qpare.ir.Instruction;
import dev.qpare.ir.Layout;
import dev.qpare.ir.Measure;
import dev.qpare.ir.Variable;
import dev.qpare.passes.shared.cutting.Excerpt;
import dev.qpare.passes.shared.graph.Permutations;
import dev.qpare.passes.shared.graph.Routed;
import dev.qpare.passes.targets.routing.swaps.Fences;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Splits a circuit into a core, which needs routing, and the margins before and after it, which
 * only follow their qubits: declarations, resets, barriers, last measurements, and all that is done
 * to a qubit that meets no other.
 */
final class Margins {
  private final Block body;
  private final BitSet before = new BitSet();
  private final BitSet after = new BitSet();
  private final Excerpt core;

  Margins(Circuit circuit) {
    body = circuit.body();
    BitSet inside = new BitSet();
    inside.set(0, body.size());
    if (!Fences.jumps(body)) {
      peel(after, inside, true);
      peel(before, inside, false);
    }
    core = Excerpt.of(body, inside.stream().toArray(), new int[body.wireCount()]);
  }

  /** Returns the core, on just its own wires. */
  Block core() {
    return core.gates();
  }

  /** Returns the circuit's qubit for each wire of the core. */
  int[] coreQubits() {
    return core.wires();
  }

  /** Moves to a margin what can reach that end, but for gates that might join the core's. */
  private void peel(BitSet margin, BitSet inside, boolean atEnd) {
    int size = body.size();
    boolean[] blocked = new boolean[body.wireCount()];
    Classical passed = new Classical();
    for (int k = 0; k < size; k++) {
      int op = atEnd ? size - 1 - k : k;
      if (inside.get(op)) {
        boolean free = body.arity(op) < 2 || body.instruction(op) instanceof Barrier;
        for (int i = 0; i < body.arity(op); i++) {
          free &= !blocked[body.wire(op, i)];
        }
        if (free && (body.gate(op) != null || passed.lets(body.instruction(op), atEnd))) {
          margin.set(op);
        } else {
          passed.add(op);
          for (int i = 0; i < body.arity(op); i++) {
            blocked[body.wire(op, i)] = true;
          }
        }
      }
    }
    for (int k = size - 1; k >= 0; k--) {
      int op = atEnd ? size - 1 - k : k;
      if (margin.get(op) && body.gate(op) != null && blocked[body.wire(op, 0)]) {
        margin.clear(op);
      } else if (margin.get(op)) {
        Arrays.stream(body.wires(op)).forEach(wire -> blocked[wire] = false);
      }
    }
    inside.andNot(margin);
  }

  /** What the core does to the classical state, between an operation and its margin. */
  private final class Classical {
    private final Set<Effects.Cell> cells = new HashSet<>();
    private final Set<Variable> variables = new HashSet<>();
    private boolean any;
    private boolean unknown;

    void add(int op) {
      if (body.gate(op) != null) {
        return;
      }
      Effects effects = body.effects(op);
      any = true;
      unknown |= effects.usesAnyVariable() || effects.isSeenOutside();
      for (Set<Effects.Cell> used : List.of(effects.reads(), effects.writes())) {
        cells.addAll(used);
        used.forEach(cell -> variables.add(cell.variable()));
      }
    }

    /** Only a last measurement, or a barrier before one, may pass anything that is not a gate. */
    boolean lets(Instruction instruction, boolean atEnd) {
      if (!any || !atEnd || unknown) {
        return !any;
      }
      return instruction instanceof Barrier
          || (instruction instanceof Measure measure
              && measure.effects().writes().size() == 1
              && isUnused(measure.effects().writes().iterator().next()));
    }

    private boolean isUnused(Effects.Cell bit) {
      return bit.index() == Effects.Cell.WHOLE
          ? !variables.contains(bit.variable())
          : !cells.contains(bit)
              && !cells.contains(new Effects.Cell(bit.variable(), Effects.Cell.WHOLE));
    }
  }

  /**
   * Puts the margins around a routed core.
   *
   * @param others a node for each qubit of the circuit; those outside the core start there
   * @param size the number of nodes
   */
  Routed around(Routed routed, int[] others, int size) {
    int[] starts = Permutations.then(routed.layout().initialWires(), routed.nodes());
    int[] ends = Permutations.then(routed.layout().finalWires(), routed.nodes());
    int[] moved = Permutations.identity(size);
    for (int token = 0; token < starts.length; token++) {
      moved[starts[token]] = ends[token];
    }
    int[] placed = others.clone();
    for (int wire = 0; wire < core.wires().length; wire++) {
      placed[core.wires()[wire]] = starts[wire];
    }
    int[] initial = Permutations.completed(placed, size);
    int[] last = Permutations.then(initial, moved);
    BlockBuilder out =
        new BlockBuilder(size, routed.gates().size() + before.cardinality() + after.cardinality());
    before.stream().forEach(op -> out.copy(body, op, initial));
    out.inline(routed.gates(), routed.nodes()).addGlobalPhase(body.globalPhase());
    after.stream().forEach(op -> out.copy(body, op, last));
    return new Routed(out.build(), Layout.of(initial, last), Permutations.identity(size));
  }
}
