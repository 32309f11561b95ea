package dev.qpare.grammar;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.qpare.ir.Block;
import dev.qpare.ir.BlockBuilder;
import dev.qpare.ir.Circuit;
import dev.qpare.ir.CircuitException;
import dev.qpare.ir.Format;
import dev.qpare.ir.Layout;
import dev.qpare.ir.Register;
import dev.qpare.ir.internal.Portable;
import dev.qpare.testkit.Blocks;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class RoutedTextTest {
  private static final CircuitReader READER = new CircuitReader();
  private static final Layout LAYOUT = Layout.of(new int[] {2, 0, 1}, new int[] {1, 0, 2});

  @Test
  void aLayoutSurvivesOpenQasmAndIrText() {
    Circuit routed = Circuit.of(Blocks.parse(3, "h 0; cx 0 1")).withLayout(LAYOUT);
    assertTrue(CircuitPrinter.print(routed).startsWith("// i 2 0 1\n// o 1 0 2\nOPENQASM"));
    for (Format format : List.of(Format.QASM2, Format.QASM3, Format.IR)) {
      assertEquals(Optional.of(LAYOUT), READER.read(CircuitPrinter.print(routed, format)).layout());
    }
  }

  @Test
  void aLayoutSaysHowManyPhysicalQubitsThereAre() {
    Circuit routed = READER.read("// i 2 0 1\n// o 1 0 2\nOPENQASM 3; h $0;");
    assertEquals(Optional.of(LAYOUT), routed.layout());
  }

  @Test
  void commentsThatAreNoWholeLayoutAreOnlyComments() {
    for (String head :
        List.of(
            "// i 2 0 1\n",
            "// i 2 0 1\n// o 1 0\n",
            "// i 1 0\n// o 1 0\n",
            "// i 2 0 0\n// o 1 0 2\n",
            "// i think so\n// o 1 0 2\n",
            "// i 2 0 1\n// i 0 1 2\n// o 1 0 2\n")) {
      assertEquals(Optional.empty(), READER.read(head + "OPENQASM 2.0; qreg q[3];").layout(), head);
    }
  }

  @Test
  void portableTextFollowsItsWires() {
    Block body =
        Portable.of(
                READER.read(
                    """
                    OPENQASM 3; include "stdgates.inc"; qubit[2] a; qubit b; angle w; bit c;
                    let r = a[1];
                    x r;
                    delay[5ns] a;
                    if (c) { crz(w) b, a[0]; }
                    for int i in [0:1] { h a[i]; }
                    """))
            .body();
    Block moved = new BlockBuilder(5).inline(body, 4, 2, 0).build();
    String text =
        CircuitPrinter.print(
            Circuit.of(Format.QASM3, List.of(Register.of("q", 5)), List.of(), moved));
    assertTrue(
        text.endsWith(
            """
            angle w;
            x q[2];
            delay[5ns] q[4], q[2];
            if (c) {
              crz(w) q[0], q[4];
            }
            h q[4];
            h q[2];
            """),
        text);
  }

  @Test
  void aQubitChosenAtRunTimeCannotMove() {
    for (String statement : List.of("x q[k];", "let r = q[k:1]; delay[1ns] r[0];", "reset q[k];")) {
      Circuit circuit = READER.read("OPENQASM 3; qubit[2] q; int k;\n" + statement);
      assertEquals(
          2, assertThrows(CircuitException.class, () -> Portable.of(circuit)).position().line());
    }
  }
}
