package dev.qpare.passes.routing;

import dev.qpare.ir.Circuit;
import dev.qpare.pass.Pass;
import dev.qpare.pass.PassArguments;
import dev.qpare.pass.PassContext;
import dev.qpare.pass.PassFactory;
import dev.qpare.pass.PassProvider;
import dev.qpare.pass.Pipeline;
import dev.qpare.passes.device.Device;
import dev.qpare.passes.support.BuiltInPass;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The pass in which an optimiser runs its pipeline, and the pipelines that routing uses. */
public final class RoutingPasses implements PassProvider {
  static final String PLAIN = "route-plain";
  static final String LOCAL = "route-local";
  static final String MERGE = "route-merge";
  static final String TIDY = "route-tidy";
  static final String FINISH = "route-finish";

  @Override
  public List<PassFactory> factories() {
    return List.of(new OnDevicePass());
  }

  @Override
  public Map<String, String> namedPipelines() {
    Map<String, String> named = new LinkedHashMap<>();
    named.put(
        PLAIN,
        "relax,unroll{eager=true},lower{toffolis=false},recognize-toffolis,toffoli,fold,rotation-merge");
    named.put(LOCAL, "two-qubit-resynth,lower,search{effort=0.1}");
    named.put(MERGE, "two-qubit-resynth,lower");
    named.put(TIDY, "cancel,clean-up");
    named.put(FINISH, "two-qubit-resynth,clean-up");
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
      Circuit routed = new Router(pipeline, context).run(circuit);
      return new Device((same, unused) -> same).run(routed, context);
    }
  }
}
