package dev.qpare.passes.pauli;

import dev.qpare.ir.Block;
import dev.qpare.ir.BlockBuilder;
import dev.qpare.ir.Counts;
import dev.qpare.ir.Gate;
import dev.qpare.pass.Option;
import dev.qpare.pass.Pass;
import dev.qpare.pass.PassArguments;
import dev.qpare.passes.algebra.CliffordPhase;
import dev.qpare.passes.algebra.PauliRows;
import dev.qpare.passes.cost.DepthGuard;
import dev.qpare.passes.cutting.FreeGates;
import dev.qpare.passes.support.BuiltInPass;
import dev.qpare.passes.support.TimeShare;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;

/** The pass {@code pauli-resynth}. */
public final class PauliResynthesisPass extends BuiltInPass {
  private static final Option<Double> GAIN =
      Option.ofDouble("gain", 0, "the share of a piece's CNOTs that must go, if it is to change");
  // A piece's time is quadratic in its rotations.
  private static final int MOST_ROTATIONS = 1000;
  // Past this, a piece is too few layers to pay for restoring its Clifford.
  private static final int MOST_WIRES = 400;
  private static final double[] DISCOUNTS = {0.9, 0.8, 0.95, 0.65};

  /** Makes the factory. */
  public PauliResynthesisPass() {
    super(
        "pauli-resynth",
        "Rebuilds a lowered circuit from its rotations' Paulis, where that takes fewer CNOTs.",
        GAIN,
        TimeShare.OPTION);
  }

  @Override
  public Pass create(PassArguments arguments) {
    double kept = 1 - Math.max(0, arguments.get(GAIN));
    return DepthGuard.around(
        (circuit, context) -> {
          BooleanSupplier stop = TimeShare.start(arguments, context);
          return stop.getAsBoolean()
              ? circuit
              : FreeGates.rewrite(
                  circuit,
                  context.settings(),
                  Gate::isPrimitive,
                  stretch -> inPieces(stretch, kept, stop));
        });
  }

  private static Block inPieces(Block stretch, double kept, BooleanSupplier stop) {
    if (stretch.wireCount() > MOST_WIRES) {
      return stretch;
    }
    int[] wires = IntStream.range(0, stretch.wireCount()).toArray();
    BlockBuilder out = new BlockBuilder(wires.length, stretch.size());
    boolean changed = false;
    for (int op = 0; op < stretch.size(); ) {
      BlockBuilder gates = new BlockBuilder(wires.length);
      for (int rotations = 0; op < stretch.size() && rotations < MOST_ROTATIONS; op++) {
        rotations += PauliRows.isRotation(stretch, op) ? 1 : 0;
        gates.copy(stretch, op);
      }
      Block piece = gates.build();
      Block best = stop.getAsBoolean() ? piece : cheapest(piece, kept, stop);
      changed |= best != piece;
      out.inline(best, wires);
    }
    return changed ? out.addGlobalPhase(stretch.globalPhase()).build() : stretch;
  }

  private static Block cheapest(Block piece, double kept, BooleanSupplier stop) {
    Block best = piece;
    long limit = (long) Math.ceil(kept * Counts.of(piece).cx());
    for (double discount : DISCOUNTS) {
      Block found = PauliNetwork.synthesize(piece, discount, limit, stop);
      if (found != null) {
        best = found;
        limit = Counts.of(found).cx();
      } else if (best == piece) {
        break;
      }
    }
    return best == piece ? piece : CliffordPhase.inPhaseWith(piece, best);
  }
}
