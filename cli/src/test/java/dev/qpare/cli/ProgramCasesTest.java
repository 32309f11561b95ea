package dev.qpare.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.qpare.grammar.CircuitReader;
import dev.qpare.ir.Block;
import dev.qpare.testkit.Interpreter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** Runs each file of testdata/programs as its first line says. A file _a has a partner _b. */
class ProgramCasesTest {
  private static final Path CASES = Path.of("../testdata/programs");
  private static final Pattern FIRST_LINE =
      Pattern.compile("// qpare (optimize|verify) (?:\\(no flags\\)|(.*?)): (.*)");

  @TempDir Path folder;

  @TestFactory
  Stream<DynamicTest> eachCaseDoesWhatItsFirstLineSays() throws IOException {
    try (Stream<Path> files = Files.list(CASES)) {
      return files.filter(file -> !file.toString().endsWith("_b.qasm")).sorted().toList().stream()
          .map(file -> DynamicTest.dynamicTest(file.getFileName().toString(), () -> check(file)));
    }
  }

  private static Matcher firstLine(Path file) throws IOException {
    Matcher line = FIRST_LINE.matcher(Files.readAllLines(file).get(0));
    assertTrue(line.matches(), file.toString());
    return line;
  }

  private static Invocation run(Path file, String... more) throws IOException {
    Matcher line = firstLine(file);
    List<String> words = new ArrayList<>(List.of(line.group(1), file.toString()));
    words.addAll(List.of(more));
    words.addAll(line.group(2) == null ? List.of() : List.of(line.group(2).split(" ")));
    return Invocation.of("", words.toArray(new String[0]));
  }

  private void check(Path file) throws IOException {
    Matcher line = firstLine(file);
    if (line.group(1).equals("verify")) {
      String verdict = run(file, file.toString().replace("_a.qasm", "_b.qasm")).out();
      String expected = line.group(3).split(":", 2)[0];
      assertTrue(
          expected.startsWith("not ")
              ? verdict.startsWith("different") || verdict.startsWith("undecided")
              : verdict.startsWith(expected),
          verdict);
      return;
    }
    Invocation run = run(file, "--verify");
    assertEquals(0, run.code(), run.err());
    Path result = Files.writeString(folder.resolve("result"), run.out());
    String verdict = Invocation.of("", "verify", file.toString(), result.toString()).out();
    assertTrue(verdict.startsWith("equal"), verdict);
    if (run.out().contains("OPENQASM")) {
      assertTrue(
          Interpreter.agree(Files.readString(file), run.out(), Interpreter.Scope.STATES),
          run.out());
    }
  }

  @Test
  void aHugeAngleKeepsItsPhaseAndThatOfASmallOne() throws IOException {
    Block body = new CircuitReader().read(run(CASES.resolve("huge_angle.qasm")).out()).body();
    double sum = body.angles(0).get(0).radians();
    assertEquals(1, body.size());
    assertEquals(
        Math.sin(1e17) * Math.cos(0.3) + Math.cos(1e17) * Math.sin(0.3), Math.sin(sum), 1e-14);
    assertNotEquals(Math.sin(1e17), Math.sin(sum), 0.1);
  }

  @Test
  void routingLeavesNoSubroutine() throws IOException {
    for (String name : List.of("route_dead_def.qasm", "route_measuring_def.qasm")) {
      assertFalse(run(CASES.resolve(name)).out().contains("def "), name);
    }
  }

  @Test
  void thePrinterKeepsToTheBasis() throws IOException {
    String written = run(CASES.resolve("rz_outside_basis.qasm")).out();
    assertTrue(written.endsWith("t q;\nh q;\n"), written);
  }
}
