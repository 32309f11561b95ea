package dev.qpare.passes.levels;

import dev.qpare.pass.Extension;
import dev.qpare.pass.PassFactory;
import dev.qpare.pass.PassProvider;
import dev.qpare.passes.targets.device.DevicePasses;
import dev.qpare.passes.targets.routing.RoutingPasses;
import dev.qpare.passes.transforms.combinators.CombinatorPasses;
import dev.qpare.passes.transforms.feedforward.FeedForwardPasses;
import dev.qpare.passes.transforms.folding.FoldingPasses;
import dev.qpare.passes.transforms.lowering.LoweringPasses;
import dev.qpare.passes.transforms.onequbit.OneQubitPasses;
import dev.qpare.passes.transforms.parity.ParityPasses;
import dev.qpare.passes.transforms.pauli.PauliResynthesisPass;
import dev.qpare.passes.transforms.pivot.PivotResynthesisPass;
import dev.qpare.passes.transforms.relaxing.RelaxingPasses;
import dev.qpare.passes.transforms.schedule.SchedulePass;
import dev.qpare.passes.transforms.search.SearchPasses;
import dev.qpare.passes.transforms.tcount.TCountPasses;
import dev.qpare.passes.transforms.toffoli.ToffoliPasses;
import dev.qpare.passes.transforms.twoqubit.TwoQubitPasses;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Offers the built-in passes and pipelines, in the same way as a plug-in offers its own. */
public final class BuiltInPasses implements PassProvider {
  private final List<PassProvider> subjects =
      List.of(
          new CombinatorPasses(),
          new LoweringPasses(),
          new FoldingPasses(),
          new OneQubitPasses(),
          new TwoQubitPasses(),
          new ToffoliPasses(),
          new TCountPasses(),
          new FeedForwardPasses(),
          new ParityPasses(),
          new SearchPasses(),
          new RelaxingPasses(),
          new RoutingPasses(),
          new DevicePasses());

  @Override
  public List<PassFactory> factories() {
    List<PassFactory> all = new ArrayList<>();
    for (PassProvider subject : subjects) {
      all.addAll(subject.factories());
    }
    all.addAll(
        List.of(
            new PauliResynthesisPass(),
            new PivotResynthesisPass(),
            new SchedulePass(),
            new OnDevicePass()));
    return all;
  }

  @Override
  public Map<String, String> namedPipelines() {
    return NamedPipelines.all();
  }

  @Override
  public List<Extension> extensions() {
    List<Extension> all = new ArrayList<>(ObjectiveCost.all());
    for (PassProvider subject : subjects) {
      all.addAll(subject.extensions());
    }
    return all;
  }
}
