package dev.qpare.passes.transforms.lowering;

import dev.qpare.ir.Block;
import dev.qpare.ir.Circuit;
import dev.qpare.pass.Coupling;
import dev.qpare.pass.Option;
import dev.qpare.pass.Pass;
import dev.qpare.pass.PassArguments;
import dev.qpare.pass.Settings;
import dev.qpare.passes.shared.BuiltInPass;
import dev.qpare.passes.transforms.folding.Cancellation;
import dev.qpare.passes.transforms.folding.PhaseFolding;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/** The pass {@code unroll}. */
final class UnrollPass extends BuiltInPass {

  private static final Option<Boolean> EAGER =
      Option.ofBoolean(
          "eager", false, "also open those that hide two or more CNOTs from the passes");

  UnrollPass() {
    super("unroll", "Writes out the constant loops and plain calls that gain from it.", EAGER);
  }

  @Override
  public Pass create(PassArguments arguments) {
    return (circuit, context) -> {
      Settings settings = context.settings();
      Unrolling unrolling =
          new Unrolling(block -> folded(block, circuit, settings), arguments.get(EAGER));
      Circuit opened = circuit.withBody(unrolling.unroll(circuit.body()));
      if (opened != circuit && settings.coupling().filter(map -> !fits(opened, map)).isPresent()) {
        context.skipped("loops and calls, since their gates may be off the coupling map");
        return circuit;
      }
      return opened;
    };
  }

  private static boolean fits(Circuit circuit, Coupling map) {
    Coupling used = Coupling.usedBy(circuit);
    return IntStream.range(0, used.qubitCount())
        .allMatch(a -> Arrays.stream(used.neighbours(a)).allMatch(b -> map.connects(a, b)));
  }

  private static Block folded(Block block, Circuit circuit, Settings settings) {
    Block lowered = Cancellation.cancel(LowerPass.lowering(circuit, settings, true).lower(block));
    return Cancellation.cancel(
        PhaseFolding.fold(lowered, new BitSet(), settings.angleTolerance(), settings.seed()));
  }
}
