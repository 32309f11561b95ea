package dev.qpare.cli.commands;

import dev.qpare.cli.errors.ExitCode;
import dev.qpare.cli.errors.Failure;
import dev.qpare.cli.files.Destinations;
import dev.qpare.cli.files.Formats;
import dev.qpare.cli.files.Streams;
import dev.qpare.cli.listeners.Interruption;
import dev.qpare.cli.reports.HtmlReport;
import dev.qpare.cli.reports.JsonReport;
import dev.qpare.cli.reports.Outcome;
import dev.qpare.cli.reports.Summary;
import dev.qpare.grammar.FileFormat;
import dev.qpare.pass.PassRegistry;
import dev.qpare.pass.Pipeline;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The flags of {@code optimize}, and its run over one file or many. */
@Command(
    name = "optimize",
    description = "Write an equal, cheaper circuit.",
    sortOptions = false,
    abbreviateSynopsis = true)
public final class OptimizeCommand implements Callable<Integer> {
  @Parameters(
      arity = "1..*",
      paramLabel = "IN",
      description = "Circuits, folders of them, or - for standard input.")
  List<String> files = new ArrayList<>();

  @Option(
      names = {"-o", "--output"},
      paramLabel = "OUT",
      description = "The file to write, or the folder for several (default: standard output).")
  @Nullable String output;

  @Option(
      names = "-O",
      paramLabel = "LEVEL",
      description =
          "-O0 reads and prints, -O1 takes linear time, -O2 (the default) searches briefly, -O3 at length.")
  @Nullable Integer level;

  @Option(
      names = "--passes",
      paramLabel = "PIPELINE",
      description = "Run these passes instead of a level; see 'qpare passes'.")
  @Nullable String passes;

  @Option(
      names = "--zero",
      paramLabel = "QUBITS",
      description = "Registers and qubits that start in |0>, such as 'anc,q[3]', or all.")
  @Nullable String zero;

  @Option(
      names = "--emit",
      paramLabel = "FORMAT",
      description =
          "Write qasm2, qasm3, qir, qc, ir, braket, hqslib1, feynman or a plug-in's (default: as the input).")
  @Nullable String emit;

  @Option(names = "--verify", description = "Check the result against the input before writing it.")
  boolean verify;

  @Option(
      names = "--certificate",
      paramLabel = "FILE",
      description = "Save the steps from input to result, for verify --certificate.")
  @Nullable String certificate;

  @Option(
      names = "--verify-each",
      description = "Check after every pass, and save the input of one that fails.")
  boolean verifyEach;

  @Option(
      names = "--print-after",
      paramLabel = "PASS",
      split = ",",
      description = "Dump the IR to standard error after these passes, or all.")
  List<String> printAfter = new ArrayList<>();

  @Option(
      names = "--report",
      paramLabel = "FILE",
      description = "Write each pass's figures: as a page if FILE ends in .html, else as JSON.")
  @Nullable String report;

  @Option(
      names = {"-q", "--quiet"},
      description = "Print no summary and no progress.")
  boolean quiet;

  @Mixin SettingsOptions settings = new SettingsOptions();
  @Mixin InputOptions input = new InputOptions();

  private final Streams streams;
  private final Interruption interruption;

  public OptimizeCommand(Streams streams, Interruption interruption) {
    this.streams = streams;
    this.interruption = interruption;
  }

  @Override
  public Integer call() {
    return run(file -> input.open(file, streams));
  }

  /** Runs on the circuits that the files stand for. */
  int run(Function<String, InputOptions.Input> open) {
    input.check();
    Pipeline pipeline = pipeline();
    Formats formats = input.plugins.formats();
    FileFormat format = emit == null ? null : formats.named(emit);
    Optimization optimization = new Optimization(this, pipeline, format, streams, interruption);
    List<Destinations.Route> routes = Destinations.plan(files, output, formats, format, report);
    if (certificate != null) {
      Destinations.checkCertificate(certificate, routes, report);
    }
    List<Outcome> outcomes = new ArrayList<>();
    int exitCode = ExitCode.DONE;
    for (int i = 0; i < routes.size() && !interruption.requested(); i++) {
      try {
        Outcome outcome = optimization.run(routes.get(i), open);
        outcomes.add(outcome);
      } catch (RuntimeException | OutOfMemoryError e) {
        int code = Failure.report(e, streams.err());
        exitCode = exitCode == ExitCode.INTERNAL ? exitCode : code;
      }
    }
    if (!quiet) {
      streams
          .err()
          .print(
              routes.size() == 1 && outcomes.size() == 1
                  ? Summary.of(outcomes.get(0))
                  : Summary.ofBatch(outcomes, routes.size()));
    }
    if (interruption.requested()) {
      streams.err().println("qpare: interrupted; the output is the best found so far");
    }
    if (report != null && !outcomes.isEmpty()) {
      String text =
          report.endsWith(".html")
              ? HtmlReport.of(pipeline, outcomes)
              : JsonReport.of(pipeline, outcomes);
      streams.write(report, out -> out.write(text.getBytes(StandardCharsets.UTF_8)));
    }
    return exitCode;
  }

  private Pipeline pipeline() {
    if (level != null && passes != null) {
      throw Failure.usage(
          "give a level or --passes, not both; a pipeline may name a level, as in 'O1,cancel'");
    }
    if (level != null && (level < 0 || level > 3)) {
      throw Failure.usage("the levels are -O0, -O1, -O2 and -O3");
    }
    PassRegistry registry = input.plugins.registry();
    for (String name : printAfter) {
      if (!name.equals("all")
          && !registry.namedPipelines().containsKey(name)
          && registry.factories().stream().noneMatch(factory -> factory.name().equals(name))) {
        throw Failure.usage("--print-after: unknown pass '" + name + "'");
      }
    }
    try {
      return registry.parse(passes != null ? passes : "O" + Objects.requireNonNullElse(level, 2));
    } catch (IllegalArgumentException e) {
      throw Failure.usage("--passes: " + e.getMessage() + "\nSee 'qpare passes'.");
    }
  }
}
