package dev.qpare.passes.transforms.relaxing;

import dev.qpare.ir.Block;
import dev.qpare.ir.Gate;
import dev.qpare.pass.Settings;
import dev.qpare.passes.algebra.PauliRows;
import java.util.Collections;
import java.util.EnumSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The gates that these passes may change: the primitives and Toffolis that are not kept. */
final class OpenGates {
  private final Set<Gate> open = EnumSet.noneOf(Gate.class);

  OpenGates(Settings settings) {
    for (Gate gate : Gate.values()) {
      if ((gate.isPrimitive() || gate == Gate.CCX || gate == Gate.CCZ)
          && Collections.disjoint(gate.names(), settings.keep())) {
        open.add(gate);
      }
    }
  }

  /** Returns an operation's gate, or null unless it may be changed. */
  @Nullable Gate at(Block block, int op) {
    Gate gate = block.gate(op);
    return gate != null && open.contains(gate) ? gate : null;
  }

  boolean isClifford(Block block, int op) {
    Gate gate = at(block, op);
    return gate != null && gate.isPrimitive() && !PauliRows.isRotation(block, op);
  }

  boolean isNumericRotation(Block block, int op) {
    return at(block, op) != null
        && PauliRows.isRotation(block, op)
        && !block.phaseOf(op).isSymbolic();
  }
}
