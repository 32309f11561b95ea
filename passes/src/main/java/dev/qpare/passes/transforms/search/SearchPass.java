package dev.qpare.passes.transforms.search;

import dev.qpare.pass.Option;
import dev.qpare.pass.Pass;
import dev.qpare.pass.PassArguments;
import dev.qpare.passes.shared.BuiltInPass;
import dev.qpare.passes.shared.TimeShare;

/** The pass {@code search}. */
public final class SearchPass extends BuiltInPass {
  private static final Option<Double> EFFORT =
      Option.ofDouble("effort", 1, "the number of moves, as a multiple of the usual");
  private static final Option<Boolean> FILL =
      Option.ofBoolean("fill", false, "under a time limit, use that share whatever the effort");

  /** Makes the factory. */
  public SearchPass() {
    super(
        "search",
        "Anneals the two-qubit skeleton of a lowered circuit.",
        EFFORT,
        TimeShare.OPTION,
        FILL);
  }

  @Override
  public Pass create(PassArguments arguments) {
    double effort = arguments.get(EFFORT);
    double share = arguments.get(TimeShare.OPTION);
    boolean fill = arguments.get(FILL);
    return (circuit, context) ->
        context.shouldStop()
            ? circuit
            : circuit.withBody(Search.run(circuit.body(), context.withEffort(effort), share, fill));
  }
}
