package dev.qpare.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class VerifyCommandTest {
  private static final String HEAD = "OPENQASM 2.0;\ninclude \"qelib1.inc\";\nqreg q[2];\n";

  @Test
  void eachAnswerHasItsOwnExitCode(@TempDir Path folder) throws IOException {
    String file = Files.writeString(folder.resolve("b.qasm"), HEAD + "s q[1];").toString();
    String rz = HEAD + "rz(pi/2) q[1];";
    assertEquals(0, Invocation.of(rz, "verify", "-", file).code());
    assertEquals(1, Invocation.of(rz, "verify", "-", file, "--global-phase").code());
    assertEquals(1, Invocation.of(rz + "reset q[0];", "verify", "-", file).code());
    assertEquals(3, Invocation.of(rz + "opaque box a; box q[0];", "verify", "-", file).code());
    assertEquals(2, Invocation.of(rz, "verify", "-", "-").code());

    String controlled = rz + "cx q[0],q[1];";
    Invocation different = Invocation.of(controlled, "verify", "-", file);
    assertEquals(1, different.code());
    assertTrue(different.out().contains("witness input"), different.out());
    assertEquals(0, Invocation.of(controlled, "verify", "-", file, "--zero", "q[0]").code());
  }
}
