package dev.qpare.cli.commands;

import dev.qpare.cli.errors.ExitCode;
import dev.qpare.cli.errors.Failure;
import dev.qpare.cli.files.CertificateFile;
import dev.qpare.cli.files.Streams;
import dev.qpare.cli.listeners.ResultCheck;
import dev.qpare.ir.Angle;
import dev.qpare.ir.Circuit;
import dev.qpare.pass.Settings;
import dev.qpare.verify.EquivalenceChecker;
import dev.qpare.verify.Verdict;
import java.nio.file.Path;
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

  @Option(names = "--measured", description = "Compare only the odds of the classical results.")
  boolean measured;

  @Option(
      names = "--approximate",
      paramLabel = "EPS",
      description = "Call circuits equal if they are this near in operator norm, up to phase.")
  double approximation;

  @Option(
      names = "--certificate",
      paramLabel = "FILE",
      description = "Follow the steps that optimize --certificate saved.")
  @Nullable Path certificate;

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "How many steps of a certificate to check at once (default: all cores).")
  int threads = Runtime.getRuntime().availableProcessors();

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
    if (measured && globalPhase) {
      throw Failure.usage("--measured leaves no global phase to compare");
    }
    if (!(approximation >= 0 && approximation < 1)) {
      throw Failure.usage("--approximate must be at least 0 and below 1");
    }
    if (threads < 1) {
      throw Failure.usage("--threads must be at least 1");
    }
    // Angles are read as they are written, so that the verdict's tolerance covers all rounding.
    if (input.angleTolerance == Angle.DEFAULT_TOLERANCE) {
      input.angleTolerance = 0;
    }
    Circuit a = ZeroQubits.assume(input.read(first, streams), zero, Streams.displayName(first));
    Circuit b = input.read(second, streams);
    Verdict verdict = check(a, b);
    streams.print(verdict.describe() + "\n");
    if (verdict instanceof Verdict.Equal) {
      return ExitCode.DONE;
    }
    return verdict instanceof Verdict.Different ? ExitCode.DIFFERENT : ExitCode.UNDECIDED;
  }

  private Verdict check(Circuit a, Circuit b) {
    Settings settings =
        Settings.defaults()
            .withMeasured(measured)
            .withApproximation(approximation)
            .withThreads(threads);
    EquivalenceChecker checker = EquivalenceChecker.of(settings).withGlobalPhase(globalPhase);
    if (certificate == null) {
      return checker.check(a, b);
    }
    try (CertificateFile file = CertificateFile.open(certificate)) {
      return ResultCheck.check(
          checker, a, b, file.certificate(), streams.terminal() ? streams.err() : null);
    }
  }
}
