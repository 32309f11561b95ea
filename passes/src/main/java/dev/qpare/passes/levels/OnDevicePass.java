package dev.qpare.passes.levels;

import dev.qpare.ir.CircuitException;
import dev.qpare.pass.Pass;
import dev.qpare.pass.PassArguments;
import dev.qpare.pass.Pipeline;
import dev.qpare.pass.Role;
import dev.qpare.passes.shared.BuiltInPass;
import dev.qpare.passes.targets.device.Device;
import java.util.ArrayList;
import java.util.List;

/**
 * The pass in which an optimiser runs its pipeline. Under {@code --route} it sees that one routes.
 */
final class OnDevicePass extends BuiltInPass {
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
    return (circuit, context) -> {
      if (!context.settings().routing() || given.role() == Role.ROUTER) {
        return new Device(given).run(circuit, context);
      }
      if (context.settings().coupling().isEmpty()) {
        throw new CircuitException("routing needs a coupling map");
      }
      return new Device(arguments.registry().parse(withRouting(given))).run(circuit, context);
    };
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
