package dev.qpare.passes.transforms.feedforward;

import dev.qpare.pass.Option;
import dev.qpare.pass.PassFactory;
import dev.qpare.pass.PassProvider;
import dev.qpare.passes.shared.TimeShare;
import java.util.List;

/** The passes that spend ancillas and measurements. */
public final class FeedForwardPasses implements PassProvider {
  private static final long WORK_PER_TRIAL = 1000;
  private static final Option<Integer> EFFORT =
      Option.ofInt("effort", 600, "the number of trials for each T gate");

  @Override
  public List<PassFactory> factories() {
    return List.of(
        new FeedForwardPass(),
        new GadgetPass(
            "temporary-and",
            "Writes Toffolis as ANDs of four T gates, reuses them, and undoes them by measurement.",
            (circuit, room, arguments, context) -> TemporaryAnds.of(circuit, room, context)),
        new GadgetPass(
            "hadamard-gadgets",
            "Moves inner Hadamards onto ancillas, where the phase polynomial then loses T gates.",
            (circuit, room, arguments, context) ->
                HadamardGadgets.of(
                    circuit,
                    room,
                    (long) (context.effort() * arguments.get(EFFORT) * WORK_PER_TRIAL),
                    TimeShare.start(arguments, context)),
            EFFORT,
            TimeShare.OPTION),
        new GadgetPass(
            "hamming-weight",
            "Replaces k rotations by one angle with an adder and about log2 k rotations.",
            (circuit, room, arguments, context) -> HammingWeights.of(circuit, room, context)));
  }
}
