package dev.qpare.passes.targets.routing;

import dev.qpare.ir.Barrier;
import dev.qpare.ir.Block;
import dev.qpare.ir.BlockBuilder;
import dev.qpare.ir.Circuit;
import dev.qpare.ir.ControlFlow;
import dev.qpare.ir.Format;
import dev.qpare.ir.Instruction;
import dev.qpare.ir.Layout;
import dev.qpare.ir.Measure;
import dev.qpare.ir.Reset;
import dev.qpare.passes.shared.cutting.Excerpt;
import dev.qpare.passes.shared.graph.Permutations;
import dev.qpare.passes.shared.graph.Routed;
import dev.qpare.passes.targets.routing.swaps.Fences;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * Splits a circuit into a core, which needs routing, and the margins before and after it, which
 * only follow their qubits: declarations, resets, barriers, last measurements, and all that is done
 * to a qubit that meets no other.
 */
final class Margins {
  private static final Pattern PLAIN_BIT = Pattern.compile("\\w+\\[\\d+]");

  private final Circuit circuit;
  private final Block body;
  private final BitSet before = new BitSet();
  private final BitSet after = new BitSet();
  private final Excerpt core;

  Margins(Circuit circuit) {
    this.circuit = circuit;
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
          passed.add(body.instruction(op), body.gate(op) != null);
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
    private final Set<String> written = new HashSet<>();
    private final Set<String> tested = new HashSet<>();
    private boolean any;
    private boolean unknown;

    void add(Instruction instruction, boolean isGate) {
      if (isGate) {
        return;
      }
      any = true;
      if (instruction instanceof Measure measure && isPlainBit(measure.target())) {
        written.add(measure.target());
      } else if (instruction instanceof ControlFlow flow && circuit.format() == Format.QASM2) {
        // OpenQASM 2 has no aliases, and its conditions start with the register that they test.
        tested.add(flow.header().split("\\W", -1)[0]);
        for (Block region : flow.regions()) {
          for (int op = 0; op < region.size(); op++) {
            add(region.instruction(op), region.gate(op) != null);
          }
        }
      } else {
        unknown |= !(instruction instanceof Barrier || instruction instanceof Reset);
      }
    }

    /** Only a last measurement, or a barrier before one, may pass anything that is not a gate. */
    boolean lets(Instruction instruction, boolean atEnd) {
      if (!any || !atEnd || unknown) {
        return !any;
      }
      return instruction instanceof Barrier
          || (instruction instanceof Measure measure
              && isPlainBit(measure.target())
              && !written.contains(measure.target())
              && !tested.contains(registerOf(measure.target())));
    }

    private boolean isPlainBit(String target) {
      return PLAIN_BIT.matcher(target).matches()
          && circuit.bitRegisters().stream()
              .anyMatch(bits -> bits.name().equals(registerOf(target)));
    }

    private static String registerOf(String bit) {
      return bit.substring(0, bit.indexOf('['));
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
