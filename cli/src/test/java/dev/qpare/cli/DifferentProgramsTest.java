package dev.qpare.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.qpare.grammar.CircuitReader;
import dev.qpare.ir.Circuit;
import dev.qpare.verify.EquivalenceChecker;
import dev.qpare.verify.Verdict;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Programs that look alike, and what the checker may say of them. */
class DifferentProgramsTest {
  private static final Path FOLDER = Path.of("src/test/resources/different");

  @TestFactory
  List<DynamicTest> eachFileDiffersFromItsTwin() throws IOException {
    try (Stream<Path> files = Files.list(FOLDER)) {
      return files
          .map(Path::toString)
          .filter(name -> name.endsWith("_a.qasm"))
          .sorted()
          .map(name -> dynamicTest(name, () -> assertDiffer(name, name.replace("_a.q", "_b.q"))))
          .toList();
    }
  }

  private static void assertDiffer(String a, String b) throws IOException {
    boolean phase = Files.readString(Path.of(a)).contains("--global-phase");
    for (List<String> files : List.of(List.of(a, b), List.of(b, a), List.of(b, b))) {
      List<String> line =
          new ArrayList<>(phase ? List.of("verify", "--global-phase") : List.of("verify"));
      line.addAll(files);
      Invocation run = Invocation.of("", line.toArray(String[]::new));
      assertEquals(files.get(0).equals(files.get(1)) ? 0 : 1, run.code(), run.out());
    }
  }

  @TestFactory
  List<DynamicTest> eachPairGetsOneOfItsAnswers() throws IOException {
    return Stream.of(Files.readString(FOLDER.resolve("pairs.txt")).split("\n\n", -1))
        .filter(entry -> !entry.startsWith("#"))
        .map(entry -> dynamicTest(entry, () -> assertAnswer(entry.lines().toList())))
        .toList();
  }

  private static void assertAnswer(List<String> entry) {
    EquivalenceChecker checker =
        new EquivalenceChecker().withGlobalPhase(entry.get(0).contains("phase"));
    Circuit a = read(entry.get(1));
    Circuit b = read(entry.get(2));
    for (Verdict verdict : List.of(checker.check(a, b), checker.check(b, a))) {
      String answer = verdict.getClass().getSimpleName().toLowerCase(Locale.ROOT);
      assertTrue(entry.get(0).contains(answer), entry + " is " + verdict.describe());
    }
  }

  private static Circuit read(String text) {
    String head = text.startsWith("OPENQASM") ? "" : "OPENQASM 3.0; include \"stdgates.inc\"; ";
    return new CircuitReader().withAngleTolerance(0).withWarnings(warning -> {}).read(head + text);
  }
}
