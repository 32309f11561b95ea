package dev.qpare.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.qpare.grammar.CircuitReader;
import dev.qpare.ir.Circuit;
import dev.qpare.ir.Layout;
import dev.qpare.testkit.Interpreter;
import dev.qpare.testkit.Interpreter.Scope;
import dev.qpare.testkit.RandomPrograms;
import dev.qpare.testkit.RandomPrograms.Features;
import java.util.Map;
import org.junit.jupiter.api.Test;

class InterpreterTest {
  private static Circuit read(String statements) {
    return new CircuitReader()
        .read("OPENQASM 3.0; include \"stdgates.inc\"; qubit[3] q; bit[3] c; " + statements);
  }

  private static void assertOdds(Map<String, Double> expected, String statements, int input) {
    Map<String, Double> odds = Interpreter.distribution(read(statements), input);
    assertEquals(expected.keySet(), odds.keySet());
    expected.forEach((result, chance) -> assertEquals(chance, odds.get(result), 1e-12));
  }

  @Test
  void resultsFollowOutcomesLoopsAndCalls() {
    assertOdds(Map.of("", 0.5, "c[0] c[1]", 0.5), "h q[0]; cx q[0], q[1]; c = measure q;", 0);
    assertOdds(Map.of("c[1]", 1.0), "c[0] = measure q[0]; if (c[0]) x q[0]; c = measure q;", 3);
    assertOdds(
        Map.of("c[0] c[1]", 1.0),
        "for int i in [0:2] { if (i == 2) break; x q[i]; } c = measure q;",
        0);
    assertOdds(
        Map.of("", 0.25, "c[2]", 0.75),
        "def f(qubit r, float v) -> bit { rx(v) r; return measure r; } c[2] = f(q[1], 2*pi/3);",
        0);
  }

  @Test
  void eachScopeSeesMoreThanTheLast() {
    Circuit measured = read("c[0] = measure q[0];");
    assertTrue(Interpreter.agree(measured, read("t q[0]; c[0] = measure q[0];"), Scope.PHASES));
    Circuit flipped = read("c[0] = measure q[0]; x q[0];");
    assertTrue(Interpreter.agree(measured, flipped, Scope.RESULTS));
    assertFalse(Interpreter.agree(measured, flipped, Scope.STATES));
    Circuit turned = read("input bool b; if (b) { gphase(pi); }");
    assertTrue(Interpreter.agree(turned, read(""), Scope.STATES));
    assertFalse(Interpreter.agree(turned, read(""), Scope.PHASES));
  }

  @Test
  void aLayoutSaysWhereQubitsStartAndEnd() {
    Circuit routed = read("swap q[0], q[1]; cx q[1], q[2];");
    int[] starts = {0, 2, 1};
    Circuit source = read("cx q[0], q[1];");
    Interpreter.assertSameMeaning(
        source, routed.withLayout(Layout.of(starts, new int[] {1, 2, 0})));
    assertFalse(
        Interpreter.agree(source, routed.withLayout(Layout.of(starts, starts)), Scope.STATES));
  }

  @Test
  void aTextAndItsCircuitMeanTheSame() {
    for (int seed = 0; seed < 100; seed++) {
      String text = RandomPrograms.program(seed, Features.ALL);
      Map<String, Double> expected = Interpreter.distribution(text, seed % 4);
      Map<String, Double> odds = Interpreter.distribution(new CircuitReader().read(text), seed % 4);
      expected.forEach(
          (result, chance) -> assertEquals(chance, odds.getOrDefault(result, 0.0), 1e-9, text));
    }
  }
}
