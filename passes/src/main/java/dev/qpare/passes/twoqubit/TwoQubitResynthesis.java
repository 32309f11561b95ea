package dev.qpare.passes.twoqubit;

import dev.qpare.ir.Block;
import dev.qpare.ir.BlockBuilder;
import dev.qpare.ir.Counts;
import dev.qpare.ir.Expansion;
import dev.qpare.ir.Gate;
import dev.qpare.passes.algebra.Kak;
import dev.qpare.passes.cutting.Stretches;
import dev.qpare.passes.device.Basis;
import dev.qpare.passes.device.Translation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Replaces each maximal run of primitives on a pair of wires by its KAK form, where CNOTs fall. */
final class TwoQubitResynthesis {
  private final Block block;
  private final boolean eachRunPays;
  private final BlockBuilder out;
  private final @Nullable Run[] open;
  private boolean changed;

  private static final class Run {
    final int[] wires;
    final List<Integer> ops = new ArrayList<>();
    int cnots;

    Run(int... wires) {
      this.wires = wires;
    }
  }

  private TwoQubitResynthesis(Block block, boolean eachRunPays) {
    this.block = block;
    this.eachRunPays = eachRunPays;
    out = new BlockBuilder(block.wireCount(), block.size());
    open = new Run[block.wireCount()];
  }

  /**
   * Rewrites all runs if the block's non-Clifford rotations do not rise in total, and otherwise the
   * runs in which they do not rise.
   */
  static Block rewrite(Block block) {
    Block source = block.mapRegions(TwoQubitResynthesis::rewrite);
    Block all = new TwoQubitResynthesis(source, false).sweep();
    if (all == source) {
      return source;
    }
    Block fused = Stretches.rewrite(all, Gate::isPrimitive, (stretch, wires) -> fused(stretch));
    return Counts.of(fused).nonClifford() <= Counts.of(source).nonClifford()
        ? fused
        : new TwoQubitResynthesis(source, true).sweep();
  }

  private static Block fused(Block block) {
    return Expansion.toPrimitives(Translation.of(block, Basis.CX_U3, Set.of(), null));
  }

  private Block sweep() {
    for (int op = 0; op < block.size(); op++) {
      Gate gate = block.gate(op);
      int[] wires = block.wires(op);
      if (gate == null
          || !gate.isPrimitive()
          || (gate == Gate.P && block.phaseOf(op).isSymbolic())) {
        for (int wire : wires) {
          close(wire);
        }
        out.copy(block, op);
        continue;
      }
      Run run = open[wires[0]];
      if (run == null || (gate == Gate.CX && run != open[wires[1]])) {
        run = start(wires);
      }
      run.ops.add(op);
      run.cnots += gate == Gate.CX ? 1 : 0;
    }
    for (int wire = 0; wire < open.length; wire++) {
      close(wire);
    }
    return changed ? out.addGlobalPhase(block.globalPhase()).build() : block;
  }

  private Run start(int[] wires) {
    Run run = new Run(wires);
    for (int wire : wires) {
      Run earlier = open[wire];
      if (earlier != null && earlier.cnots == 0) {
        run.ops.addAll(earlier.ops);
      } else {
        close(wire);
      }
      open[wire] = run;
    }
    return run;
  }

  private void close(int wire) {
    Run run = open[wire];
    if (run == null) {
      return;
    }
    for (int member : run.wires) {
      open[member] = null;
    }
    Block better = run.cnots < 2 ? null : improved(run);
    if (better == null) {
      run.ops.forEach(op -> out.copy(block, op));
    } else {
      out.at(block, run.ops.get(0)).inline(better, run.wires);
      changed = true;
    }
  }

  private @Nullable Block improved(Run run) {
    BlockBuilder gates = new BlockBuilder(2);
    for (int op : run.ops) {
      int[] wires =
          Arrays.stream(block.wires(op)).map(wire -> wire == run.wires[0] ? 0 : 1).toArray();
      gates.append(block.instruction(op), block.angles(op), wires);
    }
    Block before = gates.build();
    Block synthesized = Kak.synthesize(before);
    if (synthesized == null || Counts.of(synthesized).cx() >= run.cnots) {
      return null;
    }
    Block after = fused(synthesized);
    return eachRunPays && Counts.of(after).nonClifford() > Counts.of(before).nonClifford()
        ? null
        : after;
  }
}
