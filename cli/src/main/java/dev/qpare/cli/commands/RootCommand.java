package dev.qpare.cli.commands;

import dev.qpare.cli.errors.Failure;
import dev.qpare.cli.files.Streams;
import dev.qpare.cli.listeners.Interruption;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The command tree. */
@Command(
    name = "qpare",
    description = "Makes quantum circuits cheaper.",
    mixinStandardHelpOptions = true,
    scope = CommandLine.ScopeType.INHERIT,
    versionProvider = RootCommand.Version.class)
public final class RootCommand {
  /** Reads the version from the jar's manifest. */
  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {
        "qpare "
            + Objects.requireNonNullElse(
                RootCommand.class.getPackage().getImplementationVersion(), "(unpackaged)")
      };
    }
  }

  private RootCommand() {}

  /** Reading a command's flags takes reflection, so only the one that the words name is read. */
  public static CommandLine commandLine(
      Streams streams, Interruption interruption, String... words) {
    List<Object> all =
        List.of(
            new OptimizeCommand(streams, interruption),
            new StatsCommand(streams),
            new VerifyCommand(streams),
            new SynthCommand(streams, interruption),
            new PolynomialCommand(streams),
            new PassesCommand(streams));
    List<Object> named =
        all.stream()
            .filter(command -> words.length > 0 && nameOf(command).equals(words[0]))
            .toList();
    CommandLine line = new CommandLine(new RootCommand());
    (named.isEmpty() ? all : named).forEach(line::addSubcommand);
    if (named.isEmpty()) {
      line.addSubcommand("completion", new AutoComplete.GenerateCompletion());
    }
    return line.setExpandAtFiles(false)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setOut(new PrintWriter(streams.out(), true, StandardCharsets.UTF_8))
        .setErr(new PrintWriter(streams.err(), true, StandardCharsets.UTF_8))
        .setParameterExceptionHandler(
            (e, arguments) -> {
              String help = e.getCommandLine().getCommandSpec().qualifiedName() + " --help";
              return Failure.report(
                  Failure.usage(e.getMessage() + "\nSee '" + help + "'."), streams.err());
            })
        .setExecutionExceptionHandler((e, command, parsed) -> Failure.report(e, streams.err()));
  }

  private static String nameOf(Object command) {
    return command.getClass().getAnnotation(Command.class).name();
  }
}
