package dev.qpare.grammar;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.qpare.ir.Angle;
import dev.qpare.ir.Block;
import dev.qpare.ir.BlockBuilder;
import dev.qpare.ir.Circuit;
import dev.qpare.ir.Gate;
import dev.qpare.testkit.Blocks;
import dev.qpare.testkit.RandomCircuits;
import dev.qpare.testkit.Simulator;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class DialectTest {
  private static final CircuitReader READER = new CircuitReader();

  private static String again(String text) {
    return CircuitPrinter.print(READER.read(text));
  }

  @Test
  void everyGateCanBeWrittenInEveryDialect() {
    for (int seed = 0; seed < 20; seed++) {
      Circuit circuit = Circuit.of(RandomCircuits.anyGates(seed, 5, 20));
      String braket = CircuitPrinter.print(circuit, Dialect.BRAKET);
      assertFalse(
          braket.contains("include") || braket.contains("gate ") || braket.contains("cx "), braket);
      assertEquals(braket, again(braket));
      Simulator.assertEquivalent(circuit.body(), READER.read(braket).body());
      for (Dialect dialect : List.of(Dialect.HQSLIB1, Dialect.FEYNMAN)) {
        Simulator.assertEquivalentUpToPhase(
            circuit.body(), READER.read(CircuitPrinter.print(circuit, dialect)).body());
      }
    }
  }

  @Test
  void aVendorsGateStaysInItsDialectAndIsSpelledOutInOthers() {
    String text = "OPENQASM 3.0;\nqubit[2] q;\nctrl @ si q[0],q[1];\nxy(0.3) q[0],q[1];\n";
    Circuit circuit = READER.read(text);
    assertEquals(text, CircuitPrinter.print(circuit));
    String standard = CircuitPrinter.print(circuit, Dialect.QASM3);
    assertTrue(standard.contains("stdgates.inc") && !standard.contains("xy"), standard);
    Simulator.assertEquivalent(circuit.body(), READER.read(standard).body());
  }

  @Test
  void aVendorsGateIgnoresTheFilesOwnDefinitions() {
    String own =
        "OPENQASM 3.0; gate cp(t) a,b { x a; } gate g a,b { cs a,b; cp(1) a,b; } qubit[2] q; g q[0],q[1];";
    Block meant = Blocks.parse(2, "cp(pi/2) 0 1; x 0");
    Simulator.assertEquivalent(meant, READER.read(own).body());
    Simulator.assertEquivalent(meant, READER.read(again(own)).body());
  }

  @Test
  void bqskitsNamesHaveItsMatrices() {
    Map.of(
            "sqisw q[0],q[1]; sqisw q[0],q[1];", "iswap 0 1",
            "st q[0]; st q[0]; ct q[0],q[1];", "t 0; cp(pi/4) 0 1",
            "fsim(-pi/2,0.3) q[0],q[1];", "iswap 0 1; cp(-0.3) 0 1",
            "syc q[0],q[1]; iswap q[0],q[1];", "cp(-pi/6) 0 1",
            "pxz(1,0.25,0.5) q[0];", "y 0; t 0",
            "iccx q[0],q[1],q[2]; iccx q[0],q[1],q[2];", "cz 0 1",
            "ccp(pi/2) q[2],q[0],q[1]; ccp(pi/2) q[0],q[1],q[2];", "ccz 0 1 2")
        .forEach(
            (code, meant) ->
                Simulator.assertEquivalent(
                    Blocks.parse(3, meant),
                    READER.read(again("OPENQASM 3.0; qubit[3] q; " + code)).body()));
  }

  @Test
  void qiskitsGatesThatResetOrHaveNoQubitsAreRead() {
    assertEquals(
        "Reset[] 1; ry[1.2] 1",
        READER
            .read("OPENQASM 2.0; gate init(t) a { reset a; ry(t) a; } qreg q[2]; init(1.2) q[1];")
            .body()
            .toString());
    assertEquals(
        "x 0; gphase pi/2",
        READER
            .read("OPENQASM 3.0; gate turn(t) { gphase(t); } qubit q; turn(pi/2); x q;")
            .body()
            .toString());
  }

  @Test
  void quantinuumsC3sqrtxIsTheInverse() {
    String call = " qreg q[4]; gate g a,b,c,d { c3sqrtx a,b,c,d; } g q[0],q[1],q[2],q[3];";
    Circuit own = READER.read("OPENQASM 2.0; include \"hqslib1.inc\";" + call);
    Circuit usual = READER.read("OPENQASM 2.0; include \"qelib1.inc\";" + call);
    Block inverse = Gate.C3SQRTX.inverse(List.of());

    Simulator.assertEquivalent(inverse, own.body());
    Simulator.assertEquivalentUpToPhase(
        inverse, READER.read(CircuitPrinter.print(own, Dialect.QASM2)).body());
    Simulator.assertEquivalentUpToPhase(
        usual.body(), READER.read(CircuitPrinter.print(usual, Dialect.HQSLIB1)).body());
  }

  @Test
  void braketGetsOnlyGatesThatItsDeviceIsKnownToHave() {
    Circuit source = READER.read("OPENQASM 3.0; qubit[3] q; cnot q[0],q[1]; xx(0.1) q[0],q[1];");
    Block made = Blocks.parse(3, "u3(0.1,0.2,0.3) 0; sx 0; p(0.4) 0; rxx(0.2) 0 1; cz 0 1");
    String text = CircuitPrinter.print(source.withBody(made));

    assertTrue(
        text.lines().skip(2).allMatch(line -> line.matches("(r[xyz]|xx|h|cnot)\\b.*")), text);
    Simulator.assertEquivalentUpToPhase(made, READER.read(text).body());
    assertEquals(
        "OPENQASM 3.0;\nqubit[3] q;\ni q[1];\nx q[0];\n",
        CircuitPrinter.print(source.withBody(Blocks.parse(3, "x 0"))));
  }

  @Test
  void quantinuumsStatementsAreKept() {
    String text =
        """
        OPENQASM 2.0;
        include "hqslib1_dev.inc";
        qreg q[2];
        creg c[2];
        U1q(pi,0.5) q[0];
        sleep(1) q[0];
        order2 q[0],q[1];
        RZZ(0.2) q[0],q[1];
        RNGseed(c);
        """;
    assertEquals(text, again(text));
  }

  @Test
  void noIncludeIsAddedBesideAVariableOfAnyKind() {
    for (String statement :
        List.of(
            "float t;",
            "output int[8] x;",
            "array[int[8], 2] h;",
            "extern p(int);",
            "for int y in [0:1] { }",
            "def f(float rz) { }",
            "{ bool z; }")) {
      assertFalse(
          again("OPENQASM 3; qubit[2] q; cx q[0],q[1];" + statement).contains("include"),
          statement);
    }
    assertTrue(again("OPENQASM 3; qubit[2] q; cx q[0],q[1]; float w;").contains("include"));
  }

  @Test
  void rzTakesUpTheGlobalPhaseWhereItCan() {
    Circuit source = READER.read("OPENQASM 3.0; include \"stdgates.inc\"; qubit[2] q; rz(1) q;");
    Map<String, String> endings =
        Map.of(
            "p(0.5) 0; p(0.2) 1; gphase(-0.35)", "rz(0.5) q[0];\nrz(0.2) q[1];\n",
            "p(0.5) 0; p(0.2) 1; gphase(-0.25)", "rz(0.5) q[0];\np(0.2) q[1];\n",
            "t 0; s 1; gphase(-pi/8)", "rz(pi/4) q[0];\ns q[1];\n",
            "p(pi/3) 0; gphase(5*pi/6)", "rz(-5*pi/3) q[0];\n",
            "p(0.5) 0; gphase(1)", "gphase(1.25);\nrz(0.5) q[0];\n");
    endings.forEach(
        (gates, ending) -> {
          String[] parts = gates.split("; (?=gphase)", 2);
          Angle phase = READER.read("OPENQASM 3;" + parts[1] + ";").body().globalPhase();
          Block block =
              new BlockBuilder(2)
                  .inline(Blocks.parse(2, parts[0]), 0, 1)
                  .addGlobalPhase(phase)
                  .build();
          String text = CircuitPrinter.print(source.withBody(block));
          assertTrue(text.endsWith("q;\n" + ending), text);
          Simulator.assertEquivalent(block, READER.read(text).body());
        });
  }

  @Test
  void cirqAndPyZxGetNoGphase() {
    String head = "OPENQASM 3;\ninclude \"stdgates.inc\";\nqubit[2] q;\n";
    Block phased =
        new BlockBuilder(2)
            .inline(Blocks.parse(2, "rzz(0.3) 0 1"), 0, 1)
            .addGlobalPhase(Angle.PI)
            .build();
    for (String text :
        List.of(
            head + "rz(0.5*pi) q[0];\ncx q[0], q[1];\n", "// Generated from Cirq v1\n" + head)) {
      assertFalse(CircuitPrinter.print(READER.read(text).withBody(phased)).contains("gphase"));
    }
    assertTrue(
        CircuitPrinter.print(READER.read(head + "rz(pi/2) q[0];").withBody(phased))
            .contains("gphase"));
  }

  @Test
  void qcHasSubcircuitsRepeatsAndRotations() {
    String text =
        """
        .v a b c
        BEGIN
        pair^2 b a; Rx(-0.5) c
        t3 a b c
        END

        BEGIN pair (x, y)
        tof x y
        both
        END pair

        BEGIN both
        Rz(3pi/2^3)^2 c; cz a c
        END
        """;
    String pair = "cx 1 0; p(3*pi/4) 2; cz 0 2; ";
    Block meant = Blocks.parse(3, pair + pair + "rx(-0.5) 2; ccx 0 1 2");
    Simulator.assertEquivalent(meant, READER.read(text).body());
    Simulator.assertEquivalent(meant, READER.read(again(text)).body());
  }

  @Test
  void feynmanGetsAnyOneQubitGateInThreeRotations() {
    String text =
        CircuitPrinter.print(Circuit.of(Blocks.parse(1, "u3(0.1,0.2,0.3) 0")), Dialect.FEYNMAN);
    assertEquals(
        List.of("Rz(0.3)", "Ry(0.1)", "Rz(0.2)"),
        text.lines()
            .filter(line -> line.matches("[RHS].*"))
            .map(line -> line.split(" ", 2)[0])
            .toList());
  }

  @Test
  void badSubcircuitsAreRefusedAtOnce() {
    Map.of(
            "BEGIN f\nf\nEND\nBEGIN\nf\nEND",
            "cycle",
            "BEGIN f\nEND\nBEGIN g\nf^99999\nEND\nBEGIN\ng^99999\nEND",
            "more than 100000000 gates",
            "BEGIN f(x y)\nEND\nBEGIN\nf a\nEND",
            "takes 2 qubit(s)",
            "BEGIN f(x)\ntof x a\nEND\nBEGIN\nf a\nEND",
            "3:7: error: the qubit 'a' is repeated",
            "BEGIN f\nEND",
            "no BEGIN without a name",
            "BEGIN )\nEND",
            "expected a subcircuit's name",
            "BEGIN\nRz(pi/3) a\nEND",
            "an angle is")
        .forEach(
            (text, cause) -> {
              String message =
                  assertThrows(SourceException.class, () -> READER.read(".v a\n" + text))
                      .getMessage();
              assertTrue(message.contains(cause), message);
            });
  }
}
