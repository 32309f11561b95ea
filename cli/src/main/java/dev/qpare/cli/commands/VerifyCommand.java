package dev.qpare.cli.commands;

import dev.qpare.cli.errors.ExitCode;
import dev.qpare.cli.errors.Failure;
import dev.qpare.cli.files.Streams;
import dev.qpare.ir.Circuit;
import dev.qpare.verify.EquivalenceChecker;
import dev.qpare.verify.Verdict;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Compares two circuits. */
@Command(
    name = "verify",
    description = "Compare two circuits: exit 0 if equal, 1 if different, 3 if undecided.")
final class VerifyCommand implements Callable<Integer> {
  @Parameters(index = "0", paramLabel = "A", description = "A circuit, or - for standard input.")
  String first = "";

  @Parameters(index = "1", paramLabel = "B", description = "The circuit to compare it with.")
  String second = "";

  @Option(
      names = "--zero",
      paramLabel = "QUBITS",
      description = "Registers or qubits of A that start in |0>, or all.")
  @Nullable String zero;

  @Option(names = "--global-phase", description = "Count global phase as a difference.")
  boolean globalPhase;

  @Mixin InputOptions input = new InputOptions();

  private final Streams streams;

  VerifyCommand(Streams streams) {
    this.streams = streams;
  }

  @Override
  public Integer call() {
    if (first.equals("-") && second.equals("-")) {
      throw Failure.usage("only one circuit can come from standard input");
    }
    Circuit a =
        ZeroQubits.assume(input.read(first, streams), zero, InputOptions.displayName(first));
    Circuit b = input.read(second, streams);
    Verdict verdict = new EquivalenceChecker().withGlobalPhase(globalPhase).check(a, b);
    streams.print(verdict.describe() + "\n");
    if (verdict instanceof Verdict.Equal) {
      return ExitCode.DONE;
    }
    return verdict instanceof Verdict.Different ? ExitCode.DIFFERENT : ExitCode.UNDECIDED;
  }
}
