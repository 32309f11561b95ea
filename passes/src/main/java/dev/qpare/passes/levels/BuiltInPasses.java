package dev.qpare.passes.levels;

import dev.qpare.pass.PassFactory;
import dev.qpare.pass.PassProvider;
import dev.qpare.passes.combinators.BestPass;
import dev.qpare.passes.combinators.RepeatPass;
import dev.qpare.passes.combinators.SequencePass;
import dev.qpare.passes.device.BasisPass;
import dev.qpare.passes.parity.ParityResynthesisPass;
import dev.qpare.passes.parity.TDepthPass;
import dev.qpare.passes.pauli.PauliResynthesisPass;
import dev.qpare.passes.search.RotationMergePass;
import dev.qpare.passes.search.SearchPass;
import dev.qpare.passes.tcount.ToddPass;
import dev.qpare.passes.toffoli.RecognizeToffolisPass;
import dev.qpare.passes.toffoli.ToffoliPass;
import dev.qpare.passes.twoqubit.TwoQubitResynthesisPass;
import java.util.ArrayList;
import java.util.List;

/** Offers the built-in passes, in the same way as a plug-in offers its own. */
public final class BuiltInPasses implements PassProvider {
  @Override
  public List<PassFactory> factories() {
    List<PassFactory> all = new ArrayList<>(LinearPasses.all());
    all.add(new SequencePass());
    all.add(new RepeatPass());
    all.add(new BestPass());
    all.add(new RecognizeToffolisPass());
    all.add(new ToffoliPass());
    all.add(new ToddPass());
    all.add(new ParityResynthesisPass());
    all.add(new PauliResynthesisPass());
    all.add(new TDepthPass());
    all.add(new RotationMergePass());
    all.add(new SearchPass());
    all.add(new BasisPass());
    all.add(new TwoQubitResynthesisPass());
    return all;
  }
}
