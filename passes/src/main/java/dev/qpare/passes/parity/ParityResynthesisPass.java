package dev.qpare.passes.parity;

import dev.qpare.ir.Block;
import dev.qpare.pass.Option;
import dev.qpare.pass.Pass;
import dev.qpare.pass.PassArguments;
import dev.qpare.passes.cost.CostModel;
import dev.qpare.passes.support.BuiltInPass;
import dev.qpare.passes.support.TimeShare;
import java.util.function.BooleanSupplier;

/** The pass {@code parity-resynth}. */
public final class ParityResynthesisPass extends BuiltInPass {
  private static final Option<Boolean> GREEDY =
      Option.ofBoolean("greedy", true, "try the cost-guided methods besides GraySynth");
  private static final Option<Boolean> POINTED =
      Option.ofBoolean("pointed", true, "also steer those towards the output map");
  private static final Option<Boolean> ENCODED =
      Option.ofBoolean("encoded", true, "choose among the solutions for dependent wires");

  /** Makes the factory. */
  public ParityResynthesisPass() {
    super(
        "parity-resynth",
        "Rebuilds the CNOT networks of a lowered circuit, where that is cheaper.",
        GREEDY,
        POINTED,
        ENCODED,
        TimeShare.OPTION);
  }

  @Override
  public Pass create(PassArguments arguments) {
    ParityResynthesis.Methods methods =
        new ParityResynthesis.Methods(
            arguments.get(GREEDY), arguments.get(POINTED), arguments.get(ENCODED));
    return CostModel.guard(
        (circuit, context) -> {
          BooleanSupplier stop = TimeShare.start(arguments, context);
          Block body = circuit.body();
          for (Layers.Cut cut : Layers.Cut.values()) {
            if (!stop.getAsBoolean()) {
              body =
                  ParityResynthesis.run(
                      body, circuit.zeroQubits(), cut, methods, context.settings(), stop);
            }
          }
          return circuit.withBody(body);
        });
  }
}
