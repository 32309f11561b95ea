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
    if (layout.size() != input.qubitCount()) {
      throw new CircuitException(
          "the layout places "
              + layout.size()
              + " qubits, but the circuit has "
              + input.qubitCount());
    }
    boolean[] taken = new boolean[size];
    for (int node : layout) {
      if (node < 0 || node >= size) {
        throw new CircuitException(
            "the layout names qubit " + node + ", but the map's are 0 to " + (size - 1));
      }
      if (taken[node]) {
        throw new CircuitException("the layout names qubit " + node + " twice");
      }
      taken[node] = true;
    }
    return layout.stream().mapToInt(Integer::intValue).toArray();
  }
}
