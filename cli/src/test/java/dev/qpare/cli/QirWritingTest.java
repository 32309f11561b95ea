package dev.qpare.cli;

import static dev.qpare.cli.QirModules.instructions;
import static dev.qpare.cli.QirModules.module;
import static dev.qpare.cli.QirModules.read;
import static dev.qpare.cli.QirModules.sample;
import static dev.qpare.cli.QirModules.write;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.qpare.grammar.CircuitPrinter;
import dev.qpare.grammar.QirFormat;
import dev.qpare.ir.Block;
import dev.qpare.ir.Circuit;
import dev.qpare.ir.CircuitException;
import dev.qpare.ir.Format;
import dev.qpare.ir.Gate;
import dev.qpare.testkit.Interpreter;
import dev.qpare.testkit.RandomCircuits;
import dev.qpare.testkit.RandomPrograms;
import dev.qpare.testkit.Simulator;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class QirWritingTest {
  private static final String HEAD =
      "OPENQASM 3; include \"stdgates.inc\"; qubit[3] q; bit[3] c;\n";

  private static void assertHas(String text, String part) {
    assertTrue(text.contains(part), text);
  }

  @Test
  void writesEveryGateInThoseThatRuntimesShare() {
    Set<String> written = new TreeSet<>();
    for (int seed = 0; seed < 20; seed++) {
      Block gates = RandomCircuits.anyGates(seed, 5, 20);
      String text = write(Circuit.of(gates));
      Simulator.assertEquivalentUpToPhase(gates, read(text).body());
      written.addAll(List.of(instructions(text).split(" ", -1)));
    }
    assertEquals("ccx cnot cz h rx ry rz rzz s s__adj t t__adj x y z", String.join(" ", written));
  }

  @Test
  void keepsTheMeaningOfRandomPrograms() {
    int written = 0;
    for (int seed = 0; seed < Integer.getInteger("qirPrograms", 60); seed++) {
      String source =
          RandomPrograms.program(seed, RandomPrograms.Features.values()[seed % 2])
              .replaceAll("input (\\S+) (\\w+);", "$1 $2 = 1;");
      String text;
      try {
        text = write(read(source));
      } catch (CircuitException refused) {
        assertTrue(refused.position().line() > 0, refused.getMessage());
        continue;
      }
      // Only results come back as bits, and a measurement into no register has one of its own.
      if (!text.contains("bool_record")
          && read(text).bitRegisters().equals(read(source).bitRegisters())) {
        written++;
        assertTrue(
            Interpreter.agree(read(source), read(text), Interpreter.Scope.STATES), source + text);
      }
    }
    assertTrue(written > 8, "only " + written);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "if (c == 5) x q[0]; else if (c != 2) y q[1];",
        "if (uint[3](c) > 4 || (c[0] && !c[1])) x q[0];",
        "if (int[3](c) < -1) x q[0];",
        "uint[3] n = uint[3](c); n = ~n; if ((n >> 1) == 2) x q[0]; if (n[0]) y q[1];",
        "int[32] n = -3; if (c[0]) n *= -2; rx(n / 2 + 0.25) q[0];",
        "switch (uint[3](c)) { case 1, 2 { x q[0]; } default { y q[1]; } case 7 { s q[2]; } }",
        "int n = uint[3](c); for int i in [1:n] { if (i == 2) continue; if (i == 5) break; rx(i) q[0]; }",
        "int n = uint[3](c); while (n > 2) { bit b = measure q[1]; n -= 2; if (b) t q[0]; h q[1]; }",
        "def f(qubit a, bit b) { if (b) return; h a; } f(q[0], c[1]); f(q[1], c[2]);",
        "float t = 0.5; if (c[2]) t = -t / 3; cp(2 * t + pi / 3) q[0], q[1];"
      })
  void writesClassicalCode(String code) {
    Circuit source = read(HEAD + "h q; c = measure q; h q;" + code);
    String text = write(source);
    assertHas(text, "adaptive_profile");
    Circuit back = read(text);
    // A measurement into a local has a result of its own.
    Circuit expected =
        back.bitRegisters().size() == 1
            ? source
            : read(
                HEAD
                    + "bit[1] r; h q; c = measure q; h q;"
                    + code.replace("n -= 2;", "n -= 2; r[0] = b;"));
    Interpreter.assertSameMeaning(expected, back);
  }

  @Test
  void asksForNoMoreThanTheProgramNeeds() {
    String base =
        write(read(HEAD + "bit[2] unused; c[0] = measure q[0]; h q[1]; c[1:2] = measure q[1:2];"));
    assertHas(base, "\"base_profile\" \"required_num_qubits\"=\"3\"");
    assertEquals("h mz mz mz", instructions(base));
    assertEquals(4, base.split("call void @__quantum__rt__\\w+_record_output", -1).length - 1);
    assertFalse(write(read(HEAD + "c = measure q; if (c == 3) x q[0];")).contains("_computations"));
    String full =
        write(
            read(
                HEAD
                    + "output int n; n = 0; while (!c[0]) { n += 1; rx(n) q[0]; c[0] = measure q[0]; }"));
    for (String part :
        List.of(
            "!\"int_computations\", !{!\"i64\"}",
            "float_computations",
            "backwards_branching",
            "!3, !4, !5, !6}",
            "int_record_output(i64 %",
            "bool_record_output(i1 zeroext false")) {
      assertHas(full, part);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          input float t; rx(t) q[0];                   | 't', which has no value
          delay[10ns] q[0];                            | delay
          extern f() -> int; int n = f();              | extern
          c = measure q; h q[uint[1](c[0])];           | h
          c = measure q; if (c[0]) end;                | end
          pragma something                             | pragma
          """)
  void refusesWhatQirCannotSayAtItsLine(String code, String cause) {
    CircuitException refusal = assertThrows(CircuitException.class, () -> write(read(HEAD + code)));
    assertHas(String.valueOf(refusal.getMessage()), cause);
    assertEquals(2, refusal.position().line());
  }

  @Test
  void usesOtherGatesOnlyIfDeclaredOrAskedFor() {
    Block gates = read(HEAD + "sx q[0]; swap q[0], q[1]; rzz(1) q[0], q[1];").body();
    Circuit plain = read(module("!cx($0, $1)\nret void")).withBody(gates);
    assertEquals("rx cx cx cx cx rz cx", instructions(write(plain)));
    assertEquals(
        "sx cx cx cx rzz",
        instructions(write(plain, new QirFormat().withBasis(Set.of(Gate.SX, Gate.RZZ)))));
    assertEquals(
        "rx swap cnot rz cnot",
        instructions(write(read(module("!swap($0, $1)\nret void")).withBody(gates))));
    Circuit foreign = Circuit.of(Gate.ECR.alone(List.of()));
    assertThrows(
        CircuitException.class, () -> write(foreign, new QirFormat().withBasis(Set.of(Gate.ECR))));
  }

  @Test
  void makesABaseModuleAdaptiveOnlyForFeedForward() {
    Circuit adder = read(sample("adder_base"));
    String head =
        "OPENQASM 3; include \"stdgates.inc\"; qubit[7] q; bit[6] r; bit[1] m; r = measure q[0:5];";
    Circuit fed = read(head + "m[0] = measure q[6]; if (m[0]) cz q[0], q[1]; reset q[6];");
    String text = write(fed.withDeclarations(adder.declarations()));
    assertHas(
        text, "\"adaptive_profile\" \"required_num_qubits\"=\"7\" \"required_num_results\"=\"7\"");
    assertHas(text, "declare i1 @__quantum__rt__read_result(%Result*)");
    Interpreter.assertSameMeaning(fed, read(text));
    Circuit late = read(head + "x q[0];").withDeclarations(adder.declarations());
    assertThrows(CircuitException.class, () -> write(late));
  }

  @Test
  void survivesTheIrsText() {
    for (String name : QirModules.SAMPLES) {
      Circuit circuit = read(sample(name));
      assertEquals(
          write(circuit), CircuitPrinter.print(read(CircuitPrinter.print(circuit, Format.IR))));
    }
  }

  @Test
  void convertsToOpenQasmUnlessTheRuntimeIsNeeded() {
    for (String name : QirModules.SAMPLES.subList(0, 3)) {
      Circuit circuit = read(sample(name));
      Interpreter.assertSameMeaning(circuit, read(CircuitPrinter.print(circuit, Format.QASM3)));
    }
    Circuit adder = read(sample("adder_base"));
    Interpreter.assertSameMeaning(adder, read(CircuitPrinter.print(adder, Format.QASM2)));
    Circuit calling = read(module("!h($0)\n!leak($0)\nret void"));
    assertEquals(
        3,
        assertThrows(CircuitException.class, () -> CircuitPrinter.print(calling, Format.QASM3))
            .position()
            .line());
  }
}
