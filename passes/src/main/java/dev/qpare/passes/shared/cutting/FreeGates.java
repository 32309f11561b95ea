package dev.qpare.passes.shared.cutting;

import dev.qpare.ir.Block;
import dev.qpare.ir.Circuit;
import dev.qpare.ir.Gate;
import dev.qpare.pass.Settings;
import java.util.Collections;
import java.util.EnumSet;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

/** The gates that a pass may regroup at will: those not kept, and none under a coupling map. */
public final class FreeGates {
  private FreeGates() {}

  /** Returns whether a gate is not among those to keep. */
  public static boolean isFree(Gate gate, Settings settings) {
    return Collections.disjoint(gate.names(), settings.keep());
  }

  /** Rewrites every stretch of free, accepted gates. Returns the circuit itself if none changed. */
  public static Circuit rewrite(
      Circuit circuit, Settings settings, Predicate<Gate> accepted, UnaryOperator<Block> rewrite) {
    return settings.coupling().isPresent()
        ? circuit
        : rewriteOnTheSamePairs(circuit, settings, accepted, rewrite);
  }

  /** As {@link #rewrite}, for a rewrite that joins no new pair and so suits any coupling map. */
  public static Circuit rewriteOnTheSamePairs(
      Circuit circuit, Settings settings, Predicate<Gate> accepted, UnaryOperator<Block> rewrite) {
    Set<Gate> free = EnumSet.allOf(Gate.class);
    free.removeIf(gate -> !accepted.test(gate) || !isFree(gate, settings));
    Block body =
        Stretches.rewrite(circuit.body(), free::contains, (gates, wires) -> rewrite.apply(gates));
    return body == circuit.body() ? circuit : circuit.withBody(body);
  }
}
