package dev.qpare.cli.commands;

import dev.qpare.cli.errors.ExitCode;
import dev.qpare.cli.errors.Failure;
import dev.qpare.cli.files.Folders;
import dev.qpare.cli.files.Streams;
import dev.qpare.cli.reports.Figures;
import dev.qpare.cli.reports.Json;
import dev.qpare.cli.reports.Table;
import dev.qpare.ir.CircuitException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Counts what circuits hold. */
@Command(
    name = "stats",
    description = "Count gates as written, and CNOTs, rotations and depths after full expansion.")
final class StatsCommand implements Callable<Integer> {
  @Parameters(
      arity = "1..*",
      paramLabel = "FILE",
      description = "Circuits, folders of them, or - for standard input.")
  List<String> files = new ArrayList<>();

  @Option(names = "--json", description = "Print one JSON object a line.")
  boolean json;

  @Mixin InputOptions input = new InputOptions();

  private final Streams streams;

  StatsCommand(Streams streams) {
    this.streams = streams;
  }

  @Override
  public Integer call() {
    int exitCode = ExitCode.DONE;
    Table table = new Table();
    for (String file : Folders.expand(files, input.plugins.formats())) {
      String name = Streams.displayName(file);
      Map<String, Long> figures;
      try {
        figures = Figures.of(input.read(file, streams));
      } catch (RuntimeException | OutOfMemoryError e) {
        exitCode =
            Math.max(
                exitCode,
                Failure.report(
                    e instanceof CircuitException cause ? Failure.in(name, cause) : e,
                    streams.err()));
        continue;
      }
      if (json) {
        Map<String, Object> object = new LinkedHashMap<>(Map.of("file", name));
        object.putAll(figures);
        streams.print(Json.of(object) + "\n");
      } else {
        if (table.isEmpty()) {
          table.add("file", figures.keySet());
        }
        table.add(name, figures.values());
      }
    }
    streams.print(table.toString());
    return exitCode;
  }
}
