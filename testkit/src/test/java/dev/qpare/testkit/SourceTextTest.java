package dev.qpare.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.qpare.testkit.Interpreter.Scope;
import java.util.BitSet;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds the interpreter to values that were worked out from the specification. */
class SourceTextTest {
  private static final String HEAD = "OPENQASM 3.0; qubit[3] q; bit[3] c; ";

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
          n = 7 / 2 + 7 % 4 * 2 - 2 ** 3 ** 0; # 7
          n = -2 ** 2 + int(7.0 / 2 * 2) + int(-1.9); # 2
          n = 1 | 6 ^ 3 & 2 << 0; # 5
          n = int[2]("10") * 10 + uint[2]("10") + 0x10 + 0b1_1; # 1
          bool b = 2; n = int(b == true) + int(bool(0.1)); # 2
          { bit[4] r = "0011"; r = rotl(r, 3); r[1] = 1; n = uint[4](~r << 1) + popcount(r); } # 11
          uint[3] u = 5; u[1] = 1; u += 2; n = u; # 1
          n = 1; { int n = 2; n += 1; } if (true) { n *= 5; } # 5
          n = 0; for int i in [5:-2:0] { if (i == 3) continue; n = 10 * n + i; } # 51
          n = 0; for bit b in "110" n = 2 * n + int(b); for int i in {4, 4} n += i; # 11
          n = 0; while (true) { n += 1; switch (n) { case 9, 12 { break; } default {} } } # 9
          const int k = 2; def f() -> int { return k; } { int k = 3; n = f() * k; } # 6
          def f(int v) -> int { for int i in [0:9] { v += 1; if (i == 2) return v; } return 0; } \
          int v = 1; n = f(v) + v; # 5
          def f() -> bool { end; } n = 1; if (true || f()) n = 2; if (true && f()) {} n = 3; # 2
          angle[2] a = 7 * pi / 3; { float pi = 2; n = int(pi * 100 * sin(a)); } # 200
          """)
  void classicalCodeComputes(String statements, int expected) {
    assertEquals(
        Map.of("n=" + expected, 1.0),
        Interpreter.distribution(HEAD + "output int n; " + statements, 0));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
          let r = q[2:-1:1] ++ q[0]; cx r[0], r[-1]; # cx q[2], q[0];
          { let q = q[{1, 0}]; h q[0]; } t q[0]; # h q[1]; t q[0];
          let d = c[1:2]; d = measure q[0:1]; # measure q[0] -> c[1]; c[2] = measure q[1];
          cx q[0], q[1:]; # cx q[0], q[1]; cx q[0], q[2];
          gate g(a) r { gphase(a); } ctrl @ inv @ g(1) q[0], q[1]; # p(-1) q[0];
          negctrl @ ctrl @ pow(0.5) @ z q[0], q[1], q[2]; # x q[0]; ctrl(2) @ s q[0], q[1], q[2]; x q[0];
          gate t r { x r; } t q[0]; rx(1 / 2) q[1]; # x q[0];
          def m(qubit a) -> bit { return measure a; } if (m /* ( */ (q[1])) x q[1]; # reset q[1];
          def m(qubit a) -> bit { return measure a; } inv @ rx(m(q[1]) * 2) q[0]; # \
          { bit b = measure q[1]; if (b) rx(-2) q[0]; }
          input int k; if (k > 2) x q[0]; # input int k; if (!(k <= 2)) { box { x q[0]; } }
          """)
  void spellingsAgreeUntilAGateIsAdded(String a, String b) {
    assertTrue(Interpreter.agree(HEAD + a, HEAD + b, Scope.PHASES));
    assertFalse(Interpreter.agree(HEAD + a, HEAD + b + "t q[2];", Scope.STATES));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{ int h = 1; h q[0]; }",
        "{ int n = 1; } rz(n) q[0];",
        "def f(qubit a) { rz(n) a; } { int n = 1; f(q[0]); }",
        "int n; rz(n) q[0];",
        "int n = 1; int n = 2;",
        "cx q[0], q[0];",
        "def f() -> bit { } f();",
        "break;",
        "while (true) { }",
        "x q[0]"
      })
  void whatHasNoMeaningIsRefused(String statements) {
    assertThrows(
        IllegalArgumentException.class, () -> Interpreter.distribution(HEAD + statements, 0));
  }

  @Test
  void everyChoiceOfSmallInputsIsTried() {
    String head = HEAD + "input bit[2] m; input bool b; input int k; ";
    for (int m = 0; m < 4; m++) {
      for (int k = -1; k < 4; k++) {
        String rare = "if (m == " + m + " && b && k == " + k + ") x q[0];";
        assertFalse(Interpreter.agree(head, head + rare, Scope.STATES), rare);
      }
    }
  }

  @Test
  void aLoopRunsUntilItSucceeds() {
    Map<String, Double> odds =
        Interpreter.distribution(HEAD + "while (!c[0]) { h q[0]; c[0] = measure q[0]; }", 0);
    assertEquals(Set.of("c[0]"), odds.keySet());
    assertEquals(1, odds.get("c[0]"), 1e-12);
  }

  @Test
  void versionTwoHasRealDivisionAndQuantinuumsConditions() {
    assertTrue(
        Interpreter.agree(
            "OPENQASM 2.0; include \"hqslib1.inc\"; qreg q[3]; creg c[3]; rx(1/2^2) q[0];"
                + "measure q[0] -> c[1]; if(c[1]==1) x q[1]; if(c>=2) h q[2];",
            HEAD + "rx(0.25) q[0]; c[1] = measure q[0]; if (c[1]) { x q[1]; h q[2]; }",
            Scope.STATES));
  }

  @Test
  void layoutsZeroQubitsAndLinesOfTheirOwnAreRead() {
    String source = "qubit[2] q;\npragma x q[0];\n@note h q;\ncx q[0], q[1];";
    String routed = "swap $0, $1; cx $1, $2;";
    assertTrue(Interpreter.agree(source, "// i 0 2 1\n// o 1 2 0\n" + routed, Scope.PHASES));
    assertFalse(Interpreter.agree(source, "// i 0 2 1\n// o 0 2 1\n" + routed, Scope.STATES));
    assertTrue(Interpreter.agree(source, "", Scope.PHASES, BitSet.valueOf(new long[] {1})));
    assertFalse(Interpreter.agree(source, "", Scope.PHASES, BitSet.valueOf(new long[] {2})));
  }
}
