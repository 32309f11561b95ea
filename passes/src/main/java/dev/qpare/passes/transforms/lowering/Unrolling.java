package dev.qpare.passes.transforms.lowering;

import dev.qpare.ir.Block;
import dev.qpare.ir.BlockBuilder;
import dev.qpare.ir.ControlFlow;
import dev.qpare.ir.Counts;
import dev.qpare.ir.evaluation.Draft;
import dev.qpare.ir.evaluation.Subroutines;
import dev.qpare.pass.Settings;
import dev.qpare.passes.shared.cost.Cost;
import dev.qpare.passes.shared.cost.CostModel;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

/**
 * Opens the constant loops and plain calls that gain from it: alone, because their rounds meet, or
 * together with what stands around them.
 */
public final class Unrolling {
  // A loop that the passes can enter is not multiplied past this for a gain at its ends.
  private static final int LONGEST_FOR_ITS_ENDS = 1000;
  private static final long OPERATIONS_FOR_CLOSING = 300_000;

  private final UnaryOperator<Block> trial;
  private final boolean eager;
  private final CostModel model = CostModel.of(Settings.defaults());

  /**
   * Judges each statement by what {@code trial} makes of it, closed and open. If {@code eager}, it
   * also opens what hides several entangling gates in statements, for passes stronger than the
   * trial.
   */
  public Unrolling(UnaryOperator<Block> trial, boolean eager) {
    this.trial = trial;
    this.eager = eager;
  }

  /**
   * Returns the block with those statements opened, and without the subroutines that this retires.
   */
  public Block unroll(Block block) {
    Block opened = open(block);
    return opened == block ? block : Subroutines.withoutRetired(block, opened);
  }

  /** Like {@link #unroll}, for all the statements with an unrolled form that pass a test. */
  public static Block unrollAll(Block block, Predicate<ControlFlow> wanted) {
    Block opened = openAll(block, wanted);
    return opened == block ? block : Subroutines.withoutRetired(block, opened);
  }

  private static Block openAll(Block block, Predicate<ControlFlow> wanted) {
    Block source = block.mapRegions(region -> openAll(region, wanted));
    BitSet chosen = new BitSet();
    for (int op = 0; op < source.size(); op++) {
      if (source.instruction(op) instanceof ControlFlow flow && flow.unrolled() != null) {
        chosen.set(op, wanted.test(flow));
      }
    }
    return chosen.isEmpty() ? source : openAll(opened(source, chosen), wanted);
  }

  private Block open(Block block) {
    Block source = block.mapRegions(this::open);
    BitSet chosen = new BitSet();
    BitSet possible = new BitSet();
    for (int op = 0; op < source.size(); op++) {
      if (source.gate(op) == null
          && source.instruction(op) instanceof ControlFlow flow
          && flow.unrolled() != null) {
        boolean hides = flow.isOpaqueUnlessOpened();
        chosen.set(op, (eager && hides && Counts.of(flow.unrolled()).cx() > 1) || gainsAlone(flow));
        possible.set(op, chosen.get(op) || hides || flow.unrolled().size() <= LONGEST_FOR_ITS_ENDS);
      }
    }
    return opened(
        source, possible.equals(chosen) ? chosen : withJointGains(source, chosen, possible));
  }

  private boolean gainsAlone(ControlFlow flow) {
    Block closed = flow.withRegions(List.of(trial.apply(flow.regions().get(0)))).unrolled();
    return model.isGain(
        model.cost(Objects.requireNonNull(closed)),
        model.cost(trial.apply(Objects.requireNonNull(flow.unrolled()))));
  }

  /** Opens all, and then closes again each statement that the gain does not need. */
  private BitSet withJointGains(Block source, BitSet chosen, BitSet possible) {
    Block all = opened(source, possible);
    Cost best = model.cost(trial.apply(all));
    if (!model.isGain(model.cost(trial.apply(opened(source, chosen))), best)) {
      return chosen;
    }
    BitSet needed = (BitSet) possible.clone();
    long trials = OPERATIONS_FOR_CLOSING / (all.size() + 1);
    for (int op = needed.nextSetBit(0); op >= 0 && trials > 0; op = needed.nextSetBit(op + 1)) {
      if (!chosen.get(op)) {
        trials--;
        needed.clear(op);
        Cost without = model.cost(trial.apply(opened(source, needed)));
        if (model.isGain(without, best)) {
          needed.set(op);
        } else {
          best = without;
        }
      }
    }
    return needed;
  }

  private static Block opened(Block source, BitSet chosen) {
    if (chosen.isEmpty()) {
      return source;
    }
    BlockBuilder out = BlockBuilder.forRewriting(source, source.size());
    for (int op = 0; op < source.size(); op++) {
      if (chosen.get(op) && source.instruction(op) instanceof ControlFlow flow) {
        // The gates take the statement's position, by which if-better can give it back.
        Block gates = Objects.requireNonNull(flow.unrolled());
        out.at(source, op).addGlobalPhase(gates.globalPhase());
        int[] wires = source.wires(op);
        for (int inner = 0; inner < gates.size(); inner++) {
          out.append(
              gates.instruction(inner), gates.angles(inner), Draft.wiresOf(gates, inner, wires));
        }
      } else {
        out.copy(source, op);
      }
    }
    return out.addGlobalPhase(source.globalPhase()).build();
  }
}
