package dev.qpare.grammar;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.qpare.ir.Block;
import dev.qpare.ir.ControlFlow;
import dev.qpare.ir.Statement;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ConstantsTest {
  private static final String HEAD =
      "OPENQASM 3.0; include \"stdgates.inc\"; qubit[12] q; const uint[8] u = 0b10010110;\n";

  private static Block body(String statements) {
    return new CircuitReader().read(HEAD + statements).body();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          1 << 3; 8
          37 >> 2; 9
          u << 1; 44
          ~u; 105
          ~5; -6
          (6 & 3) + (6 | 3) + (6 ^ 3); 14
          17 % 5; 2
          mod(7.5, 2); 1.5
          pow(2, 5); 32
          int(2.9) + int(-2.9) + uint[4](15); 15
          float(3) / 2; 1.5
          int(3 > 2) + int(3 <= 2) + int(2 == 2.0) + int(!false && (true || false)); 3
          int(bool(0.2)); 1
          floor(-1.5) * ceiling(1.2); -4
          popcount(u); 4
          rotl(u, 3); 180
          rotr(u, 1); 75
          uint[4]("1010"); 10
          u[1] + u[0] + u[4:7]; 10
          real(1.5) + imag(1.5); 1.5
          angle[2](1.5); 1.5707963267948966
          angle[4](pi/2) * 5; 1.5707963267948966
          -angle(pi/2); 4.71238898038469
          """)
  void constantExpressionsHaveTheSpecificationsValues(String expression, double value) {
    assertEquals(value, body("p(" + expression + ") q[0];").angles(0).get(0).radians(), 1e-12);
  }

  @Test
  void whatToolsDisagreeOnIsLeftToRunTime() {
    for (String expression : List.of("-7 % 3", "int[4](8)", "float[32](0.1)", "rotl(5, 1)")) {
      assertInstanceOf(Statement.Apply.class, body("p(" + expression + ") q[0];").instruction(0));
    }
    assertThrows(SourceException.class, () -> body("p(1 % 0) q[0];"));
  }

  @Test
  void aSteppedRangeMayEndJustPastItsRegister() {
    assertEquals(6, body("x q[0:2:12];").size());
    assertThrows(SourceException.class, () -> body("x q[0:2:14];"));
    assertThrows(SourceException.class, () -> body("x q[0:12];"));
  }

  @Test
  void loopsRunOverFloatsAndAngles() {
    assertEquals("rx[0.5] 0; rx[pi/3] 0", unrolled("for float w in {0.5, pi/3} rx(w) q[0];"));
    assertEquals("rx[3*pi/2] 0", unrolled("for angle[8] w in {-pi/2} rx(w) q[0];"));
  }

  @Test
  void onlyACallWhoseGatesAreKnownIsOpened() {
    String turn = "def f(qubit[2] r, int n) { for int i in [1:n] cx r[1], r[0]; }";
    assertEquals("cx 1 0; cx 1 0", unrolled(turn + "f(q[3:4], 2);"));
    assertEquals("x 0", unrolled("def f(qubit r) { x r; return; x r; } f(q[0]);"));
    for (String closed :
        List.of(
            turn + "int n = 2; f(q[3:4], n);",
            "def f(qubit r) { bit b = measure r; } f(q[0]);",
            "def f(qubit r) { x r; end; } f(q[0]);",
            "def f(qubit r) { f(r); } f(q[0]);")) {
      Block body = body(closed);
      assertInstanceOf(Statement.Evaluate.class, body.instruction(body.size() - 1), closed);
    }
  }

  @Test
  void callsThatDoubleStayClosedPastTheLimit() {
    StringBuilder text = new StringBuilder("def f0(qubit r) { x r; }");
    for (int i = 1; i <= 40; i++) {
      text.append("def f%d(qubit r) { f%d(r); f%d(r); }".formatted(i, i - 1, i - 1));
    }
    Block body =
        new CircuitReader()
            .withLimits(Limits.defaults().withUnrolling(100))
            .read(HEAD + text + "f40(q[0]);")
            .body();
    assertInstanceOf(Statement.Evaluate.class, body.instruction(body.size() - 1));
  }

  private static String unrolled(String statements) {
    Block body = body(statements);
    return String.valueOf(((ControlFlow) body.instruction(body.size() - 1)).unrolled());
  }
}
