package example;

import dev.qpare.pass.Extension;
import dev.qpare.pass.PassFactory;
import dev.qpare.pass.PassProvider;
import dev.qpare.pass.Role;
import dev.qpare.rewrite.Rewriter;
import java.util.List;
import java.util.Map;

/** Named in META-INF/services/dev.qpare.pass.PassProvider. */
public final class ExamplePasses implements PassProvider {
  @Override
  public List<PassFactory> factories() {
    return List.of(
        PassFactory.of("cz-as-cx", "Writes each CZ with a CNOT.", Rewriter.pass(new CzAsCx())),
        PassFactory.of("merge-rzz", "Merges rzz gates in a row.", Rewriter.pass(new MergeRzz())),
        PassFactory.of("fence-feedback", "Fences branches on results.", new FenceFeedback()),
        PassFactory.of(
            "echo-spectators",
            "Echoes the qubits beside each two-qubit gate.",
            Role.AFTER_ROUTING,
            new EchoSpectators()));
  }

  @Override
  public List<Extension> extensions() {
    return List.of(
        new LaserPulses(), RootIswap.nativeGate(), new FromTheFarEnd(), new FermionicSwap());
  }

  @Override
  public Map<String, String> namedPipelines() {
    return Map.of("example", "merge-rzz,cz-as-cx,cancel");
  }
}
