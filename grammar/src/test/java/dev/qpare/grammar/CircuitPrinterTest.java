package dev.qpare.grammar;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.qpare.ir.Block;
import dev.qpare.ir.Circuit;
import dev.qpare.ir.CircuitException;
import dev.qpare.ir.Format;
import dev.qpare.ir.Register;
import dev.qpare.testkit.Blocks;
import dev.qpare.testkit.RandomCircuits;
import dev.qpare.testkit.Simulator;
import java.util.List;
import org.junit.jupiter.api.Test;

class CircuitPrinterTest {
  private static final CircuitReader READER = new CircuitReader();

  private static Block reread(Circuit circuit, Format format) {
    return READER.read(CircuitPrinter.print(circuit, format)).body();
  }

  @Test
  void everyGateReadsBackTheSameInBothVersions() {
    for (int seed = 0; seed < 40; seed++) {
      Block block = RandomCircuits.anyGates(seed, 5, 20);
      Simulator.assertEquivalentUpToPhase(block, reread(Circuit.of(block), Format.QASM2));
      Simulator.assertEquivalent(block, reread(Circuit.of(block), Format.QASM3));
    }
  }

  @Test
  void aRegisterNamedLikeAGateDoesNotHideIt() {
    Block block = Blocks.parse(3, "h 0; t 1; ccx 0 1 2; rz(0.3) 2");
    for (Format format : List.of(Format.QASM2, Format.QASM3)) {
      Circuit circuit = Circuit.of(format, List.of(Register.of("t", 3)), List.of(), block);
      assertFalse(CircuitPrinter.print(circuit).contains("include"));
      Simulator.assertEquivalentUpToPhase(block, reread(circuit, format));
    }
  }

  @Test
  void definitionsStayOnlyWhileTheyAreUsed() {
    String text =
        CircuitPrinter.print(
            READER.read(
                """
                OPENQASM 2.0;
                include "qelib1.inc";
                gate inner a { sx a; }
                gate idle a { h a; }
                gate outer a { inner a; }
                qreg q[1];
                outer q[0];
                """));
    assertTrue(text.contains("gate sx ") && text.contains("gate inner"), text);
    assertFalse(text.contains("idle"), text);
  }

  @Test
  void anUnfaithfulConversionIsRefusedByName() {
    Circuit looping = READER.read("OPENQASM 3; qubit q; bit b; while (b) { b = measure q; }");
    CircuitException refusal =
        assertThrows(CircuitException.class, () -> CircuitPrinter.print(looping, Format.QASM2));
    assertTrue(refusal.getMessage().contains("control flow"));
    Circuit rotated = Circuit.of(Blocks.parse(1, "rz(0.3) 0"));
    assertThrows(CircuitException.class, () -> CircuitPrinter.print(rotated, Format.QC));
  }

  @Test
  void qcKeepsItsNamesInputsAndControls() {
    String text = ".v a b c d 0\n.i a b c d\n.o a 0\n\nBEGIN\nH 0\ntof a b c 0\nZ a b\nT* d\nEND\n";
    Circuit circuit = READER.read("# a comment\n" + text);
    assertEquals("{4}", circuit.zeroQubits().toString());
    assertEquals(text, CircuitPrinter.print(circuit));
    Block meant = Blocks.parse(5, "h 4; c3x 0 1 2 4; cz 0 1; tdg 3");
    Simulator.assertEquivalentUpToPhase(meant, reread(circuit, Format.QASM2));
  }

  @Test
  void aBadQcFileIsRefusedAtItsPosition() {
    Diagnostic error =
        assertThrows(SourceException.class, () -> READER.read(".v a b\nBEGIN\ntof a a\nEND\n"))
            .diagnostic();
    assertEquals(
        "3:7 the qubit 'a' is repeated",
        error.line() + ":" + error.column() + " " + error.message());
  }

  @Test
  void irTextIsLossless() {
    for (int seed = 0; seed < 30; seed++) {
      Circuit circuit =
          Circuit.of(
              seed % 2 == 0
                  ? RandomCircuits.dynamic(seed, 4, 30)
                  : RandomCircuits.anyGates(seed, 5, 20));
      String text = CircuitPrinter.print(circuit, Format.IR);
      assertEquals(text, CircuitPrinter.print(READER.read(text), Format.IR));
      Simulator.assertEquivalent(circuit.body(), READER.read(text).body());
    }
  }

  @Test
  void irTextOfVersionOneOpensAndIsVerified() {
    String stored =
        """
        qpare-ir 1
        format QASM2
        qubits "q" 2
        bits "c" 1
        zero 1
        block 2 ( 0 0.0 )
          %2 = rz : ( 1/4 0.5 ) %0
          %3 %4 = cx : %2 %1
          %5 = measure "c[0]" : %4
        end
        """;
    assertTrue(
        CircuitPrinter.print(READER.read(stored))
            .endsWith("rz(1.2853981633974483) q[0];\ncx q[0],q[1];\nmeasure q[1] -> c[0];\n"));
    SourceException reused =
        assertThrows(
            SourceException.class, () -> READER.read(stored.replace(": %2 %1", ": %0 %1")));
    assertTrue(reused.getMessage().contains("already consumed"));
  }
}
