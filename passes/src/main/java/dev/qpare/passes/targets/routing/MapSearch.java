package dev.qpare.passes.targets.routing;

import dev.qpare.ir.Circuit;
import dev.qpare.pass.PassContext;
import dev.qpare.passes.shared.graph.Permutations;
import dev.qpare.passes.shared.graph.Routed;
import dev.qpare.passes.transforms.search.Search;

/** Searches a routed circuit. Where its core is plain gates, the search may move both its ends. */
final class MapSearch {
  private MapSearch() {}

  static Circuit run(Circuit circuit, PassContext context, double share, boolean fill) {
    Margins margins = new Margins(circuit);
    int[] nodes = margins.coreQubits();
    boolean freeStart = context.settings().initialLayout().isEmpty();
    Circuit result =
        Search.withFreeEnds(margins.core(), nodes, freeStart, context, share, fill)
            .map(
                moved ->
                    rebuilt(circuit, margins, new Routed(moved.gates(), moved.layout(), nodes)))
            .orElseGet(() -> circuit.withBody(Search.run(circuit.body(), context, share, fill)));
    context.derived(circuit, result);
    return result;
  }

  private static Circuit rebuilt(Circuit circuit, Margins margins, Routed core) {
    int size = circuit.qubitCount();
    Routed whole = margins.around(core, Permutations.identity(size), size);
    return Relayout.of(circuit, whole.gates(), whole.layout());
  }
}
