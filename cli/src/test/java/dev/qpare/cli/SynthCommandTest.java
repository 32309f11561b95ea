package dev.qpare.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.qpare.grammar.CircuitReader;
import dev.qpare.verify.EquivalenceChecker;
import dev.qpare.verify.Verdict;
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

  @Test
  void anEncodedQubitTakesThePhaseOfItsParity() {
    Invocation run = Invocation.of("11 pi/4\n", "synth", "-", "--encoder", "10,01,11");
    assertTrue(run.out().endsWith("qreg q[3];\nt q[2];\n"), run.out() + run.err());
  }

  @Test
  void aFileWithOnlyOutputsIsALinearMap() {
    Invocation run = Invocation.of("outputs 11 01\r\n", "synth", "-", "--method", "exact");
    assertTrue(run.out().endsWith("qreg q[2];\ncx q[1],q[0];\n"), run.out() + run.err());
  }

  @Test
  void inADiagonalQubitZeroChangesFastest() {
    Invocation run = Invocation.of("0\npi / 4\n0\npi/4\n", "synth", "-", "--diagonal");
    assertTrue(run.out().endsWith("qreg q[2];\nt q[0];\n"), run.out() + run.err());
    assertTrue(Invocation.of("0\n1\n2\n", "synth", "-", "--diagonal").err().contains("not 3"));
  }

  @Test
  void aCircuitIsBuiltAgainFromItsPolynomial() {
    String text =
        "OPENQASM 3; qubit[3] q; gate g a, b { cp(0.3) a, b; swap a, b; }"
            + " x q[0]; cx q[0], q[1]; t q[1]; cz q[1], q[2]; g q[2], q[0]; y q[1]; ccz q[0], q[1], q[2];";
    Invocation polynomial = Invocation.of(text, "polynomial", "-");
    assertTrue(
        polynomial.out().endsWith("outputs 001,110,~100\n"), polynomial.out() + polynomial.err());
    Invocation built = Invocation.of(polynomial.out(), "synth", "-");
    CircuitReader reader = new CircuitReader();
    assertInstanceOf(
        Verdict.Equal.class,
        new EquivalenceChecker().check(reader.read(text), reader.read(built.out())));
  }

  @Test
  void aHadamardHasNoPolynomial() {
    Invocation run = Invocation.of("OPENQASM 3;\nqubit q;\nt q; h q;", "polynomial", "-");
    assertTrue(run.err().startsWith("<stdin>:3:6: error: only a circuit of CNOTs"), run.err());
  }
}
