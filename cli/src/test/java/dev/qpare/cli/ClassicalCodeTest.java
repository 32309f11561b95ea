package dev.qpare.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.qpare.grammar.CircuitPrinter;
import dev.qpare.grammar.CircuitReader;
import dev.qpare.ir.Block;
import dev.qpare.ir.BlockBuilder;
import dev.qpare.ir.Circuit;
import dev.qpare.ir.ControlFlow;
import dev.qpare.ir.Format;
import dev.qpare.ir.Gate;
import dev.qpare.ir.Measure;
import dev.qpare.ir.Register;
import dev.qpare.ir.Verbatim;
import dev.qpare.pass.Optimizer;
import dev.qpare.testkit.Interpreter;
import dev.qpare.testkit.Simulator;
import dev.qpare.verify.EquivalenceChecker;
import dev.qpare.verify.Verdict;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What typed classical code lets the command do. The interpreter judges each result's text. */
class ClassicalCodeTest {
  private static final String HEAD = "OPENQASM 3.0;\ninclude \"stdgates.inc\";\n";
  private static final String THREE = HEAD + "qubit[3] q;\nbit[2] c;\n";
  private static final String MEASURED = THREE + "c[0] = measure q[0];\nc[1] = measure q[1];\n";

  private static Invocation run(String source, String flags) {
    return Invocation.of(source, ("optimize - -q " + flags).split(" "));
  }

  private static String output(String source, String flags) {
    Invocation run = run(source, flags);
    assertEquals(0, run.code(), run.err());
    return run.out();
  }

  private static String sameMeaning(String source, String flags) {
    String result = output(source, flags);
    assertTrue(Interpreter.agree(source, result, Interpreter.Scope.STATES), result);
    return result;
  }

  private static void assertRefused(String source, String flags, String cause) {
    Invocation run = run(source, flags);
    assertEquals(1, run.code(), run.out());
    assertTrue(
        run.err().matches("(?s).*<stdin>:\\d+:\\d+: error: .*") && run.err().contains(cause),
        run.err());
  }

  private static Verdict verdict(String a, String b, double tolerance) {
    return new EquivalenceChecker()
        .withTolerance(tolerance)
        .check(new CircuitReader().read(a), new CircuitReader().read(b));
  }

  @Test
  void aBranchOnAConstantGoesAndSoDoesTheSubroutineThatOnlyItCalled() {
    String source =
        THREE
            + """
            const int n = 2;
            def noisy(qubit a) -> bit { h a; return measure a; }
            def spare(qubit a) { x a; }
            t q[0];
            if (n > 2) { c[0] = noisy(q[0]); } else { tdg q[0]; }
            switch (n + 1) { case 3 { x q[1]; } default { z q[1]; } }
            while (n < 0) { x q[2]; }
            if (c == n * 2 - 3) { y q[2]; }
            """;
    String result = sameMeaning(source, "-O1 --verify");

    assertTrue(result.endsWith("x q[1];\nif (c == 1) {\n  y q[2];\n}\n"), result);
    assertFalse(result.contains("noisy") || result.contains("t q[0]"), result);
    assertTrue(result.contains("def spare"), "one that was never called is the user's to keep");
    assertTrue(output(source, "-O0").contains("if (n > 2)"));
  }

  @Test
  void aVariableDecidesABranchOnlyUntilSomethingMayChangeIt() {
    String start = MEASURED + "int k = 1;\n";
    assertFalse(sameMeaning(start + "k += 1; if (k == 2) x q[2];", "-O1 --verify").contains("if"));
    for (String change :
        List.of(
            "if (c[0]) k = 2;",
            "for int i in [0:1] { if (k == 2) h q[1]; k += int(c[1]); }",
            "def bump() { k = 2; } if (c[1]) bump();",
            "#pragma anything\n")) {
      assertTrue(
          sameMeaning(start + change + " if (k == 2) x q[2];", "-O1 --verify")
              .contains("if (k == 2) {\n  x"),
          change);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "def f(qubit[3] r) -> bit[2] { bit[2] b; cx r[0], r[2]; b = measure r[1:2]; return b; } c = f(q);",
        "def f(qubit a, qubit b) -> bit { cx a, b; return measure b; } if (f(q[0], q[2]) && f(q[2], q[1])) cx q[0], q[1];",
        "def f(qubit a, qubit b) -> bit { cx a, b; return measure b; } if (f(q[0], q[2]) || f(q[2], q[1])) cx q[0], q[1];",
        "def f(qubit a, qubit b) -> bit { cx a, b; bit m = measure b; reset a; reset b; return m; } cx q[1], q[2]; cx q[0], q[1]; while (f(q[0], q[2])) h q[1];",
        "def f(qubit[3] r) -> int { for int i in [0:2] { cx r[i], r[(i + 1) % 3]; bit m = measure r[i]; if (m) return i; } return 3; } int k = f(q); if (k == 1) x q[0];",
        "for int i in [0:2] { c[0] = measure q[i]; if (c[0]) continue; cx q[i], q[(i + 1) % 3]; c[1] = measure q[(i + 1) % 3]; if (c[1]) break; h q[i]; }",
        "def f(qubit[3] r, int n) { if (n > 0) { cx r[n % 3], r[n - 1]; f(r, n - 1); } } f(q, 3);",
        "int k = 0; for int i in [0:2] { cx q[k], q[(k + 1) % 3]; k += 1; }",
        "int k = 1; def f(qubit a) -> int { k = 2; h a; return 1; } int j = k + f(q[0]); if (j == 2) cx q[0], q[2];",
        "def f(qubit a, float w) { rx(w) a; } c[0] = measure q[0]; f(q[1], 0.5 + int(c[0])); cx q[0], q[2]; cx q[1], q[2]; cx q[0], q[1];",
        "c[0] = measure q[0]; ctrl(2) @ rz(0.4 * int(c[0])) q[0], q[1], q[2];"
      })
  void subroutinesAndLoopsThatChooseQubitsAreOpenedAndRouted(String code) {
    String result = sameMeaning(THREE + code, "-O1 --coupling line:3 --route --verify");
    assertFalse(result.contains("def "), result);
    output(result, "-O0 --coupling line:3");
  }

  @Test
  void whatCannotBeOpenedIsNotRouted() {
    String flags = "--coupling line:3 --route";
    assertRefused(MEASURED + "x q[int(c)];", flags, "chosen only when the program runs");
    assertRefused(
        THREE + "def f(qubit a) { bit b = measure a; if (b) { h a; f(a); } } f(q[0]);",
        flags,
        "calls itself");
    assertRefused(MEASURED + "crz(int(c)) q[0], q[2];", "--coupling line:3", "does not join");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      value = {
        "if (c == \"10\") x q[2];                         @ if(c==2) x q[2];   @ if(c==2) x q[2];",
        "if (1 == uint[2](c)) x q[2];                    @ if(c==1) x q[2];   @ if(c==1) x q[2];",
        "if (c[0] && !c[1]) x q[2];                      @ if(c==1) x q[2];   @ if(c==1) x q[2];",
        "if (!c[1]) x q[2];                              @ if(c==1) x q[2];   @ if(c[1]==0) x q[2];",
        "if (c >= 2) x q[2]; else h q[2];                @ if(c==1) h q[2];   @ if(c<2) h q[2];",
        "if (c[0]) { h q[2]; if (c[1]) x q[2]; }         @ if(c==3) x q[2];   @ if(c==3) x q[2];",
        "switch (int(c)) { case 0 { x q[2]; } default { h q[2]; } } @ if(c==3) h q[2]; @ if(c!=0) h q[2];",
        "bit[1] b; b[0] = measure q[2]; if (b == 1) x q[0];         @ if(b==1) x q[0];   @ if(b==1) x q[0];",
        "for int i in [0:1] { if (c[i] == 1) t q[2]; }   @ if(c==3) t q[2];   @ if(c[1]==1) t q[2];"
      })
  void conditionsConvertWhereTheTargetCanSayThem(String code, String plain, String quantinuum) {
    String source = MEASURED + code;
    String strict = sameMeaning(source, "-O0 --emit qasm2");
    String extended = sameMeaning(source, "-O0 --emit hqslib1");

    assertTrue(strict.endsWith(plain + "\n"), strict);
    assertTrue(extended.endsWith(quantinuum + "\n"), extended);
    assertFalse(
        sameMeaning(extended, "-O0 --emit qasm2").matches("(?s).*if\\((?!\\w+==\\d+\\)).*"));
    assertFalse(sameMeaning(extended, "-O0 --emit qasm3").contains("] =="));
  }

  @Test
  void bitOperationsConvertToQuantinuumAndBack() {
    String extended =
        sameMeaning(MEASURED + "bit[1] b; b[0] = !c[0] ^ c[1]; c = \"01\";", "-O0 --emit hqslib1");
    assertTrue(extended.endsWith("b[0] = (~ c[0]) ^ c[1];\nc = 1;\n"), extended);
    assertTrue(sameMeaning(extended, "-O0 --emit qasm3").endsWith("c = \"01\";\n"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "if (!c[1]) { h q[2]; c[0] = measure q[2]; }",
        "if (c[0]) { sx q[2]; c[1] = measure q[2]; t q[2]; h q[2]; } else { h q[0]; }"
      })
  void aBranchThatMeasuresAnotherBitOfItsRegisterRunsOnce(String code) {
    sameMeaning(MEASURED + code, "-O0 --emit qasm2");
  }

  @Test
  void aConditionThatTheTargetCannotSayIsRefused() {
    for (String code :
        List.of(
            "bit b; if (b && c[0]) x q[2];",
            "if (c[0]) { c[0] = measure q[2]; } else { x q[2]; }",
            "if (c != 1) { c[0] = measure q[2]; }",
            "bit[9] wide; if (wide[0]) x q[2];")) {
      assertRefused(MEASURED + code, "--emit qasm2", "cannot convert the control flow");
    }
    assertEquals(
        128,
        output(THREE + "bit[8] w; if (w[0]) x q[2];", "--emit qasm2").split("if", -1).length - 1);
  }

  @Test
  void gatesWithRunTimeAnglesAreWrittenInTheBasis() {
    String source =
        MEASURED + "int k = int(c); crx(k) q[0], q[1]; ry(k * 0.5) q; if (c[0]) p(k) q[k % 3];";
    String result = sameMeaning(source, "-O1 --basis rz,sx,cz --verify");

    Set<String> gates = new TreeSet<>();
    result
        .lines()
        .filter(line -> line.matches(" *\\w+(\\(.*\\))? q\\[.*"))
        .forEach(line -> gates.add(line.strip().split("[ (]", 2)[0]));
    assertEquals(Set.of("cz", "rz", "sx"), gates, result);
    assertRefused(source, "--basis cx,h,s,t", "Clifford+T cannot express");
    assertRefused(MEASURED + "pow(int(c)) @ h q[0];", "--basis rz,sx,cz", "no exact form");
    assertRefused(THREE + "ctrl @ U(0.5,0,0) q[0], q[1];", "--basis rz,sx,cz", "no exact form");
  }

  @Test
  void aCalibratedGateStaysAndNoPassMakesOne() {
    String head = HEAD + "defcal x $0 { play(f, w); }\ndefcal s $1 { shift_phase(f, 1); }\n";
    String result =
        output(head + "x $0; x $0; x $1; x $1; t $1; t $1; h $2; z $2; h $2;", "--verify");

    assertEquals(2, result.split("\nx \\$0;", -1).length - 1, result);
    assertFalse(result.contains("\nx $1") || result.contains("\ns $1"), result);
    assertTrue(result.contains("\nx $2;"), result);
    assertFalse(verdict(head + "x $0; x $0;", head + "id $0;", 1e-8) instanceof Verdict.Equal);
    assertTrue(
        output(HEAD + "x $0; x $0;\ndefcal x q { play(f, w); }", "-O1").contains("x $0;\nx $0;"));
    assertRefused(head + "x $0; cx $0, $1;", "--coupling line:3 --layout 2,1", "no defcal");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "rz(1e308) q[0]; rz(1e308) q[0]; rz(0.3) q[0];",
        "crz(1e17) q[0], q[1]; crz(0.3) q[0], q[1]; cp(3e15) q[1], q[0];",
        "u3(1e17, 3e16, 0.3) q[0]; rx(0.2) q[0]; t q[0]; h q[0];",
        "rz(100000000000000000001*pi/3) q[0]; rz(0.3) q[0];"
      })
  void hugeAnglesKeepTheirPhases(String code) {
    Circuit input = new CircuitReader().read(THREE + code);
    Simulator.assertEquivalent(
        input.body(), new CircuitReader().read(output(THREE + code, "--verify")).body());
    String without = code.replace("0.3", "0");
    assertFalse(verdict(THREE + code, THREE + without, 1e-8) instanceof Verdict.Equal);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      value = {
        "rz(a/1000) q[0]; @ id q[0]; @ 0.01",
        "rz(a/1000000000000) q[0]; @ id q[0]; @ 1e-8",
        "cx q[0], q[1]; rx(1.001*a) q[1]; @ cx q[0], q[1]; rx(a) q[1]; @ 0.1",
        "rz(0.001*a) q[0]; h q[0]; c[0] = measure q[0]; @ h q[0]; c[0] = measure q[0]; @ 0.1"
      })
  void aBoundMustHoldForEveryValueOfASymbol(String one, String other, double tolerance) {
    String head = THREE + "input float a;\n";
    assertFalse(verdict(head + one, head + other, tolerance) instanceof Verdict.Equal);
    assertInstanceOf(
        Verdict.Equal.class, verdict(head + one + "rz(0.001) q[2];", head + one, 0.01));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "input float pi; rz(pi) q[0]; t q[0]; p(tau/32) q[0];",
        "const float pi = 3.0; rz(pi) q[0]; h q[0]; t q[0]; p(tau/32) q[0]; rx(π/3 + pi) q[1];",
        "input float w; gate g a { rz(w) a; } for float w in {0.5, 0.25} { g q[0]; g q[0]; rx(w * int(c)) q[0]; }",
        "gate g a { h a; } if (c[0]) { float h = 0.5; g q[2]; rx(h) q[1]; x q[0]; z q[0]; g q[0]; }",
        "for int late in [0:1] { if (c[0]) rx(late) q[2]; } bit late; late = measure q[2];",
        "let both = q[2:2] ++ q[0:0]; int k = int(c[0]); let one = both[k]; k = 1 - k; x one; h both[k];"
      })
  void thePrinterCapturesNoName(String code) {
    sameMeaning(MEASURED + code, "-O0");
    sameMeaning(MEASURED + code, "-O1 --verify");
    sameMeaning(MEASURED + code, "--passes lower,phase-fold");
  }

  @ParameterizedTest
  @ValueSource(strings = {"c", "c[0:1]", "~c", "{c[0], c[1], c[0]}"})
  void aLoopOverKnownBitsKeepsItsRounds(String bits) {
    String source = THREE + "c = \"01\";\nfor bit b in " + bits + " { sx q[0]; if (b) t q[0]; }\n";
    sameMeaning(source, "-O0 --route --coupling line:3");
    sameMeaning(source, "-O1 --basis cx,u3");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "for int v in [0:1] { h q[v]; } const bit[2] NAME = \"01\"; c = NAME;",
        "for int v in [0:1] { h q[v]; } const int NAME = 1; c[0] = NAME == 1;"
      })
  void aLocalIsNotTakenForAConstantOfTheOtherProgram(String code) {
    String one = THREE + code.replace("int v", "int i").replace("[v]", "[i]").replace("NAME", "v");
    String other = THREE + code.replace("NAME", "mask");
    assertInstanceOf(Verdict.Equal.class, verdict(one, other, 1e-8));
    assertInstanceOf(Verdict.Different.class, verdict(one, other.replace("h q", "x q"), 1e-8));
  }

  @Test
  void aProgramThatOnlyReadsBitsIsNotTakenToMeasure() {
    sameMeaning(THREE + "x q[1]; if (c == 3) { sx q[0]; }", "-O1 --measured");
  }

  @Test
  void textFromACallerIsWrittenAsGivenAndReadWhereItMustBe() {
    Block flip = Gate.X.alone(List.of());
    Block body =
        new BlockBuilder(3)
            .append(new Verbatim("// a note"), List.of())
            .append(new Measure("c[0]"), List.of(), 0)
            .append(ControlFlow.of(ControlFlow.Kind.IF, "c==1", flip), List.of(), 2)
            .append(new Verbatim("delay[5ns]   q[2];"), List.of(), 2)
            .append(Gate.CX, 0, 2)
            .build();
    Circuit built =
        Circuit.of(Format.QASM3, List.of(Register.of("q", 3)), List.of(Register.of("c", 1)), body);
    String text = CircuitPrinter.print(Optimizer.atLevel(2).optimize(built));
    assertTrue(text.contains("// a note\n") && text.contains("delay[5ns]   q[2];"), text);

    String routed =
        CircuitPrinter.print(
            new CircuitReader()
                .read(
                    output(
                        CircuitPrinter.print(built, Format.IR),
                        "--coupling line:3 --layout 1,0,2 --verify")));
    assertTrue(Interpreter.agree(text, routed, Interpreter.Scope.STATES), routed);
  }
}
