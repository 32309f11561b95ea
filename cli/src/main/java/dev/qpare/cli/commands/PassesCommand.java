package dev.qpare.cli.commands;

import dev.qpare.cli.errors.ExitCode;
import dev.qpare.cli.files.Streams;
import dev.qpare.pass.PassFactory;
import dev.qpare.pass.PassRegistry;
import java.util.Locale;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** Lists what a pipeline may use. */
@Command(name = "passes", description = "List the passes, their options, and the named pipelines.")
final class PassesCommand implements Callable<Integer> {
  @Mixin PluginOptions plugins = new PluginOptions();

  private final Streams streams;

  PassesCommand(Streams streams) {
    this.streams = streams;
  }

  @Override
  public Integer call() {
    PassRegistry registry = plugins.registry();
    StringBuilder text = new StringBuilder("Passes:\n");
    for (PassFactory factory : registry.factories()) {
      text.append(
          row(factory.name() + (factory.takesPipeline() ? "(...)" : ""), factory.description()));
      factory
          .options()
          .forEach(option -> text.append(row("  {" + option + "}", option.description())));
    }
    text.append("\nNamed pipelines:\n");
    registry
        .namedPipelines()
        .forEach(
            (name, pipeline) ->
                text.append(row(name, pipeline.isEmpty() ? "(no pass)" : pipeline)));
    streams.print(text.toString());
    return ExitCode.DONE;
  }

  private static String row(String name, String description) {
    return String.format(Locale.ROOT, "  %-22s %s", name, description) + "\n";
  }
}
