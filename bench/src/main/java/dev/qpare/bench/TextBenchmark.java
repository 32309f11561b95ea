package dev.qpare.bench;

import dev.qpare.grammar.CircuitPrinter;
import dev.qpare.grammar.CircuitReader;
import dev.qpare.ir.Circuit;
import dev.qpare.ir.Format;
import dev.qpare.testkit.RandomCircuits;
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

/** Reads and prints 100,000 gates. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(1)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
public class TextBenchmark {
  @Param({"QASM2", "QASM3"})
  public Format format = Format.QASM2;

  private final Circuit circuit = Circuit.of(RandomCircuits.rotations(1, 50, 100_000));
  private String text = "";

  @Setup
  public void prepare() {
    text = print();
  }

  @Benchmark
  public Circuit read() {
    return new CircuitReader().read(text);
  }

  @Benchmark
  public String print() {
    return CircuitPrinter.print(circuit, format);
  }
}
