package dev.qpare.passes.transforms.twoqubit;

import dev.qpare.ir.Block;
import dev.qpare.ir.BlockBuilder;
import dev.qpare.ir.Counts;
import dev.qpare.ir.Expansion;
import dev.qpare.ir.Gate;
import dev.qpare.pass.PassContext;
import dev.qpare.passes.algebra.Kak;
import dev.qpare.passes.shared.cost.CostModel;
import dev.qpare.passes.shared.cutting.Gadgets;
import dev.qpare.passes.shared.cutting.Shape;
import dev.qpare.passes.shared.cutting.Stretches;
import dev.qpare.passes.transforms.basis.Basis;
import dev.qpare.passes.transforms.basis.Translation;
import dev.qpare.rewrite.Run;
import dev.qpare.rewrite.Runs;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Replaces each longest run on a pair of wires by its KAK form, where that has fewer gates on both.
 */
final class TwoQubitResynthesis {
  private static final int MOST_REMEMBERED = 10_000;

  // For a smaller share of its CNOTs, a whole piece is not fused to make up for new rotations.
  private static final double SLIVER = 0.0005;

  private record Shorter(Block gates, boolean addsRotations) {}

  private final PassContext context;
  private final CostModel model;
  private final double gain;
  private final boolean mayAddRotations;
  // By the text of a run, since Trotter steps repeat theirs.
  private final Map<String, Optional<Shorter>> known = new HashMap<>();
  private long mostSaved;
  private boolean addedRotations;

  /** A piece changes only if it loses the share {@code gain} of its CNOTs. */
  TwoQubitResynthesis(PassContext context, double gain, boolean mayAddRotations) {
    this.mayAddRotations = mayAddRotations;
    this.context = context;
    this.gain = gain;
    model = CostModel.of(context.settings());
  }

  /**
   * Rewrites all runs of a piece if its non-Clifford rotations may rise or do not in total, and
   * otherwise the runs in which they do not rise.
   */
  Block rewrite(Block piece) {
    int cnots = Shape.of(piece).cnots();
    if (cnots < 2 || (gain > 0 && mostSaved(piece) < gain * cnots)) {
      return piece;
    }
    addedRotations = false;
    Block result = sweep(piece, /* eachRunPays= */ false);
    if (addedRotations && !model.hasNativeRotations()) {
      if (cnots - Shape.of(result).cnots() >= SLIVER * cnots) {
        result = Stretches.rewrite(result, Gadgets::accepts, (stretch, wires) -> fused(stretch));
      } else {
        context.skipped("fusing a long piece, for the sake of a few CNOTs");
      }
      if (!mayAddRotations && Counts.of(result).nonClifford() > Counts.of(piece).nonClifford()) {
        result = sweep(piece, /* eachRunPays= */ true);
      }
    }
    return gain > 0 && cnots - Shape.of(result).cnots() < gain * cnots ? piece : result;
  }

  /** Returns whether a gate is lowered, and has no symbol. */
  static boolean isNumeric(Block block, int op) {
    return block.gate(op) != Gate.P || !block.phaseOf(op).isSymbolic();
  }

  private long mostSaved(Block piece) {
    mostSaved = 0;
    Runs.onTwoQubits(
        piece,
        context,
        TwoQubitResynthesis::isNumeric,
        run -> {
          // Only runs that must shrink count, so that two CNOTs cost no matrix.
          mostSaved +=
              run.twoQubitGates() < 3 ? 0 : run.twoQubitGates() - Kak.fewestCnots(lowered(run));
          return null;
        });
    return mostSaved;
  }

  private Block sweep(Block piece, boolean eachRunPays) {
    return Runs.onTwoQubits(
        piece,
        context,
        TwoQubitResynthesis::isNumeric,
        run -> {
          Shorter shorter = run.twoQubitGates() < 2 ? null : shorter(run);
          if (shorter == null || (eachRunPays && shorter.addsRotations())) {
            return null;
          }
          addedRotations |= shorter.addsRotations();
          return shorter.gates();
        });
  }

  private @Nullable Shorter shorter(Run run) {
    Block gates = lowered(run);
    int cnots = run.twoQubitGates();
    boolean nativeGatesMayFall =
        model.hasNativeRotations() && model.cost(gates).twoQubitGates() > 1;
    if (!nativeGatesMayFall && Kak.fewestCnots(gates) >= cnots) {
      return null;
    }
    if (known.size() == MOST_REMEMBERED) {
      known.clear();
    }
    return known
        .computeIfAbsent(gates.toString(), text -> Optional.ofNullable(synthesize(gates)))
        .orElse(null);
  }

  private @Nullable Shorter synthesize(Block run) {
    // The gates before the first CNOT would only hide a simple core.
    BlockBuilder whole = new BlockBuilder(2);
    BlockBuilder core = new BlockBuilder(2);
    for (int op = 0; op < run.size(); op++) {
      (core.size() > 0 || run.arity(op) == 2 ? core : whole).copy(run, op);
    }
    Block synthesized = Kak.synthesize(core.build());
    if (synthesized == null) {
      return null;
    }
    Block after = fused(whole.inline(synthesized, 0, 1).addGlobalPhase(run.globalPhase()).build());
    long change = model.cost(after).twoQubitGates() - model.cost(run).twoQubitGates();
    return change < 0 || (change == 0 && Shape.of(after).cnots() < Shape.of(run).cnots())
        ? new Shorter(after, Counts.of(after).nonClifford() > Counts.of(run).nonClifford())
        : null;
  }

  private static Block lowered(Run run) {
    return Expansion.toPrimitives(run.toBlock());
  }

  private static Block fused(Block block) {
    return Expansion.toPrimitives(Translation.of(block, Basis.CX_U3, Set.of(), null));
  }
}
