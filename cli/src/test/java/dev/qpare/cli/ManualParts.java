package dev.qpare.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.qpare.cli.commands.RootCommand;
import dev.qpare.cli.files.Streams;
import dev.qpare.cli.listeners.Interruption;
import dev.qpare.grammar.CircuitReader;
import dev.qpare.ir.Circuit;
import dev.qpare.ir.Counts;
import dev.qpare.ir.Gate;
import dev.qpare.pass.PassFactory;
import dev.qpare.pass.PassRegistry;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import picocli.CommandLine;
import picocli.CommandLine.Model.OptionSpec;

/** Makes the parts of the manual that stand between {@code <!-- made: ... -->} and its end. */
final class ManualParts {
  private static final Pattern PART =
      Pattern.compile("(?s)(<!-- made: (\\w+) ?(.*?) ?-->\n).*?(<!-- end -->)");

  private ManualParts() {}

  static String refreshed(String page) {
    return PART.matcher(page)
        .replaceAll(
            part ->
                Matcher.quoteReplacement(
                    part.group(1) + made(part.group(2), part.group(3)) + part.group(4)));
  }

  static CommandLine command() {
    return RootCommand.commandLine(Streams.ofProcess(), new Interruption());
  }

  private static String made(String kind, String request) {
    return switch (kind) {
      case "flags" -> flags(request);
      case "passes" -> passes();
      case "gates" -> gates();
      case "drawing" -> drawing(request.split(" : ", 2)[0], request.split(" : ", 2)[1]);
      case "output" -> output(request.split(" : ", 2)[0], request.split(" : ", 2)[1]);
      default -> throw new IllegalArgumentException(kind);
    };
  }

  /** Every command that reads circuits has the flags of stats, so those are listed only there. */
  private static String flags(String name) {
    StringBuilder table = header("Flag", "Meaning");
    CommandLine stats = command().getSubcommands().get("stats");
    for (OptionSpec flag : command().getSubcommands().get(name).getCommandSpec().options()) {
      boolean common = stats.getCommandSpec().findOption(flag.longestName()) != null;
      if (!flag.hidden()
          && !flag.usageHelp()
          && !flag.versionHelp()
          && (!common || name.equals("stats"))) {
        String value = flag.arity().max() == 0 ? "" : " " + flag.paramLabel();
        String names = String.join(", ", flag.names());
        table.append(row("`" + names + value + "`", String.join(" ", flag.description())));
      }
    }
    return table.toString();
  }

  private static String passes() {
    StringBuilder table = header("Pass", "What it does, and its options with their defaults");
    for (PassFactory pass : PassRegistry.load().factories()) {
      String options =
          pass.options().stream()
              .map(option -> "<br>`" + option + "`: " + option.description())
              .collect(Collectors.joining());
      String name = pass.name() + (pass.takesPipeline() ? "(...)" : "");
      table.append(row("`" + name + "`", pass.description() + options));
    }
    return table.toString();
  }

  private static String gates() {
    StringBuilder table = header("Gate", "Also read as", "Qubits", "Angles");
    for (Gate gate : Gate.values()) {
      String others =
          gate.names().stream()
              .skip(1)
              .map(name -> "`" + name + "`")
              .collect(Collectors.joining(" "));
      table.append(row("`" + gate.qasmName() + "`", others, gate.qubitCount(), gate.angleCount()));
    }
    return table.toString();
  }

  private static String drawing(String flags, String source) {
    Circuit after = new CircuitReader().read(run("optimize - --verify " + flags, source));
    Circuit before = new CircuitReader().read(source);
    return ("```text\n" + caption("Before", before) + Drawing.of(before))
        + ("\n" + caption("After " + flags, after) + Drawing.of(after) + "```\n");
  }

  private static String caption(String title, Circuit circuit) {
    Counts counts = Counts.of(circuit.body());
    return title + " (cx " + counts.cx() + ", t " + counts.t() + ")\n";
  }

  private static String output(String arguments, String input) {
    return "```text\n$ qpare " + arguments + "\n" + run(arguments, input) + "```\n";
  }

  private static String run(String arguments, String input) {
    Invocation run = Invocation.of(input.replace("\\n", "\n"), arguments.split(" ", -1));
    assertEquals(0, run.code(), run.err());
    return run.out();
  }

  private static StringBuilder header(String... titles) {
    return new StringBuilder(row((Object[]) titles)).append("| --- ".repeat(titles.length) + "|\n");
  }

  private static String row(Object... cells) {
    List<String> escaped = new ArrayList<>();
    for (Object cell : cells) {
      escaped.add(cell.toString().replace("|", "\\|"));
    }
    return "| " + String.join(" | ", escaped) + " |\n";
  }
}
