package dev.qpare.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FeedForwardFlagTest {
  private static final String LADDER =
      """
      OPENQASM 2.0; include "qelib1.inc"; qreg q[5]; creg c[5];
      ccx q[0],q[1],q[4]; ccx q[2],q[4],q[3]; ccx q[0],q[1],q[4]; measure q -> c;
      """;

  @TempDir Path folder;

  private static Invocation optimize(String flags) {
    Invocation run =
        Invocation.of(
            LADDER, ("optimize - -O1 --objective t --ancillas 9 " + flags).split(" ", -1));
    assertEquals(0, run.code(), run.err());
    return run;
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "--verify-each",
        "--emit=qasm3",
        "--emit=qir",
        "--basis=cz,rz,sx,x",
        "--route --coupling=line:7"
      })
  void theSavingSurvivesOtherFlags(String flags) {
    String summary = optimize("--feed-forward --verify " + flags).err();
    assertTrue(summary.contains("T gates: 8 written, 8.0 expected"), summary);
    assertTrue(summary.contains("apart from the scratch bits"), summary);
    assertFalse(summary.contains("warning"), summary);
  }

  @Test
  void withoutTheFlagNothingIsMeasuredOrReported() {
    Invocation run = optimize("--verify");
    assertFalse(run.out().contains("qpare_m") || run.err().contains("expected"), run.err());
  }

  @Test
  void theReportsGiveTheResourcesAndTheirTradeOff() throws IOException {
    Path json = folder.resolve("r.json");
    Path html = folder.resolve("r.html");
    optimize("--feed-forward --report " + json);
    optimize("--feed-forward --report " + html);
    String figures = Files.readString(json).replaceAll("\\s", "");
    for (String figure :
        List.of("expected_t\":8", "toffolis\":2", "measurement_depth\":3", "peak_qubits\":7")) {
      assertTrue(figures.contains(figure), figure + figures);
    }
    for (String point : List.of("0, T gates: 15", "1, T gates: 12", "2, T gates: 8")) {
      assertTrue(Files.readString(html).contains("ancillas: " + point), point);
    }
  }
}
