package dev.qpare.passes.targets.routing;

import dev.qpare.ir.Block;
import dev.qpare.ir.BlockBuilder;
import dev.qpare.ir.Circuit;
import dev.qpare.ir.Layout;
import dev.qpare.ir.internal.Portable;
import dev.qpare.pass.Coupling;
import dev.qpare.pass.Option;
import dev.qpare.pass.Pass;
import dev.qpare.pass.PassArguments;
import dev.qpare.pass.PassContext;
import dev.qpare.pass.Placer;
import dev.qpare.pass.Role;
import dev.qpare.passes.shared.BuiltInPass;
import dev.qpare.passes.shared.graph.Permutations;
import java.util.Map;

/** The pass {@code place}. */
final class PlacePass extends BuiltInPass {
  private static final Option<String> BY =
      Option.ofWord("by", Placers.DEFAULT, "the placer that chooses, unless --layout has");

  PlacePass() {
    super("place", "Puts the qubits on the coupling map's, and leaves the gates to a router.", BY);
  }

  @Override
  public Role role(PassArguments arguments) {
    return Role.PLACEMENT;
  }

  @Override
  public Pass create(PassArguments arguments) {
    Map<String, Placer> placers = arguments.registry().extensions(Placer.class);
    Placer placer = placers.get(arguments.get(BY));
    if (placer == null) {
      throw new IllegalArgumentException(
          "unknown placer '"
              + arguments.get(BY)
              + "'; there are "
              + String.join(", ", placers.keySet()));
    }
    return (circuit, context) -> place(circuit, placer, context);
  }

  private static Circuit place(Circuit input, Placer placer, PassContext context) {
    Coupling map = context.settings().coupling().orElseThrow();
    int[] nodes = FixedLayout.of(input, map, context.settings());
    if (nodes == null) {
      nodes = placer.place(input, map, context);
      FixedLayout.check(nodes, input, map, "the placer '" + placer.name() + "'");
    }
    Circuit portable = Portable.of(input);
    if (portable != input) {
      context.derived(input, portable);
    }
    Block source = portable.body();
    Block body = new BlockBuilder(map.qubitCount(), source.size()).inline(source, nodes).build();
    int[] wires = Permutations.completed(nodes, map.qubitCount());
    return Relayout.of(portable, body, Layout.of(wires, wires));
  }
}
