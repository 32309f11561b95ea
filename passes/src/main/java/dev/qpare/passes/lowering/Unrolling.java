package dev.qpare.passes.lowering;

import dev.qpare.ir.Block;
import dev.qpare.ir.BlockBuilder;
import dev.qpare.ir.ControlFlow;
import dev.qpare.ir.Counts;
import dev.qpare.pass.Objective;
import dev.qpare.passes.cost.Gain;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;

/** Writes out the constant loops whose rounds gain from meeting each other. */
public final class Unrolling {
  private final UnaryOperator<Block> trial;
  private final Gain gain = new Gain(Objective.CX);

  /** Judges each loop by what {@code trial} makes of it, rolled and unrolled. */
  public Unrolling(UnaryOperator<Block> trial) {
    this.trial = trial;
  }

  public Block unroll(Block block) {
    BitSet chosen = new BitSet();
    Block source = block.mapRegions(this::unroll);
    for (int op = 0; op < source.size(); op++) {
      if (source.gate(op) == null && source.instruction(op) instanceof ControlFlow loop) {
        chosen.set(op, gains(loop));
      }
    }
    if (chosen.isEmpty()) {
      return source;
    }
    BlockBuilder out = BlockBuilder.forRewriting(source, source.size());
    for (int op = 0; op < source.size(); op++) {
      if (chosen.get(op) && source.instruction(op) instanceof ControlFlow loop) {
        out.at(source, op)
            .inline(unroll(Objects.requireNonNull(loop.unrolled())), source.wires(op));
      } else {
        out.copy(source, op);
      }
    }
    return out.addGlobalPhase(source.globalPhase()).build();
  }

  private boolean gains(ControlFlow loop) {
    Block unrolled = loop.unrolled();
    if (unrolled == null) {
      return false;
    }
    Block rolled = loop.withRegions(List.of(trial.apply(loop.regions().get(0)))).unrolled();
    return gain.isGain(
        Counts.of(Objects.requireNonNull(rolled)), Counts.of(trial.apply(unroll(unrolled))));
  }
}
