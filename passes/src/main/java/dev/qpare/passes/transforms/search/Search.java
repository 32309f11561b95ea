package dev.qpare.passes.transforms.search;

import dev.qpare.ir.Block;
import dev.qpare.ir.Circuit;
import dev.qpare.ir.Counts;
import dev.qpare.ir.Gate;
import dev.qpare.ir.Layout;
import dev.qpare.pass.Budget;
import dev.qpare.pass.Coupling;
import dev.qpare.pass.PassContext;
import dev.qpare.passes.shared.cost.CostModel;
import dev.qpare.passes.shared.cutting.Stretches;
import dev.qpare.passes.shared.cutting.Windows;
import dev.qpare.passes.synthesis.skeleton.Emission;
import dev.qpare.passes.synthesis.skeleton.RotationMerge;
import dev.qpare.passes.synthesis.skeleton.Skeleton;
import java.nio.IntBuffer;
import java.nio.LongBuffer;
import java.time.Duration;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinTask;
import java.util.stream.IntStream;

/** Searches each connected piece of plain gates in a block, and each that repeats only once. */
public final class Search {
  // Kept back from a deadline for joining, writing and what follows the search.
  private static final long RESERVED_NANOSECONDS_PER_OP = 2_000;
  // A period is searched harder, since each gain counts several times.
  private static final double PERIOD_EFFORT = 2;
  // Gains go on for longer on a map, in depth and in native gates.
  private static final double HARDER_EFFORT = 1.8;
  // The most that the count may be multiplied by for the sake of depth.
  private static final double MOST_GROWTH = 1.4;
  private static final int MOST_REMEMBERED_OPS = 1 << 20;

  /** All that a search's result depends on. The buffers are there to compare by content. */
  private record Problem(LongBuffer ops, IntBuffer tail, IntBuffer qubits) {}

  private final PassContext context;
  private final CostModel model;
  private final boolean fills;
  private final MoveLimits limits;
  private final double growth;
  private final ForkJoinPool pool;
  private final Map<Problem, Skeleton> solved = new HashMap<>();
  private final PassContext time;
  private long rememberedOps;
  private long unsearchedCnots;
  private long cnots;

  private Search(Block block, PassContext context, double share, boolean fill) {
    this.context = context;
    fills = fill && context.remainingTime().isPresent();
    model = CostModel.of(context.settings());
    limits = new MoveLimits(block);
    pool = new ForkJoinPool(context.settings().threads());
    cnots = Counts.of(block).cx();
    unsearchedCnots = cnots;
    growth =
        model.putsDepthFirst()
            ? Math.max(
                1,
                Math.min(
                    MOST_GROWTH,
                    (double) context.gateCeiling()
                        / Math.max(1, model.cost(block).twoQubitGates())))
            : 1;
    double left = (double) context.remainingTime().map(Duration::toNanos).orElse(Long.MAX_VALUE);
    double reserved = RESERVED_NANOSECONDS_PER_OP * block.size() / Math.max(1, left);
    time = context.withTimeShare(Math.min(1, share) * (1 - reserved));
  }

  /**
   * Returns an equal block, or the block itself if nothing is gained. The context's effort says how
   * many moves to make.
   *
   * @param share under a time limit, the most of the time left to use
   * @param fill under a time limit, whether to use that share whatever the effort
   */
  public static Block run(Block block, PassContext context, double share, boolean fill) {
    Search search = new Search(block, context, share, fill);
    try {
      return Stretches.rewrite(
          block,
          Skeleton::accepts,
          (stretch, qubits) ->
              Windows.rewritePieces(
                  stretch, (piece, wires) -> search.onPiece(piece, select(qubits, wires))));
    } finally {
      search.pool.shutdown();
    }
  }

  /** A block whose qubits start and end on other wires than its source's. */
  public record Moved(Block gates, Layout layout) {}

  /**
   * Searches a block on the device's qubits, where a swap after the last gate is free, and perhaps
   * one before the first. The block must be plain gates, or there is no result.
   */
  public static Optional<Moved> withFreeEnds(
      Block block,
      int[] qubits,
      boolean freeStart,
      PassContext context,
      double share,
      boolean fill) {
    for (int op = 0; op < block.size(); op++) {
      Gate gate = block.gate(op);
      if (gate == null || !Skeleton.accepts(gate)) {
        return Optional.empty();
      }
    }
    if (!Skeleton.fits(block) || Counts.of(block).cx() < 2) {
      return Optional.empty();
    }
    Search search = new Search(block, context, share, fill);
    try {
      Skeleton start = search.merged(Skeleton.of(block)).withFreeEnds(freeStart);
      int[] wires = IntStream.range(0, block.wireCount()).toArray();
      double moves = search.limits.moves(wires, start.gateCount);
      Skeleton found = search.anneal(start, search.connectivity(block, qubits), moves);
      return Optional.of(new Moved(Emission.of(found), found.layout()));
    } finally {
      search.pool.shutdown();
    }
  }

  private static int[] select(int[] qubits, int[] wires) {
    return Arrays.stream(wires).map(wire -> qubits[wire]).toArray();
  }

  private Block onPiece(Block piece, int[] qubits) {
    if (!Skeleton.fits(piece)) {
      context.skipped("a piece with more wires or angles than the search can number");
      return piece;
    }
    Block shared =
        Periods.rewrite(piece, (period, wires) -> improved(period, select(qubits, wires), true));
    boolean sharingGains = shared != piece && model.isGain(model.cost(piece), model.cost(shared));
    return improved(sharingGains ? shared : piece, qubits, false);
  }

  private Block improved(Block gates, int[] qubits, boolean isPeriod) {
    if (context.shouldStop()) {
      return gates;
    }
    Skeleton read = Skeleton.of(gates);
    Skeleton start = merged(read);
    Skeleton found = start.gateCount < 2 ? start : solve(start, gates, qubits, isPeriod);
    unsearchedCnots -= isPeriod ? 0 : start.gateCount;
    cnots -= isPeriod ? 0 : start.gateCount - found.gateCount;
    Block written = Emission.of(found);
    Tally.Totals before = Tally.of(read, model.hasNativeRotations());
    Tally.Totals after = Tally.of(found, model.hasNativeRotations());
    boolean gains =
        after.twoQubitGates() < before.twoQubitGates()
            || after.depth() < before.depth()
            || found.rotationCount() < read.rotationCount()
            || written.size() < gates.size();
    return gains ? written : gates;
  }

  private Skeleton merged(Skeleton skeleton) {
    return RotationMerge.of(skeleton, context.settings().angleTolerance());
  }

  /** Angles are only carried along, so a result serves for all that differ in nothing else. */
  private Skeleton solve(Skeleton start, Block gates, int[] qubits, boolean isPeriod) {
    boolean mapped = context.settings().coupling().isPresent();
    Problem problem =
        new Problem(
            LongBuffer.wrap(start.ops),
            IntBuffer.wrap(start.tail),
            IntBuffer.wrap(mapped ? qubits : new int[0]));
    Skeleton known = solved.get(problem);
    if (known == null) {
      double moves = (isPeriod ? PERIOD_EFFORT : 1) * limits.moves(qubits, start.gateCount);
      known = anneal(start, connectivity(gates, qubits), moves);
      rememberedOps += start.ops.length;
      if (rememberedOps <= MOST_REMEMBERED_OPS) {
        solved.put(problem, known);
      }
    }
    return start.with(known.ops, known.tail, null, null);
  }

  private Partition.Connectivity connectivity(Block gates, int[] qubits) {
    Coupling device = context.settings().coupling().orElse(null);
    if (device == null) {
      return Partition.ALL_PAIRS;
    }
    // A subroutine may be called on any qubits that serve for the pairs it has.
    return qubits[0] == Stretches.UNKNOWN_QUBIT
        ? Coupling.usedBy(Circuit.of(gates))::connects
        : (a, b) -> device.connects(qubits[a], qubits[b]);
  }

  private Skeleton anneal(Skeleton start, Partition.Connectivity connectivity, double moves) {

    boolean countsFreeCnots =
        connectivity == Partition.ALL_PAIRS
            && !model.putsDepthFirst()
            && !model.hasNativeRotations();

    double portion = (double) start.gateCount / Math.max(start.gateCount, unsearchedCnots);
    long work = (long) (context.effort() * moves * (countsFreeCnots ? 1 : HARDER_EFFORT));
    Budget budget = time.withTimeShare(portion).budget(fills ? Budget.UNLIMITED : work);
    long elsewhere = cnots - start.gateCount;
    Annealing annealing =
        new Annealing(
            connectivity,
            model,
            context.settings().seed(),
            gates -> context.progress(elsewhere + gates));
    boolean patient = fills || context.effort() > 1;
    return pool.invoke(ForkJoinTask.adapt(() -> annealing.run(start, growth, budget, patient)));
  }
}
