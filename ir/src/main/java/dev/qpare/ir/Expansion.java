package dev.qpare.ir;

import java.util.ArrayList;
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
    Block body = call.body();
    List<Modifier> modifiers = call.modifiers();
    // Controls commute with inverses and powers, so they are all applied last, at once.
    for (int i = modifiers.size() - 1; i >= 0 && body != null; i--) {
      if (modifiers.get(i) instanceof Modifier.Inverse) {
        body = Powers.inverse(body);
      } else if (modifiers.get(i) instanceof Modifier.Power power) {
        body = Powers.of(body, power.exponent());
      }
    }
    if (body == null || (call.controlCount() == 0 && idleCount == 0)) {
      return body;
    }
    List<Integer> negated = new ArrayList<>();
    int controlCount = 0;
    for (Modifier modifier : modifiers) {
      if (modifier instanceof Modifier.Control control) {
        for (int i = 0; control.negated() && i < control.count(); i++) {
          negated.add(controlCount + i);
        }
        controlCount += control.count();
      }
    }
    BlockBuilder out = new BlockBuilder(controlCount + body.wireCount() + idleCount);
    negated.forEach(wire -> out.append(Gate.X, wire));
    boolean expanded = ControlledBlock.append(out, controlCount, body);
    negated.forEach(wire -> out.append(Gate.X, wire));
    return expanded ? out.build() : null;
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
