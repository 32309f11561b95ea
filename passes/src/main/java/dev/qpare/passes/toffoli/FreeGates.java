package dev.qpare.passes.toffoli;

import dev.qpare.ir.Block;
import dev.qpare.ir.Circuit;
import dev.qpare.pass.Settings;
import dev.qpare.passes.Stretches;
import java.util.Collections;

/** The gates that a pass may regroup at will: those not kept, and none under a coupling map. */
public final class FreeGates {
  private FreeGates() {}

  /** Rewrites every stretch of free gates. Returns the circuit itself if none changed. */
  public static Circuit rewrite(Circuit circuit, Settings settings, Stretches.Rewrite rewrite) {
    if (settings.coupling().isPresent()) {
      return circuit;
    }
    Block body =
        Stretches.rewrite(
            circuit.body(), gate -> Collections.disjoint(gate.names(), settings.keep()), rewrite);
    return body == circuit.body() ? circuit : circuit.withBody(body);
  }
}
