package dev.qpare.passes.levels;

import dev.qpare.ir.Circuit;
import dev.qpare.ir.CircuitException;
import dev.qpare.ir.Gate;
import dev.qpare.ir.internal.QirNote;
import dev.qpare.pass.Pass;
import dev.qpare.pass.PassArguments;
import dev.qpare.pass.PassContext;
import dev.qpare.pass.PassRegistry;
import dev.qpare.pass.Pipeline;
import dev.qpare.pass.Role;
import dev.qpare.pass.Settings;
import dev.qpare.passes.shared.BuiltInPass;
import dev.qpare.passes.targets.device.Device;
import dev.qpare.passes.transforms.feedforward.FeedForwardPasses;
import dev.qpare.passes.transforms.pauli.Formulas;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/**
 * The pass in which an optimiser runs its pipeline. Under {@code --route} it sees that one routes.
 */
final class OnDevicePass extends BuiltInPass {
  private static final Set<Gate> CLIFFORD_T =
      Set.of(Gate.CX, Gate.H, Gate.S, Gate.SDG, Gate.T, Gate.TDG, Gate.X, Gate.Z);

  private static final double LONG_EFFORT = 6;

  OnDevicePass() {
    super(
        "on-device",
        "Runs its passes for --coupling, --route and --basis; every run is wrapped in it.");
  }

  @Override
  public boolean takesPipeline() {
    return true;
  }

  @Override
  public Role role(PassArguments arguments) {
    return arguments.body().role();
  }

  @Override
  public Pass create(PassArguments arguments) {
    Pipeline given = arguments.body();
    return new Formulas(
        forSettings(arguments), given.uses("O3") ? LONG_EFFORT : given.uses("search") ? 1 : 0);
  }

  private static Pass forSettings(PassArguments arguments) {
    return (circuit, context) ->
        context.settings().feedForward()
            ? run(
                measuring(arguments),
                arguments.registry(),
                circuit,
                context.withSettings(forFallbacks(context.settings())))
            : run(arguments.body(), arguments.registry(), circuit, context);
  }

  private static Circuit run(
      Pipeline given, PassRegistry registry, Circuit circuit, PassContext context) {
    if (QirNote.BLOCK_BY_BLOCK.isIn(circuit)) {
      context.skipped("work across branches that do not nest, which are optimised block by block");
    }
    if (!context.settings().routing() || given.role() == Role.ROUTER) {
      return new Device(given).run(circuit, context);
    }
    if (context.settings().coupling().isEmpty()) {
      throw new CircuitException("routing needs a coupling map");
    }
    String text = withRouting(given);
    Pass routed = new Device(registry.parse(text));
    return context.remainingTime().isPresent() && List.of("route-O2", "route-O3").contains(text)
        ? QuickFirst.run(new Device(registry.parse("route-O1")), routed, circuit, context)
        : routed.run(circuit, context);
  }

  /** A pipeline that names its own gadgets or places qubits is run as it is. */
  private static Pipeline measuring(PassArguments arguments) {
    Pipeline given = arguments.body();
    boolean own =
        new FeedForwardPasses().factories().stream().anyMatch(pass -> given.uses(pass.name()));
    return own || given.isEmpty() || given.uses("O0") || given.role() != Role.REWRITE
        ? given
        : arguments.registry().parse("feed-forward(" + given + ")");
  }

  /** Fallbacks are written in Clifford+T, which is so the basis unless the user names one. */
  private static Settings forFallbacks(Settings settings) {
    boolean implied =
        settings.approximation() > 0
            && settings.basis().isEmpty()
            && settings.nativeGates().isEmpty()
            && settings.coupling().isEmpty();
    return implied ? settings.withBasis(CLIFFORD_T) : settings;
  }

  /** Routing goes after any placement, and before the first pass that needs it done. */
  private static String withRouting(Pipeline pipeline) {
    List<Pipeline> steps = pipeline.steps();
    int from = 0;
    int to = 0;
    for (; to < steps.size() && steps.get(to).role() != Role.AFTER_ROUTING; to++) {
      from = steps.get(to).role() == Role.PLACEMENT ? to + 1 : from;
    }
    List<String> texts = new ArrayList<>(texts(steps.subList(0, from)));
    texts.add(routing(steps.subList(from, to)));
    texts.addAll(texts(steps.subList(to, steps.size())));
    return String.join(",", texts);
  }

  /**
   * A level has its own routed form. Other passes get the routing of the level that is like them.
   */
  private static String routing(List<Pipeline> passes) {
    String text = passes.isEmpty() ? "O0" : String.join(",", texts(passes));
    if (NamedPipelines.LEVELS.contains(text)) {
      return "route-" + text;
    }
    String level =
        passes.stream().anyMatch(pass -> pass.uses("O3"))
            ? "O3"
            : passes.stream().anyMatch(pass -> pass.uses("search")) ? "O2" : "O1";
    return "route-" + level + "{first=(" + text + ")}";
  }

  private static List<String> texts(List<Pipeline> steps) {
    return steps.stream().map(Pipeline::toString).toList();
  }
}
