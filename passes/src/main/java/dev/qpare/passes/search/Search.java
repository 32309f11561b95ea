package dev.qpare.passes.search;

import dev.qpare.ir.Block;
import dev.qpare.ir.Circuit;
import dev.qpare.ir.Counts;
import dev.qpare.ir.Gate;
import dev.qpare.ir.Layout;
import dev.qpare.pass.Coupling;
import dev.qpare.pass.Objective;
import dev.qpare.pass.PassContext;
import dev.qpare.passes.cutting.Stretches;
import dev.qpare.passes.skeleton.Emission;
import dev.qpare.passes.skeleton.RotationMerge;
import dev.qpare.passes.skeleton.Skeleton;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinTask;

/** Searches each unitary stretch of a block, and shares out the effort by their sizes. */
public final class Search {
  // At effort 1: a fixed allowance, which small circuits need only part of, and a linear term.
  private static final double ALLOWANCE = 350_000;
  private static final double MOVES_PER_CNOT = 60;
  private static final double MOVES_PER_SQUARED_CNOT = 300;
  // Kept back from a deadline for joining, writing and what follows the search.
  private static final long RESERVED_NANOSECONDS_PER_OP = 2_000;

  private final PassContext context;
  private final ForkJoinPool pool;
  private final double movesPerCnot;
  private final long deadline;
  private final boolean timed;
  private long unsearchedCnots;
  private long cnots;

  private Search(Block block, PassContext context, Effort effort) {
    this.context = context;
    pool = new ForkJoinPool(context.settings().threads());
    cnots = Counts.of(block).cx();
    unsearchedCnots = cnots;
    timed = context.remainingTime().isPresent();
    long left = context.remainingTime().orElse(Duration.ZERO).toNanos();
    deadline =
        System.nanoTime()
            + (long) (effort.share() * (left - RESERVED_NANOSECONDS_PER_OP * block.size()));
    double each =
        Math.min(MOVES_PER_SQUARED_CNOT * cnots, ALLOWANCE / Math.max(1, cnots) + MOVES_PER_CNOT);
    movesPerCnot = timed && effort.fill() ? Double.POSITIVE_INFINITY : effort.multiple() * each;
  }

  /** See {@link SearchPass} for the arguments. */
  public static Block run(Block block, PassContext context, Effort effort) {
    Search search = new Search(block, context, effort);
    try {
      return Stretches.rewrite(block, Skeleton::accepts, search::onStretch);
    } finally {
      search.pool.shutdown();
    }
  }

  /** As above. */
  public static Block run(
      Block block, PassContext context, double effort, double share, boolean fill) {
    return run(block, context, new Effort(effort, share, fill));
  }

  /** A block whose qubits start and end on other wires than its source's. */
  public record Moved(Block gates, Layout layout) {}

  /**
   * Searches a block on the device's qubits, where a swap after the last gate is free, and perhaps
   * one before the first. The block must be plain gates, or there is no result.
   */
  public static Optional<Moved> withFreeEnds(
      Block block, int[] qubits, boolean freeStart, PassContext context, Effort effort) {
    for (int op = 0; op < block.size(); op++) {
      Gate gate = block.gate(op);
      if (gate == null || !Skeleton.accepts(gate)) {
        return Optional.empty();
      }
    }
    if (!Skeleton.fits(block) || Counts.of(block).cx() < 2) {
      return Optional.empty();
    }
    Search search = new Search(block, context, effort);
    try {
      Skeleton start = RotationMerge.of(Skeleton.of(block), context.settings().angleTolerance());
      Skeleton found =
          search.anneal(start.withFreeEnds(freeStart), search.connectivity(block, qubits));
      return Optional.of(new Moved(Emission.of(found), found.layout()));
    } finally {
      search.pool.shutdown();
    }
  }

  private Block onStretch(Block stretch, int[] qubits) {
    if (!Skeleton.fits(stretch)) {
      return stretch;
    }
    Skeleton read = Skeleton.of(stretch);
    Skeleton start = RotationMerge.of(read, context.settings().angleTolerance());
    Skeleton found = start.gateCount < 2 ? start : anneal(start, connectivity(stretch, qubits));
    unsearchedCnots -= start.gateCount;
    cnots -= start.gateCount - found.gateCount;
    Block written = Emission.of(found);
    boolean gains =
        found.gateCount < read.gateCount
            || found.rotationCount() < read.rotationCount()
            || written.size() < stretch.size()
            || Counts.of(written).cxDepth() < Counts.of(stretch).cxDepth();
    return gains ? written : stretch;
  }

  private Partition.Connectivity connectivity(Block stretch, int[] qubits) {
    Coupling device = context.settings().coupling().orElse(null);
    if (device == null) {
      return (a, b) -> true;
    }
    // A subroutine may be called on any qubits that serve for the pairs it has.
    return qubits[0] == Stretches.UNKNOWN_QUBIT
        ? Coupling.usedBy(Circuit.of(stretch))::connects
        : (a, b) -> device.connects(qubits[a], qubits[b]);
  }

  private Skeleton anneal(Skeleton start, Partition.Connectivity connectivity) {
    double portion = (double) start.gateCount / Math.max(start.gateCount, unsearchedCnots);
    Budget budget =
        new Budget(
            (long) (movesPerCnot * start.gateCount),
            timed ? (long) (portion * (deadline - System.nanoTime())) : Budget.UNLIMITED,
            context.settings().threads(),
            context::shouldStop);

    long elsewhere = cnots - start.gateCount;
    Annealing schedule =
        new Annealing(
            connectivity,
            context.settings().objective() == Objective.DEPTH
                ? Polish.Prices.LEAST_DEPTH
                : Polish.Prices.FEWEST_CNOTS,
            budget,
            context.settings().seed(),
            gates -> context.progress(elsewhere + gates));
    return pool.invoke(ForkJoinTask.adapt(() -> schedule.run(start)));
  }
}
