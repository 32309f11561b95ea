package dev.qpare.ir;

import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Rewrites gates, calls and modifiers as simpler gates, with the exact global phase. */
public final class Expansion {
  private Expansion() {}

  /**
   * Returns the block with every gate, in its regions too, written in primitives. What cannot be
   * expanded stays, and a block with nothing to expand is returned itself.
   */
  public static Block toPrimitives(Block block) {
    Block source = block.mapRegions(Expansion::toPrimitives);
    if (isExpanded(source)) {
      return source;
    }
    BlockBuilder out = new BlockBuilder(source.wireCount(), 2 * source.size());
    appendPrimitives(out, source, Block.firstWires(source.wireCount()), true);
    return out.build();
  }

  /**
   * Returns what a call does to its operands, modifiers applied, in table gates and further calls.
   * It is null for an opaque gate, for a fractional power of a symbolic gate or of one on several
   * qubits, and for a power too long to write out.
   */
  public static @Nullable Block of(GateCall call) {
    return of(call, 0);
  }

  /**
   * Like {@link #of(GateCall)}, with {@code idleCount} more wires after the operands. A gate with
   * many controls may borrow them in any state, and gives them back unchanged. An X or Z with any
   * number of controls then needs only Clifford+T gates.
   */
  public static @Nullable Block of(GateCall call, int idleCount) {
    return of(call, idleCount, 0, idleCount > 0 ? Construction.CLIFFORD_T : Construction.LOCAL);
  }

  /**
   * Like {@link #of(GateCall, int)}, with {@code cleanCount} more wires after the idle ones. Those
   * must be in the zero state, and are left in it.
   */
  public static @Nullable Block of(
      GateCall call, int idleCount, int cleanCount, Construction construction) {
    Block body = uncontrolled(call);
    if (body == null || call.controlCount() + idleCount + cleanCount == 0) {
      return body;
    }
    BlockBuilder out =
        new BlockBuilder(call.controlCount() + body.wireCount() + idleCount + cleanCount);
    BitSet negated = negatedControls(call);
    ControlledGates gates = new ManyControls(out, cleanCount, construction);
    negated.stream().forEach(wire -> out.append(Gate.X, wire));
    boolean expanded =
        new ControlledBlock(out, gates, call.controlCount(), new BitSet()).append(body);
    negated.stream().forEach(wire -> out.append(Gate.X, wire));
    return expanded ? out.build() : null;
  }

  /**
   * Like {@link #of(GateCall)}, but chooses no construction: what must be controlled becomes calls
   * of {@code x}, {@code rz} and {@code gphase} under the controls.
   */
  public static @Nullable Block withControlsWhole(GateCall call) {
    Block body = uncontrolled(call);
    if (body == null || call.controlCount() == 0) {
      return body;
    }
    BlockBuilder out = new BlockBuilder(call.controlCount() + body.wireCount());
    BitSet negated = negatedControls(call);
    ControlledGates gates = new WholeControls(out, negated);
    return new ControlledBlock(out, gates, call.controlCount(), negated).append(body)
        ? out.build()
        : null;
  }

  /** Controls commute with inverses and powers, so they can all be applied last, at once. */
  private static @Nullable Block uncontrolled(GateCall call) {
    Block body = call.body();
    List<Modifier> modifiers = call.modifiers();
    for (int i = modifiers.size() - 1; i >= 0 && body != null; i--) {
      if (modifiers.get(i) instanceof Modifier.Inverse) {
        body = Powers.inverse(body);
      } else if (modifiers.get(i) instanceof Modifier.Power power) {
        body = Powers.of(body, power.exponent());
      }
    }
    return body;
  }

  private static BitSet negatedControls(GateCall call) {
    BitSet negated = new BitSet();
    int first = 0;
    for (Modifier modifier : call.modifiers()) {
      if (modifier instanceof Modifier.Control control) {
        negated.set(first, first + control.count(), control.negated());
        first += control.count();
      }
    }
    return negated;
  }

  /** Returns an operation in simpler ones, on its operands, or null if there are none simpler. */
  static @Nullable Block step(Block block, int op) {
    Instruction instruction = block.instruction(op);
    if (instruction instanceof Gate gate) {
      return gate.isPrimitive() ? null : gate.decomposition(block.angles(op));
    }
    return instruction instanceof GateCall call ? of(call) : null;
  }

  /** Returns an operation's wires as {@code wireMap} renames them. */
  static int[] mappedWires(Block block, int op, int[] wireMap) {
    int[] wires = block.wires(op);
    for (int i = 0; i < wires.length; i++) {
      wires[i] = wireMap[wires[i]];
    }
    return wires;
  }

  private static boolean isExpanded(Block block) {
    for (int op = 0; op < block.size(); op++) {
      if (step(block, op) != null) {
        return false;
      }
    }
    return true;
  }

  private static void appendPrimitives(BlockBuilder out, Block block, int[] wireMap, boolean top) {
    for (int op = 0; op < block.size(); op++) {
      if (top) {
        out.at(block, op);
      }
      Block simpler = step(block, op);
      if (simpler != null) {
        appendPrimitives(out, simpler, mappedWires(block, op, wireMap), false);
      } else if (block.gate(op) == Gate.P) {
        out.phase(block.phaseOf(op), wireMap[block.wire(op, 0)]);
      } else {
        out.copy(block, op, wireMap);
      }
    }
    out.addGlobalPhase(block.globalPhase());
  }
}
