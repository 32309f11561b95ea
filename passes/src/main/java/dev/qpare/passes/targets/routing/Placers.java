package dev.qpare.passes.targets.routing;

import dev.qpare.ir.Circuit;
import dev.qpare.pass.Coupling;
import dev.qpare.pass.Extension;
import dev.qpare.pass.PassContext;
import dev.qpare.pass.PassRegistry;
import dev.qpare.pass.Placer;
import dev.qpare.passes.shared.graph.Permutations;
import java.util.Arrays;
import java.util.List;

/** The built-in placers. */
final class Placers {
  static final String DEFAULT = "routing";

  private Placers() {}

  static List<Extension> all() {
    return List.of(
        new Placer(DEFAULT, "Where no swap is needed, or else where a quick routing starts.") {
          @Override
          public int[] place(Circuit circuit, Coupling map, PassContext context) {
            // The trial is no part of the run, so its listeners hear nothing of it.
            PassContext trial = PassContext.of(context.settings());
            Circuit routed =
                Router.route(RoutePass.quick(PassRegistry.load()), circuit.withLayout(null), trial);
            return Arrays.copyOf(
                routed.layout().orElseThrow().initialWires(), circuit.qubitCount());
          }
        },
        new Placer("trivial", "Qubit i on the device's qubit i.") {
          @Override
          public int[] place(Circuit circuit, Coupling map, PassContext context) {
            return Permutations.identity(circuit.qubitCount());
          }
        });
  }
}
