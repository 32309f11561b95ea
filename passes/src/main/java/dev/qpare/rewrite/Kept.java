package dev.qpare.rewrite;

import dev.qpare.ir.Gate;
import dev.qpare.ir.GateCall;
import java.util.Set;

/** The gates and calls that a run must leave whole. */
final class Kept {
  private final Set<String> names;
  private final boolean[] gates = new boolean[Gate.values().length];

  Kept(Set<String> names) {
    this.names = names;
    for (String name : names) {
      Gate gate = Gate.named(name);
      if (gate != null) {
        gates[gate.ordinal()] = true;
      }
    }
  }

  boolean holds(Gate gate) {
    return gates[gate.ordinal()];
  }

  boolean holds(GateCall call) {
    return names.contains(call.name());
  }
}
