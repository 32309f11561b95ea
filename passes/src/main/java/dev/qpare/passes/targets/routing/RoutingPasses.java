package dev.qpare.passes.targets.routing;

import dev.qpare.ir.Circuit;
import dev.qpare.pass.Pass;
import dev.qpare.pass.PassArguments;
import dev.qpare.pass.PassContext;
import dev.qpare.pass.PassFactory;
import dev.qpare.pass.PassProvider;
import dev.qpare.pass.Pipeline;
import dev.qpare.passes.shared.BuiltInPass;
import dev.qpare.passes.targets.device.Device;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The pass in which an optimiser runs its pipeline, and the pipelines that routing uses. */
public final class RoutingPasses implements PassProvider {
  static final String WHOLE = "route-whole";
  static final String PLAIN = "route-plain";

  static final String LOCAL = "route-local";
  static final String MERGE = "route-merge";
  static final String TIDY = "route-tidy";
  static final String FINISH = "finish";

  @Override
  public List<PassFactory> factories() {
    return List.of(new OnDevicePass());
  }

  @Override
  public Map<String, String> namedPipelines() {
    Map<String, String> named = new LinkedHashMap<>();
    named.put(
        WHOLE,
        "if-better{retry=(fold)}(prepare,best{then=(merge,resynthesize,t-count,search{effort=0.03,share=0.2}),sample=10000}(toffoli{merge=0},toffoli,toffoli{eager=true}),t-count-more)");
    named.put(PLAIN, "prepare,toffoli,merge,two-qubit-resynth{gain=0.15},lower");
    named.put(LOCAL, "search{effort=0.02,share=0.3}");
    named.put(MERGE, "two-qubit-resynth,lower");
    named.put(TIDY, "cancel,clean-up");
    return named;
  }

  private static final class OnDevicePass extends BuiltInPass {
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
    public Pass create(PassArguments arguments) {
      Pipeline pipeline = arguments.body();
      return (circuit, context) ->
          context.settings().routing()
              ? route(pipeline, circuit, context)
              : new Device(pipeline).run(circuit, context);
    }

    private static Circuit route(Pipeline pipeline, Circuit circuit, PassContext given) {
      PassContext context = given.withSettings(Device.settingsFor(circuit, given.settings()));
      Circuit routed = Router.route(pipeline, circuit, context);
      return new Device((same, unused) -> same).run(routed, context);
    }
  }
}
