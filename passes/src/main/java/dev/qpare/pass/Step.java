package dev.qpare.pass;

import dev.qpare.ir.Circuit;
import org.jspecify.annotations.Nullable;

/**
 * One pass of a pipeline, or one named pipeline.
 *
 * @param text the name with its options and its body
 * @param arguments what the text gave the pass; a named pipeline is its own body
 */
record Step(String name, String text, Role role, Pass pass, PassArguments arguments) {
  Circuit run(Circuit circuit, PassContext context) {
    for (PassListener listener : context.listeners()) {
      listener.beforePass(name, text, circuit);
    }
    Circuit result = pass.run(circuit, context);
    if (role.movesQubits()
        && (!result.isPlaced()
            || result.qubitCount() != context.settings().coupling().orElseThrow().qubitCount())) {
      throw new IllegalStateException(name + " must return a layout on all the map's qubits");
    }
    for (PassListener listener : context.listeners()) {
      listener.afterPass(name, result);
    }
    return result;
  }

  /** Returns why this cannot come before another step, or null if it can. */
  @Nullable String clashWith(Step later) {
    if (role == Role.REWRITE || !later.role.movesQubits()) {
      return null;
    }
    String first = "'" + name + "'";
    String second = "'" + later.name + "'";
    if (role == Role.AFTER_ROUTING) {
      return first + " needs a routed circuit, so it cannot come before " + second;
    }
    if (later.role == Role.PLACEMENT) {
      return second + " cannot follow " + first + ", which has placed the circuit already";
    }
    return role == Role.ROUTER
        ? second + " cannot follow " + first + ", which has routed the circuit already"
        : null;
  }
}
