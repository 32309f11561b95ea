package dev.qpare.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;

class SynthCommandTest {
  @Test
  void qubitZeroIsLeftmostAndTheOutputMapIsMet() {
    Invocation run =
        Invocation.of("110 pi/4 # a comment\n", "synth", "-", "--outputs", "100,110,001");
    assertTrue(run.out().endsWith("qreg q[3];\ncx q[0],q[1];\nt q[1];\n"), run.out() + run.err());
  }

  @Test
  void aBadLineIsRefusedAtItsPosition() {
    Invocation run = Invocation.of("11 pi\n1 pi\n", "synth", "-");
    assertEquals(1, run.code());
    assertTrue(run.err().startsWith("<stdin>:2:1: error: expected a parity of 2"), run.err());
  }
}
