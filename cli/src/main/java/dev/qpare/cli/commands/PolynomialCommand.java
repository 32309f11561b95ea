package dev.qpare.cli.commands;

import dev.qpare.cli.errors.ExitCode;
import dev.qpare.cli.errors.Failure;
import dev.qpare.cli.files.PolynomialFile;
import dev.qpare.cli.files.Streams;
import dev.qpare.ir.CircuitException;
import dev.qpare.synthesis.SumOverPaths;
import java.nio.charset.StandardCharsets;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Prints what {@code synth} would need to build a circuit again. */
@Command(
    name = "polynomial",
    description = "Print the phase polynomial of a circuit of CNOTs, X gates and phases.")
final class PolynomialCommand implements Callable<Integer> {
  @Parameters(paramLabel = "FILE", description = "The circuit, or - for standard input.")
  String file = "-";

  @Option(
      names = {"-o", "--output"},
      paramLabel = "OUT",
      description = "The file to write.")
  @Nullable String output;

  @Mixin InputOptions input = new InputOptions();

  private final Streams streams;

  PolynomialCommand(Streams streams) {
    this.streams = streams;
  }

  @Override
  public Integer call() {
    try {
      String text = PolynomialFile.write(SumOverPaths.of(input.read(file, streams).body()));
      streams.write(output, out -> out.write(text.getBytes(StandardCharsets.UTF_8)));
    } catch (CircuitException e) {
      throw Failure.in(Streams.displayName(file), e);
    }
    return ExitCode.DONE;
  }
}
