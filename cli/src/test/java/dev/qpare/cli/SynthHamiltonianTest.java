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
import org.junit.jupiter.params.provider.ValueSource;

class SynthHamiltonianTest {
  private static final String CHAIN = "0.5 [X0 X1] + 0.3 [Z1 Z2] + 0.2 [Y0 Y1] + 0.1 [X0 Z1 Y2]";

  @ParameterizedTest
  @ValueSource(
      strings = {
        "QubitOperator:\n(0.25+0j) [Z0 Z2] +\n(-0.5-0j) [X1]\n",
        "# a comment\r\n2.5e-1 [Z2 Z0] - .5 [X1]",
        "{\"num_qubits\": 3, \"num_terms\": 2, \"paulis\": [\"ZIZ\", \"IXI\"], \"coeffs\": [0.25, -0.5]}",
        "{\"terms\": [[\"ZIZ\", [0.25, 0]], [\"IXI\", -0.5]]}",
        "[[\"ZIZ\", 0.25], [\"IXI\", -0.5]]",
        "{\"ZIZ\": 0.25, \"IXI\": -0.5}"
      })
  void everyFormGivesTheSameRotations(String text) {
    Invocation run = Invocation.of(text, "synth", "-", "-O0", "-t", "3");
    assertTrue(run.out().endsWith("rzz(1.5) q[0],q[2];\nrx(-3.0) q[1];\n"), run.out() + run.err());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "1 [X0] + 2 [X0 Q1]|1:16: error: expected X, Y or Z",
        "1 [X0 Z0]|1:3: error: the term names qubit 0 twice",
        "(1+2j) [X0]|1:1: error: a Hamiltonian's coefficients must be real",
        "1e999 [X0]|1:7: error: a coefficient must be finite",
        "one [X0]|1:1: error: expected a coefficient",
        "1 [X0] + 2 [X1|1:8: error: expected a term",
        "1 [X999999999]|1:4: error: more than",
        "[[\"XX\", 1], [\"X\", 1]]|1:14: error: expected 2 qubits, not 1",
        "[[\"XA\", 1]]|1:3: error: a Pauli has only",
        "[[\"X\", null]]|1:3: error: a coefficient must be finite",
        "{\"paulis\": [\"X\"], \"coeffs\": []}|1:31: error: there are 1 paulis and 0 coeffs"
      })
  void aBadTermIsRefusedAtItsPosition(String text, String message) {
    Invocation run = Invocation.of(text, "synth", "-");
    assertEquals(1, run.code());
    assertTrue(run.err().startsWith("<stdin>:" + message), run.err());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "--order 3",
        "--steps 0",
        "--steps 2000000000",
        "-t h",
        "-t 1;2",
        "--time 1",
        "--diagonal"
      })
  void aBadFlagIsAnErrorOfUsage(String flags) {
    assertEquals(2, Invocation.of(CHAIN, ("synth - " + flags).split(" ", -1)).code());
  }

  @Test
  void aSymbolicTimeIsRoutedCheckedAndReported(@TempDir Path folder) throws IOException {
    Path report = folder.resolve("report.json");
    String line =
        "synth - -O1 -t time --order 2 --reorder --verify --route --coupling line:4 --basis cz,rz,sx,x";
    Invocation run = Invocation.of(CHAIN, (line + " --report " + report).split(" ", -1));
    assertTrue(run.out().contains("input float[64] time;"), run.out() + run.err());
    assertTrue(run.err().contains("in the stated order of terms, under the layout"), run.err());
    assertTrue(Files.readString(report).contains("\"term_orders\""));
  }

  @Test
  void aSumOfConstantsIsAPhase() {
    assertEquals(0, Invocation.of("0.5 []", "synth", "-", "--reorder", "--verify").code());
  }
}
