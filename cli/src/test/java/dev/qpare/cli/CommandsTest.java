package dev.qpare.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.qpare.cli.files.AtomicFile;
import dev.qpare.cli.files.Streams;
import dev.qpare.cli.listeners.Interruption;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CommandsTest {
  private static final String HEAD = "OPENQASM 2.0;\ninclude \"qelib1.inc\";\nqreg q[2];\n";
  private static final String GOOD = HEAD + "t q[0]; cx q[0],q[1]; t q[0]; cx q[0],q[1];\n";
  private static final String BAD = HEAD + "cx q[0],q[0];\n";

  @TempDir Path folder;

  private String file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text).toString();
  }

  private static void assertHas(String text, String part) {
    assertTrue(text.contains(part), text);
  }

  @Test
  void writesTheCircuitToStandardOutputAndTheSummaryToStandardError() {
    Invocation run =
        Invocation.of(
            GOOD, "optimize", "-", "-O1", "--verify", "--verify-each", "--print-after", "cancel");
    assertEquals(0, run.code(), run.err());
    assertTrue(run.out().endsWith("qreg q[2];\ns q[0];\n"), run.out());
    assertHas(run.err(), "// after cancel");
    assertHas(run.err(), "; equal");
  }

  @Test
  void refusesWrongUsage() {
    for (String flags :
        List.of(
            "-O4",
            "-O1 --passes cancel",
            "--passes nope",
            "--passes repeat{max=0}(cancel)",
            "--time 0",
            "--time NaN",
            "--threads 0",
            "--zero q[2]",
            "--basis nope",
            "--emit png",
            "--print-after nope",
            "--angle-tolerance -1",
            "--nope",
            "--route",
            "--route --coupling keep",
            "--layout 0,1",
            "--layout 0,0 --coupling line:3",
            "--layout 0,3 --coupling line:3",
            "--approximate -1",
            "--max-angle 0",
            "second.qasm",
            "--report -")) {
      Invocation run = Invocation.of(GOOD, ("optimize - " + flags).split(" ", -1));
      assertEquals(2, run.code(), flags + ": " + run.err());
      assertEquals("", run.out());
    }
    assertEquals(2, Invocation.of("").code());
  }

  @Test
  void leavesBadInputAloneAndNamesItsLine() throws IOException {
    String bad = file("bad.qasm", BAD);
    Invocation run = Invocation.of("", "optimize", bad, "-o", bad);
    assertEquals(1, run.code());
    assertHas(run.err(), "bad.qasm:4:");
    assertEquals(BAD, Files.readString(Path.of(bad)));
    assertEquals(1, Invocation.of("", "stats", bad + ".absent").code());
  }

  @Test
  void goesOnPastABadFileInABatch() throws IOException {
    file("a.qasm", BAD);
    file("b.qasm", GOOD);
    Path out = folder.resolve("out");
    Invocation run = Invocation.of("", "optimize", folder.toString(), "-O1", "-o", out.toString());
    assertEquals(1, run.code());
    assertHas(run.err(), "1 of 2 files written");
    assertHas(Files.readString(out.resolve("b.qasm")), "s q[0];");
    assertFalse(Files.exists(out.resolve("a.qasm")));
  }

  @Test
  void keepsTheOldFileWhenAWriteFails() throws IOException {
    Path old = Path.of(file("old", "old"));
    assertThrows(
        IOException.class,
        () ->
            AtomicFile.replace(
                old,
                out -> {
                  out.write(new byte[1 << 20]);
                  throw new IOException("disk full");
                }));
    assertEquals("old", Files.readString(old));
    try (Stream<Path> files = Files.list(folder)) {
      assertEquals(List.of(old), files.toList());
    }
  }

  @Test
  void countsAsJson() {
    assertHas(
        Invocation.of(GOOD, "stats", "-", "--json").out(),
        "\"qubits\": 2, \"gates\": 4, \"cx\": 2, \"t\": 2");
  }

  @Test
  void keepsFileNamesAsTextInReports() throws IOException {
    String input = file("<b>\".qasm", GOOD);
    for (String name : List.of("r.json", "r.html")) {
      assertEquals(
          0,
          Invocation.of(
                  "",
                  "optimize",
                  input,
                  "--passes",
                  "seq(lower,cancel)",
                  "--report",
                  folder.resolve(name).toString())
              .code());
    }
    String json = Files.readString(folder.resolve("r.json"));
    assertHas(json, "<b>\\\".qasm");
    assertHas(json, "\"passes\": [{\"pass\": \"seq\", \"nesting\": 0");
    String html = Files.readString(folder.resolve("r.html"));
    assertHas(html, "<svg");
    assertFalse(html.contains("<b>"));
  }

  @Test
  void choosesAndRepeatsByTheObjective() {
    assertFalse(
        Invocation.of(GOOD, "optimize", "-", "--passes", "best(O0,repeat(phase-fold,cancel),lower)")
            .out()
            .contains("cx "));
  }

  @ParameterizedTest
  @ValueSource(strings = {"-O0", "-O3"})
  void reportsTheCountsOfAQuietRun(String level) {
    Invocation run =
        Invocation.of(
            GOOD, "optimize", "-", level, "-q", "--report", "-", "-o", folder + "/out.qasm");
    assertEquals(List.of(0, ""), List.of(run.code(), run.err()));
    assertHas(run.out(), "\"before\": {\"qubits\": 2, \"gates\": 4");
    assertHas(run.out(), "\"after\": {\"qubits\": 2, \"gates\": " + (level.equals("-O0") ? 4 : 1));
  }

  @ParameterizedTest
  @CsvSource({
    "--report, in.qasm, 2",
    "--certificate, in.qasm, 2",
    "--certificate, out.qasm, 2",
    "--report, absent/r.json, 1",
    "--certificate, absent/steps, 1"
  })
  void refusesAFileThatItMustNotOrCannotWriteBeforeAnyWork(String flag, String name, int code)
      throws IOException {
    String input = file("in.qasm", GOOD);
    Path output = folder.resolve("out.qasm");
    Invocation run =
        Invocation.of(
            "", "optimize", input, "-o", output.toString(), flag, folder.resolve(name).toString());
    assertEquals(code, run.code(), run.err());
    assertTrue(code == 2 || run.err().contains("there is no folder"), run.err());
    assertEquals(GOOD, Files.readString(Path.of(input)));
    assertFalse(Files.exists(output));
  }

  @Test
  void anInterruptedRunStopsSearchingAndStillWrites() {
    Interruption interruption = new Interruption();
    ByteArrayInputStream interrupting =
        new ByteArrayInputStream(GOOD.getBytes(StandardCharsets.UTF_8)) {
          @Override
          public synchronized byte[] readAllBytes() {
            interruption.run();
            return super.readAllBytes();
          }
        };
    ByteArrayOutputStream both = new ByteArrayOutputStream();
    Streams streams =
        new Streams(interrupting, both, new PrintStream(both, true, StandardCharsets.UTF_8), false);
    assertEquals(
        0, Main.run(new String[] {"optimize", "-", "--passes", "search"}, streams, interruption));
    assertHas(both.toString(StandardCharsets.UTF_8), "qpare: interrupted");
    assertHas(both.toString(StandardCharsets.UTF_8), "\ncx ");
    assertFalse(Invocation.of(GOOD, "optimize", "-", "--passes", "search").out().contains("\ncx "));
  }

  @Test
  void completesItsFlags() {
    assertHas(Invocation.of("", "completion").out(), "--verify-each");
  }
}
