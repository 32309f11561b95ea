package dev.qpare.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;

import dev.qpare.testkit.RandomPrograms;
import dev.qpare.testkit.RandomPrograms.Features;
import dev.qpare.testkit.Respelling;
import dev.qpare.testkit.Respelling.Change;
import java.util.EnumSet;
import org.junit.jupiter.api.Test;

/** Annotations stay in the IR, so they are left to {@link CampaignTest}, as are the verdicts. */
class RespellingTest {
  private static final int PROGRAMS = Integer.getInteger("respellings", 300);

  static String ir(String text) {
    Invocation run = Invocation.of(text, "optimize", "-", "-O0", "-q", "--emit", "ir");
    assertEquals(0, run.code(), () -> run.err() + text);
    return NamelessIr.of(run.out());
  }

  @Test
  void theIrIsTheSameUpToNames() {
    for (int seed = 0; seed < PROGRAMS; seed++) {
      String program =
          RandomPrograms.program(seed, seed % 16 == 1 ? Features.PHYSICAL : Features.ALL);
      String respelled =
          Respelling.of(program, seed, EnumSet.complementOf(EnumSet.of(Change.ANNOTATIONS)));
      assertEquals(ir(program), ir(respelled), "seed " + seed + "\n" + program + respelled);
    }
  }

  @Test
  void numberingKeepsWhichVariableIsMeant() {
    String program = "input int k; qubit q; int a = k; if (k > 0) { int %s = k + 1; rx(%s) q; }";
    assertEquals(ir(program.formatted("b", "b")), ir(program.formatted("a", "a")));
    assertNotEquals(ir(program.formatted("b", "a")), ir(program.formatted("a", "a")));
  }
}
