package dev.qpare.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.qpare.cli.errors.Failure;
import dev.qpare.cli.files.CouplingFile;
import dev.qpare.pass.Coupling;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CouplingFileTest {
  @Test
  void edgesGoBothWaysAndJsonPairsOne() {
    assertTrue(CouplingFile.parse("# a line\n0 1\n1 2\n", "f").allows(2, 1));
    Coupling directed = CouplingFile.parse("[[0, 1],\n [1, 2]]\n", "f");
    assertTrue(directed.allows(1, 2));
    assertFalse(directed.allows(2, 1));
  }

  @Test
  void aMapMayHaveQubitsBeyondItsPairs() {
    Coupling map = CouplingFile.parse("{\"qubits\": 4, \"pairs\": [[1, 0]]}", "f");
    assertEquals(4, map.qubitCount());
    assertTrue(map.allows(1, 0));
    assertFalse(map.allows(0, 1));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "[]|f: error: the coupling map has no pair",
        "0 -1|f:1: error: expected two qubit numbers",
        "0 1 2|f:1: error: expected two qubit numbers",
        "3 3|f:1: error: qubit 3 is coupled to itself",
        "[[0, 1], [2, 2]]|f:1:10: error: qubit 2 is coupled to itself",
        "[[0, 1.5]]|f:1:6: error: expected a whole number from 0 to 99999",
        "[[0, 100000]]|f:1:6: error: expected a whole number from 0 to 99999",
        "[[0, 1, 2]]|f:1:9: error: expected two qubits",
        "{}|f:1:1: error: expected a list",
        "{\"qubits\": 1, \"pairs\": [[0, 1]]}|f:1:1: error: the pairs need 2 qubits, not 1",
        "{\"size\": 1}|f:1:10: error: unknown key 'size'",
        "[[0, 1]|f:1:8: error: not JSON",
        "[[0, 1]] 2|f:1:10: error: expected the end"
      })
  void aBadFileIsRefusedAtItsPosition(String text, String start) {
    String message = assertThrows(Failure.class, () -> CouplingFile.parse(text, "f")).getMessage();
    assertTrue(message.startsWith(start), message);
  }

  @ParameterizedTest
  @CsvSource({
    "line:1,1,0,0",
    "line:5,5,4,2",
    "ring:3,3,3,2",
    "ring:6,6,6,2",
    "grid:3x4,12,17,4",
    "heavy-hex:3,19,20,3",
    "heavy-hex:7,115,132,3"
  })
  void aNamedMapHasItsQubitsEdgesAndDegree(String name, int qubits, int edges, int degree) {
    Coupling map = CouplingFile.read(name);
    int[] degrees =
        IntStream.range(0, map.qubitCount()).map(qubit -> map.neighbours(qubit).length).toArray();
    assertEquals(qubits, degrees.length);
    assertEquals(2 * edges, IntStream.of(degrees).sum());
    assertEquals(degree, IntStream.of(degrees).max().orElseThrow());
  }

  @Test
  void namedMapsAreNumberedAsQiskitDoes() {
    assertArrayEquals(new int[] {1, 4, 6, 9}, CouplingFile.read("grid:3x4").neighbours(5));
    assertArrayEquals(new int[] {1, 5}, CouplingFile.read("ring:6").neighbours(0));
    Coupling hex = CouplingFile.read("heavy-hex:3");
    assertArrayEquals(new int[] {0, 3}, hex.neighbours(9));
    assertArrayEquals(new int[] {1, 2, 10}, hex.neighbours(14));
    assertArrayEquals(new int[] {3, 4, 11}, hex.neighbours(15));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "line:0",
        "line:",
        "line:100001",
        "ring:2",
        "grid:3",
        "grid:999999x999999",
        "heavy-hex:4"
      })
  void aBadNameIsWrongUsage(String name) {
    Invocation run = Invocation.of("", "optimize", "-", "--coupling", name);
    assertEquals(2, run.code(), run.err());
    assertTrue(run.err().contains("--coupling " + name + ": "), run.err());
  }
}
