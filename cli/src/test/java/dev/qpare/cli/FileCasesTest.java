package dev.qpare.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.qpare.cli.commands.ZeroQubits;
import dev.qpare.cli.reports.Figures;
import dev.qpare.grammar.CircuitReader;
import dev.qpare.ir.Block;
import dev.qpare.ir.BlockBuilder;
import dev.qpare.ir.Circuit;
import dev.qpare.ir.Counts;
import dev.qpare.ir.Format;
import dev.qpare.ir.Subroutine;
import dev.qpare.testkit.Simulator;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

/**
 * Runs each file of testdata/cases. Its comments give the flags (RUN), figures of the output
 * (COUNT), text in the output (CHECK) or not in it (ABSENT), and text on standard error (MESSAGE).
 */
class FileCasesTest {
  private static List<Path> files(String folder) throws IOException {
    try (Stream<Path> files = Files.list(Path.of("..", "testdata", folder))) {
      return files.sorted().toList();
    }
  }

  private static List<String> directives(String source, String name) {
    String prefix = "(//|#) " + name + ": ";
    return source
        .lines()
        .filter(line -> line.matches(prefix + ".*"))
        .map(line -> line.replaceFirst(prefix, "").replace("\\n", "\n"))
        .toList();
  }

  private static List<String> words(String source, String name) {
    return directives(source, name).stream().flatMap(line -> Stream.of(line.split(" "))).toList();
  }

  @TestFactory
  Stream<DynamicTest> eachCaseDoesWhatItsFirstLineSays() throws IOException {
    return files("cases").stream()
        .map(file -> DynamicTest.dynamicTest(file.getFileName().toString(), () -> check(file)));
  }

  private static void check(Path file) throws IOException {
    String source = Files.readString(file);
    List<String> flags = words(source, "RUN");
    List<String> arguments = new ArrayList<>(List.of("optimize", file.toString()));
    arguments.addAll(flags);
    Invocation run = Invocation.of("", arguments.toArray(new String[0]));
    List<String> messages = directives(source, "MESSAGE");
    messages.forEach(message -> assertTrue(run.err().contains(message), run.err()));
    if (messages.stream().anyMatch(message -> message.contains("error:"))) {
      assertEquals(1, run.code());
      assertEquals("", run.out());
      return;
    }
    assertEquals(0, run.code(), run.err());
    directives(source, "CHECK").forEach(text -> assertTrue(run.out().contains(text), run.out()));
    directives(source, "ABSENT").forEach(text -> assertFalse(run.out().contains(text), run.out()));
    String zero = flags.contains("--zero") ? flags.get(flags.indexOf("--zero") + 1) : "";
    Circuit input = ZeroQubits.assume(new CircuitReader().read(source), zero, file.toString());
    Circuit output = new CircuitReader().read(run.out());
    Map<String, Long> figures = Figures.of(output);
    for (String figure : words(source, "COUNT")) {
      String key = figure.substring(0, figure.indexOf('='));
      assertEquals(figure, key + "=" + figures.get(key), run.out());
    }
    assertTrue(
        Simulator.equivalent(
            run.out().contains("def ") ? input.body() : withoutSubroutines(input.body()),
            output.body(),
            input.zeroQubits(),
            input.format() == Format.QASM3 && output.format() == Format.QASM3),
        run.out());
  }

  private static Block withoutSubroutines(Block block) {
    BlockBuilder out = new BlockBuilder(block.wireCount());
    for (int op = 0; op < block.size(); op++) {
      if (!(block.instruction(op) instanceof Subroutine)) {
        out.copy(block, op);
      }
    }
    return out.addGlobalPhase(block.globalPhase()).build();
  }

  @Test
  void theSampleCircuitsLoseCnotsAndKeepTheirMeaning() throws IOException {
    for (Path file : files("circuits")) {
      Circuit input = new CircuitReader().read(file);
      Circuit output =
          new CircuitReader().read(Invocation.of("", "optimize", file.toString()).out());
      Simulator.assertEquivalentUpToPhase(input.body(), output.body());
      assertTrue(Counts.of(output.body()).cx() < Counts.of(input.body()).cx(), file.toString());
    }
  }

  @Test
  void modulesDependOneWay() throws IOException {
    Map<String, List<String>> forbidden =
        Map.of(
            "ir",
            List.of("grammar", "pass", "cli"),
            "grammar",
            List.of("pass", "cli"),
            "passes",
            List.of("grammar", "cli"));
    for (Map.Entry<String, List<String>> module : forbidden.entrySet()) {
      String pom =
          Files.readString(Path.of("..", module.getKey(), "pom.xml"))
              .replaceAll("(?s)<dependency>((?!</dependency>).)*<scope>test</scope>", "");
      String descriptor =
          Files.readString(Path.of("..", module.getKey(), "src/main/java/module-info.java"));
      for (String other : module.getValue()) {
        assertFalse(
            pom.contains("qpare-" + other)
                || descriptor.matches("(?s).*requires[^;]*dev\\.qpare\\." + other + ".*"),
            module.getKey() + " uses " + other);
      }
    }
  }
}
