package dev.qpare.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.qpare.grammar.CircuitReader;
import dev.qpare.ir.Counts;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RelaxingFlagsTest {
  private static final String CIRCUIT =
      """
      OPENQASM 2.0; qreg q[3]; creg c[3];
      h q; t q; cx q[0],q[1]; ry(0.4) q; rzz(0.002) q[1],q[2]; rx(0.7) q; cz q[0],q[1]; swap q[1],q[2];
      barrier q; measure q -> c;
      """;

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "'',7",
    "--approximate=0.002,5",
    "--measured,3",
    "--measured --approximate=0.002 --zero=all,1"
  })
  void eachFlagSavesWhatItAllowsAndEveryPassIsCheckedUnderIt(String flags, long cnots) {
    Invocation run =
        Invocation.of(
            CIRCUIT,
            ("optimize - --passes lower,relax --verify --verify-each " + flags)
                .strip()
                .split(" ", -1));
    assertEquals(0, run.code(), run.err());
    assertFalse(run.err().contains("warning"), run.err());
    assertEquals(cnots, Counts.of(new CircuitReader().read(run.out()).body()).cx());
  }

  @Test
  void theErrorSpentIsInTheSummaryAndTheReport() throws IOException {
    Path report = folder.resolve("r.json");
    Invocation run =
        Invocation.of(
            CIRCUIT,
            "optimize",
            "-",
            "--passes",
            "relax",
            "--approximate",
            "0.002",
            "--report",
            report.toString());
    assertTrue(run.err().contains("approximation error: at most 1.01e-03"), run.err());
    assertTrue(Files.readString(report).contains("\"error_bound\": 0.00100000"));
  }
}
