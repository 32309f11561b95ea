package dev.qpare.cli.commands;

import dev.qpare.cli.errors.ExitCode;
import dev.qpare.cli.errors.Failure;
import dev.qpare.cli.files.Streams;
import dev.qpare.cli.reports.PassCatalogue;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** Lists what a pipeline may use, or explains one pass. */
@Command(
    name = "passes",
    description = "List the passes, named pipelines and extensions, or explain one.")
final class PassesCommand implements Callable<Integer> {
  @Parameters(arity = "0..1", paramLabel = "NAME", description = "A pass or a named pipeline.")
  @Nullable String name;

  @Mixin PluginOptions plugins = new PluginOptions();

  private final Streams streams;

  PassesCommand(Streams streams) {
    this.streams = streams;
  }

  @Override
  public Integer call() {
    PassCatalogue catalogue = new PassCatalogue(plugins.registry());
    String text = name == null ? catalogue.list(plugins.formats().all()) : catalogue.explain(name);
    if (text == null) {
      throw Failure.usage("unknown pass '" + name + "'\nSee 'qpare passes'.");
    }
    streams.print(text);
    return ExitCode.DONE;
  }
}
