package dev.qpare.bench;

import dev.qpare.ir.BlockBuilder;
import dev.qpare.ir.Circuit;
import dev.qpare.ir.Expansion;
import dev.qpare.pass.Pass;
import dev.qpare.pass.PassContext;
import dev.qpare.pass.PassRegistry;
import dev.qpare.pass.Settings;
import dev.qpare.testkit.Generators;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** Runs each pass on one thread. Any pipeline can be given with {@code -p pipeline=...}. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(1)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
public class PassBenchmark {
  @Param({
    "lower",
    "cancel",
    "phase-fold",
    "clean-up",
    "recognize-toffolis",
    "toffoli",
    "todd",
    "rotation-merge",
    "parity-resynth",
    "pauli-resynth",
    "t-par",
    "search",
    "two-qubit-resynth",
    "basis"
  })
  public String pipeline = "";

  @Param({"multiplier", "lowered-adder", "lowered-qaoa"})
  public String input = "";

  private Pass pass = (unchanged, context) -> unchanged;
  private Circuit circuit = Circuit.of(new BlockBuilder(1).build());

  @Setup
  public void prepare() {
    pass = PassRegistry.load().parse(pipeline);
    circuit =
        Circuit.of(
            switch (input) {
              case "multiplier" -> Generators.galoisMultiplier(16);
              case "lowered-adder" -> Expansion.toPrimitives(Generators.adder(64));
              case "lowered-qaoa" -> Expansion.toPrimitives(Generators.qaoa(40, 8, 1));
              default -> throw new IllegalArgumentException("no input is called " + input);
            });
  }

  @Benchmark
  public Circuit run() {
    return pass.run(circuit, PassContext.of(Settings.defaults().withThreads(1)));
  }
}
