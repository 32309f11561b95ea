package dev.qpare.passes.transforms.search;

import dev.qpare.grammar.CircuitReader;
import dev.qpare.ir.Angle;
import dev.qpare.ir.Block;
import dev.qpare.ir.Expansion;
import dev.qpare.pass.Budget;
import dev.qpare.pass.PassContext;
import dev.qpare.pass.Settings;
import dev.qpare.passes.shared.cost.CostModel;
import dev.qpare.passes.synthesis.skeleton.RotationMerge;
import dev.qpare.passes.synthesis.skeleton.Skeleton;
import dev.qpare.testkit.Generators;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinTask;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/**
 * Reroutes a second on one thread, each with its hops, over a whole schedule. Give a unitary
 * circuit with {@code -p file=...}; without one it takes a GF(2^16) multiplier.
 */
@State(Scope.Benchmark)
@Fork(1)
@Warmup(iterations = 1, time = 1)
@Measurement(iterations = 3, time = 1)
public class MovesBenchmark {
  private static final int MOVES = 500_000;

  @Param("")
  public String file = "";

  private final ForkJoinPool pool = new ForkJoinPool(1);
  private @Nullable Skeleton start;

  @Setup
  public void prepare() throws IOException {
    Block block =
        file.isEmpty()
            ? Generators.galoisMultiplier(16)
            : new CircuitReader().read(Path.of(file)).body();
    start = RotationMerge.of(Skeleton.of(Expansion.toPrimitives(block)), Angle.DEFAULT_TOLERANCE);
  }

  @Benchmark
  @OperationsPerInvocation(MOVES)
  public int anneal() {
    Budget budget = PassContext.of(Settings.defaults().withThreads(1)).budget(MOVES);
    Annealing annealing =
        new Annealing(Partition.ALL_PAIRS, CostModel.of(Settings.defaults()), 0, gates -> {});
    return pool.invoke(
            ForkJoinTask.adapt(() -> annealing.run(Objects.requireNonNull(start), 1, budget, true)))
        .gateCount;
  }
}
