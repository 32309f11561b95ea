package dev.qpare.passes.cutting;

import dev.qpare.ir.Block;
import dev.qpare.ir.Circuit;
import dev.qpare.ir.Gate;
import dev.qpare.pass.Settings;
import java.util.Collections;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

/** The gates that a pass may regroup at will: those not kept, and none under a coupling map. */
public final class FreeGates {
  private FreeGates() {}

  /** Rewrites every stretch of free, accepted gates. Returns the circuit itself if none changed. */
  public static Circuit rewrite(
      Circuit circuit, Settings settings, Predicate<Gate> accepted, UnaryOperator<Block> rewrite) {
    if (settings.coupling().isPresent()) {
      return circuit;
    }
    Block body =
        Stretches.rewrite(
            circuit.body(),
            gate -> accepted.test(gate) && Collections.disjoint(gate.names(), settings.keep()),
            (gates, wires) -> rewrite.apply(gates));
    return body == circuit.body() ? circuit : circuit.withBody(body);
  }
}
