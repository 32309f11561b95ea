package dev.qpare.rewrite;

import dev.qpare.ir.Block;
import dev.qpare.ir.BlockBuilder;
import dev.qpare.ir.Gate;
import dev.qpare.pass.PassContext;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Offers a rule each longest run of gates on one qubit, or on two, in one sweep and in regions too.
 * Kept gates end a run. The block itself is returned if nothing changed.
 */
public final class Runs {
  /** Says which gates of the table may be part of a run. */
  @FunctionalInterface
  public interface Selector {
    /** Returns whether this operation, which is a gate, may. */
    boolean accepts(Block block, int op);
  }

  /** Rewrites one run. */
  @FunctionalInterface
  public interface Rule {
    /** Returns an equal block, with the wires of {@link Run#toBlock}, or null to leave the run. */
    @Nullable Block apply(Run run);
  }

  @SuppressWarnings("ArrayRecordComponent") // It is never compared for equality.
  private record Replacement(int anchor, Block gates, int[] wires)
      implements Comparable<Replacement> {
    @Override
    public int compareTo(Replacement other) {
      return Integer.compare(anchor, other.anchor);
    }
  }

  // Replacements are written in batches, so that a long block does not hold them all.
  private static final int BATCH = 4096;

  private final Block block;
  private final int width;
  private final Rule rule;
  // Each wire has a run of its own. While two share one, that is the first wire's.
  private final Run[] own;
  private final Run[] open;
  private final BitSet replaced = new BitSet();
  private final List<Replacement> replacements = new ArrayList<>();
  private @Nullable BlockBuilder out;
  private int written;
  private int mostWaiting;

  private Runs(Block block, int width, Rule rule) {
    this.block = block;
    this.width = width;
    this.rule = rule;
    own = new Run[block.wireCount()];
    for (int wire = 0; wire < own.length; wire++) {
      own[wire] = new Run(block);
      own[wire].first = wire;
    }
    open = own.clone();
    mostWaiting = BATCH + own.length;
  }

  /** Rewrites the runs of one-qubit gates. */
  public static Block onOneQubit(Block block, PassContext context, Selector selector, Rule rule) {
    return rewrite(block, 1, new Driver(context), selector, rule);
  }

  /**
   * Rewrites the runs that hold a two-qubit gate. One-qubit gates between two runs belong to the
   * earlier.
   */
  public static Block onTwoQubits(Block block, PassContext context, Selector selector, Rule rule) {
    return rewrite(block, 2, new Driver(context), selector, rule);
  }

  private static Block rewrite(
      Block outer, int width, Driver driver, Selector selector, Rule rule) {
    Block block = outer.mapRegions(region -> rewrite(region, width, driver, selector, rule));
    Runs runs = new Runs(block, width, rule);
    Kept kept = driver.kept();
    // A rule on two qubits does numerical work, so the clock is read more often.
    int stride = width == 1 ? 1 : 16;
    for (int op = 0; op < block.size() && driver.step(stride); op++) {
      Gate gate = block.gate(op);
      if (gate != null
          && gate.qubitCount() <= width
          && !kept.holds(gate)
          && selector.accepts(block, op)) {
        runs.extend(op, gate.qubitCount());
      } else {
        for (int i = 0, arity = block.arity(op); i < arity; i++) {
          runs.close(block.wire(op, i));
        }
      }
      if (runs.replacements.size() > runs.mostWaiting) {
        runs.writeUpTo(runs.firstOpenBefore(op + 1));
      }
    }
    for (int wire = 0; wire < block.wireCount(); wire++) {
      runs.close(wire);
    }
    return runs.replaced.isEmpty()
        ? block
        : runs.writeUpTo(block.size()).addGlobalPhase(block.globalPhase()).build();
  }

  private void extend(int op, int arity) {
    int first = block.wire(op, 0);
    if (arity == 2 && open[first] != open[block.wire(op, 1)]) {
      join(first, block.wire(op, 1));
    }
    open[first].add(op, arity);
  }

  private void join(int first, int second) {
    if (open[first].twoQubitGates() > 0) {
      close(first);
    }
    if (open[second].twoQubitGates() > 0) {
      close(second);
    }
    for (int index = 0; index < own[second].size(); index++) {
      own[first].add(own[second].op(index), 1);
    }
    own[second].clear();
    own[first].second = second;
    open[second] = own[first];
  }

  private void close(int wire) {
    Run run = open[wire];
    if (run.size() == 0) {
      return;
    }
    Block better = width == 1 || run.twoQubitGates() > 0 ? rule.apply(run) : null;
    if (better != null) {
      if (better.wireCount() != width) {
        throw new IllegalArgumentException(
            "a run on " + width + " wires cannot become one on " + better.wireCount());
      }
      replacements.add(new Replacement(run.anchor(), better, run.wires()));
      for (int index = 0; index < run.size(); index++) {
        replaced.set(run.op(index));
      }
    }
    if (run.second != Block.NONE) {
      open[run.second] = own[run.second];
    }
    run.clear();
  }

  private int firstOpenBefore(int end) {
    int first = end;
    for (Run run : own) {
      for (int index = 0; index < run.size(); index++) {
        first = Math.min(first, run.op(index));
      }
    }
    return first;
  }

  /** Writes what stands before an operation, where no run may be open. */
  private BlockBuilder writeUpTo(int end) {
    BlockBuilder builder = out == null ? BlockBuilder.forRewriting(block, block.size()) : out;
    out = builder;
    Collections.sort(replacements);
    int count = 0;
    for (; count < replacements.size() && replacements.get(count).anchor() < end; count++) {
      Replacement replacement = replacements.get(count);
      copyUnreplaced(replacement.anchor(), builder);
      builder.at(block, written).inline(replacement.gates(), replacement.wires());
    }
    replacements.subList(0, count).clear();
    copyUnreplaced(end, builder);
    mostWaiting = BATCH + own.length + 2 * replacements.size();
    return builder;
  }

  private void copyUnreplaced(int end, BlockBuilder builder) {
    for (; written < end; written++) {
      if (!replaced.get(written)) {
        builder.copy(block, written);
      }
    }
  }
}
