package dev.qpare.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DeviceReportTest {
  private static final String CIRCUIT =
      "OPENQASM 2.0; qreg q[2]; creg c[2]; h q[0]; cx q[0],q[1]; t q[1]; measure q -> c;";

  @TempDir Path folder;

  private String report(String name, String flags) throws IOException {
    Path report = folder.resolve(name);
    List<String> words =
        new ArrayList<>(List.of("optimize", "-", "-O1", "--verify", "--report", report.toString()));
    words.addAll(List.of(flags.split(" ", -1)));
    Invocation run = Invocation.of(CIRCUIT, words.toArray(String[]::new));
    assertEquals(0, run.code(), run.err());
    return Files.readString(report);
  }

  @Test
  void bothReportsShowThePlacement() throws IOException {
    String flags = "--coupling line:3 --layout 2,1";
    String json = report("r.json", flags);
    assertTrue(json.contains("\"layout\": {\"initial\": [2, 1, 0], \"final\": [2, 1, 0]}"), json);
    String html = report("r.html", flags);
    assertTrue(
        html.contains("q[0] starts on 2 and ends on 2") && html.contains("1-2: 1 gates"), html);
  }

  @Test
  void aSubroutineIsCountedAndPricedOnceForEachCall() {
    String text = "OPENQASM 3; qubit[2] q; def f(qubit a, qubit b) { cx a, b; } f(q[0], q[1]);";
    assertTrue(Invocation.of(text, "stats", "-", "--json").out().contains("\"two_qubit\": 1"));
    String summary = Invocation.of(text, "optimize", "-", "-O0", "--objective", "error").err();
    assertTrue(summary.contains("failure rate: 0.500%"), summary);
  }
}
