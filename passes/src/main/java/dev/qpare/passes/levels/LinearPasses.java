package dev.qpare.passes.levels;

import dev.qpare.ir.Block;
import dev.qpare.ir.Circuit;
import dev.qpare.ir.Format;
import dev.qpare.pass.Option;
import dev.qpare.pass.Pass;
import dev.qpare.pass.PassArguments;
import dev.qpare.pass.PassContext;
import dev.qpare.pass.PassFactory;
import dev.qpare.pass.Settings;
import dev.qpare.passes.combinators.IfBetter;
import dev.qpare.passes.cost.Gain;
import dev.qpare.passes.folding.Cancellation;
import dev.qpare.passes.folding.PhaseFolding;
import dev.qpare.passes.lowering.Lowering;
import dev.qpare.passes.lowering.Unrolling;
import dev.qpare.passes.onequbit.CleanUp;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** The passes of {@code -O1}, whose time is linear in the circuit. */
public final class LinearPasses {
  private static final Option<Boolean> TOFFOLIS =
      Option.ofBoolean("toffolis", true, "if false, leave ccx and ccz whole");

  private interface Rewrite {
    Block apply(Circuit circuit, PassContext context, PassArguments arguments);
  }

  private record Factory(
      String name,
      String description,
      List<Option<?>> options,
      boolean takesPipeline,
      Rewrite rewrite)
      implements PassFactory {
    Factory(String name, String description, Rewrite rewrite) {
      this(name, description, List.of(), false, rewrite);
    }

    @Override
    public Pass create(PassArguments arguments) {
      return (circuit, context) -> circuit.withBody(rewrite.apply(circuit, context, arguments));
    }
  }

  private LinearPasses() {}

  /** Returns their factories. */
  public static List<PassFactory> all() {
    return List.of(
        new Factory(
            "if-better",
            "Keeps its pipeline's result only where that gains.",
            List.of(),
            true,
            (circuit, context, arguments) ->
                new IfBetter(
                        block -> arguments.body().run(circuit.withBody(block), context).body(),
                        new Gain(context.settings().objective()))
                    .apply(circuit.body())),
        new Factory(
            "unroll",
            "Writes out the constant loops that gain from it.",
            (circuit, context, arguments) -> unroll(circuit, context.settings())),
        new Factory(
            "lower",
            "Writes every gate in cx, h, x and phase gates.",
            List.of(TOFFOLIS),
            false,
            (circuit, context, arguments) ->
                lowering(circuit, context.settings(), arguments.get(TOFFOLIS))
                    .lower(circuit.body())),
        new Factory(
            "cancel",
            "Removes inverse pairs through commuting gates, and X and H gates.",
            (circuit, context, arguments) -> Cancellation.cancel(circuit.body())),
        new Factory(
            "phase-fold",
            "Merges the rotations of each parity over the whole circuit.",
            (circuit, context, arguments) ->
                fold(circuit.body(), circuit.zeroQubits(), context.settings())),
        new Factory(
            "clean-up",
            "Shortens each run of one-qubit gates.",
            (circuit, context, arguments) ->
                CleanUp.shorten(
                    circuit.body(),
                    context.settings().keep(),
                    context.settings().angleTolerance())));
  }

  private static Lowering lowering(Circuit circuit, Settings settings, boolean toffolis) {
    Set<String> kept = new HashSet<>(settings.keep());
    if (!toffolis) {
      kept.addAll(List.of("ccx", "ccz"));
    }
    Lowering.Borrowing borrowing =
        circuit.format() == Format.QC
            ? Lowering.Borrowing.FOR_CLIFFORD_T
            : Lowering.Borrowing.WHERE_CHEAPER;
    return new Lowering(
        kept, settings.coupling().isPresent() ? Lowering.Borrowing.NEVER : borrowing);
  }

  private static Block fold(Block block, BitSet zero, Settings settings) {
    return PhaseFolding.fold(block, zero, settings.angleTolerance(), settings.seed());
  }

  private static Block unroll(Circuit circuit, Settings settings) {
    return new Unrolling(
            block ->
                Cancellation.cancel(
                    fold(
                        Cancellation.cancel(lowering(circuit, settings, true).lower(block)),
                        new BitSet(),
                        settings)))
        .unroll(circuit.body());
  }
}
