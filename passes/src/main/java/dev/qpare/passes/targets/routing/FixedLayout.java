package dev.qpare.passes.targets.routing;

import dev.qpare.ir.Circuit;
import dev.qpare.ir.CircuitException;
import dev.qpare.pass.Coupling;
import dev.qpare.pass.Settings;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Refuses a circuit that is too wide for a map, or a user's layout that does not fit. */
final class FixedLayout {
  private FixedLayout() {}

  /** Returns the node where each qubit must start, or null if the router may choose. */
  static int @Nullable [] of(Circuit input, Coupling map, Settings settings) {
    int size = map.qubitCount();
    if (input.qubitCount() > size) {
      throw new CircuitException(
          "the circuit has " + input.qubitCount() + " qubits, but the map only " + size);
    }
    List<Integer> layout = settings.initialLayout().orElse(null);
    if (layout == null) {
      return null;
    }
    int[] nodes = layout.stream().mapToInt(Integer::intValue).toArray();
    check(nodes, input, map, "the layout");
    return nodes;
  }

  /** Refuses nodes that are not one for each qubit, in the name of what chose them. */
  static void check(int[] nodes, Circuit input, Coupling map, String chooser) {
    if (nodes.length != input.qubitCount()) {
      throw new CircuitException(
          chooser
              + " places "
              + nodes.length
              + " qubits, but the circuit has "
              + input.qubitCount());
    }
    boolean[] taken = new boolean[map.qubitCount()];
    for (int node : nodes) {
      if (node < 0 || node >= taken.length) {
        throw new CircuitException(
            chooser + " names qubit " + node + ", but the map's are 0 to " + (taken.length - 1));
      }
      if (taken[node]) {
        throw new CircuitException(chooser + " names qubit " + node + " twice");
      }
      taken[node] = true;
    }
  }
}
