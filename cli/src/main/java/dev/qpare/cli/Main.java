package dev.qpare.cli;

import dev.qpare.cli.commands.OptimizeCommand;
import dev.qpare.cli.commands.PlainArguments;
import dev.qpare.cli.commands.RootCommand;
import dev.qpare.cli.errors.Failure;
import dev.qpare.cli.files.Streams;
import dev.qpare.cli.listeners.Interruption;

/** The entry point. */
public final class Main {
  private Main() {}

  /** Runs a command line and exits with its code. */
  public static void main(String[] arguments) {
    if (arguments.length == 1 && arguments[0].equals(Server.COMMAND)) {
      System.exit(Server.run(Streams.ofProcess()));
    }
    Interruption interruption = Interruption.ofProcess();
    interruption.exit(run(arguments, Streams.ofProcess(), interruption));
  }

  static int run(String[] arguments, Streams streams, Interruption interruption) {
    try {
      OptimizeCommand plain = new OptimizeCommand(streams, interruption);
      return PlainArguments.parse(arguments, plain)
          ? plain.call()
          : RootCommand.commandLine(streams, interruption, arguments).execute(arguments);
    } catch (RuntimeException | Error e) {
      return Failure.report(e, streams.err());
    }
  }
}
