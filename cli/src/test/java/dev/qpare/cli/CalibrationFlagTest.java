package dev.qpare.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CalibrationFlagTest {
  private static final String CIRCUIT =
      "OPENQASM 2.0; qreg q[3]; cx q[0],q[1]; cx q[1],q[2]; cx q[1],q[2];";

  @TempDir Path folder;

  private Invocation optimize(String calibration) throws IOException {
    Path file = Files.writeString(folder.resolve("c.json"), calibration);
    return Invocation.of(
        CIRCUIT, "optimize", "-", "-O1", "--objective", "error", "--calibration", file.toString());
  }

  @Test
  void theSummaryGivesTheFailureRateBeforeAndAfter() throws IOException {
    Invocation run =
        optimize(
            """
        {"version": 1, "qubits": [{"qubit": 0, "t1": null}],
         "pairs": [{"qubits": [1, 0], "error": 0.1, "duration": 0}, {"qubits": [1, 2], "error": 0.5}]}
        """);
    assertTrue(run.err().contains("estimated failure rate: 77.5% -> 10.0%"), run.err());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "[]|1:1: error: expected an object",
        "{'version': 2}|1:13: error: this qpare reads calibration files of version 1",
        "{'qubits': [{'qubit': 0, 'T1': 1}]}|1:32: error: unknown key 'T1'",
        "{'qubits': [{'qubit': 0, 'error': 2}]}|1:13: error: error cannot be 2.0",
        "{'qubits': [{'qubit': 0, 't1': 'long'}]}|1:32: error: expected a number",
        "{'qubits': [{'qubit': 0}, {'qubit': 0}]}|1:27: error: qubit 0 is given twice",
        "{'pairs': [{'qubits': [0]}]}|1:25: error: expected two qubits",
        "{'pairs': [{'error': 0}]}|1:12: error: this entry lacks",
        "{'pairs': [|1:12: error: not JSON",
        "{} {}|1:4: error: expected the end"
      })
  void aBadFileIsRefusedAtItsPosition(String text, String message) throws IOException {
    Invocation run = optimize(text.replace('\'', '"'));
    assertEquals(1, run.code());
    assertTrue(run.err().contains("c.json:" + message), run.err());
  }
}
