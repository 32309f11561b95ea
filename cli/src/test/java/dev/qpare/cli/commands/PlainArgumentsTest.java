package dev.qpare.cli.commands;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.qpare.cli.files.Streams;
import dev.qpare.cli.listeners.Interruption;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import picocli.CommandLine;

class PlainArgumentsTest {
  private static final List<String> WORDS =
      List.of(
          "a",
          "b",
          "-",
          "@a",
          "",
          "stats",
          "a=b",
          "-o",
          "-O1",
          "-O3",
          "-O",
          "-O7",
          "-q",
          "--",
          "--verify",
          "--passes",
          "--zero",
          "--time",
          "--emit",
          "--report",
          "--coupling",
          "--calibration",
          "--basis",
          "--objective",
          "--seed",
          "--threads",
          "--route",
          "--measured",
          "t",
          "07",
          "cx,u3",
          "cx,",
          "ir",
          "1.5",
          "true",
          "-h");

  private static OptimizeCommand command() {
    return new OptimizeCommand(Streams.ofProcess(), new Interruption());
  }

  private static List<Object> fields(OptimizeCommand c) {
    return Arrays.asList(
        c.files,
        c.output,
        c.level,
        c.passes,
        c.zero,
        c.quiet,
        c.verify,
        c.report,
        c.settings.asArguments(),
        c.emit);
  }

  @Test
  void agreesWithPicocliOnEveryLineThatItAccepts() {
    Random random = new Random(1);
    int accepted = 0;
    while (accepted < 200) {
      String[] line = new String[2 + random.nextInt(6)];
      Arrays.setAll(line, i -> i == 0 ? "optimize" : WORDS.get(random.nextInt(WORDS.size())));
      OptimizeCommand plain = command();
      if (PlainArguments.parse(line, plain)) {
        accepted++;
        CommandLine picocli = RootCommand.commandLine(Streams.ofProcess(), new Interruption());
        OptimizeCommand full = picocli.getSubcommands().get("optimize").getCommand();
        picocli.parseArgs(line);
        assertEquals(fields(full), fields(plain), Arrays.toString(line));
      }
    }
  }
}
