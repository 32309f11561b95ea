package dev.qpare.passes.synthesis.cliffordt;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.qpare.grammar.CircuitReader;
import dev.qpare.ir.Angle;
import dev.qpare.ir.Block;
import dev.qpare.ir.BlockBuilder;
import dev.qpare.ir.Circuit;
import dev.qpare.ir.CircuitException;
import dev.qpare.ir.Counts;
import dev.qpare.ir.Gate;
import dev.qpare.ir.Matrix;
import dev.qpare.pass.Optimizer;
import dev.qpare.pass.Settings;
import dev.qpare.passes.synthesis.cliffordt.CliffordTApproximation.Result;
import dev.qpare.testkit.Blocks;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;

class CliffordTApproximationTest {
  private static final String HEAD = "OPENQASM 3; include \"stdgates.inc\"; qubit a; bit m;\n";

  private static Block rotation(Angle angle) {
    return new BlockBuilder(1).append(Gate.P, List.of(angle), 0).build();
  }

  /** Returns what a block on one wire makes of a basis state, by the gate table's matrices. */
  private static double[] image(Block block, int input) {
    double[] state = new double[4];
    state[2 * input] = Math.cos(block.globalPhase().radians());
    state[2 * input + 1] = Math.sin(block.globalPhase().radians());
    for (int op = 0; op < block.size(); op++) {
      Matrix m =
          ((Gate) block.instruction(op))
              .matrix(block.angles(op).stream().mapToDouble(Angle::radians).toArray());
      double[] next = new double[4];
      for (int entry = 0; entry < 4; entry++) {
        int i = entry / 2;
        int j = entry % 2;
        next[2 * i] += m.real(i, j) * state[2 * j] - m.imaginary(i, j) * state[2 * j + 1];
        next[2 * i + 1] += m.real(i, j) * state[2 * j + 1] + m.imaginary(i, j) * state[2 * j];
      }
      state = next;
    }
    return state;
  }

  /** Checks the bound, global phase included, and returns the T count. */
  private static long assertWithin(double budget, Block block) {
    Result result = CliffordTApproximation.of(block, budget);
    assertEquals(0, Counts.of(result.block()).rotations());
    assertTrue(result.error() <= budget);
    for (int input = 0; input < 2; input++) {
      double[] wanted = image(block, input);
      double[] found = image(result.block(), input);
      double squares = 0;
      for (int i = 0; i < 4; i++) {
        squares += Math.pow(wanted[i] - found[i], 2);
      }
      assertTrue(
          Math.sqrt(squares) <= result.error() + 3e-14,
          block + " is off by " + Math.sqrt(squares) + ", not " + result.error());
    }
    return Counts.of(result.block()).t();
  }

  @Test
  void takesThreeTGatesForEachBitOfAccuracy() {
    Random random = new Random(0);
    for (double epsilon : new double[] {0.5, 1e-2, 1e-5, 1e-10, 1e-13}) {
      long total = 0;
      for (int i = 0; i < 10; i++) {
        total += assertWithin(epsilon, rotation(Angle.ofRadians(random.nextDouble(-15, 15))));
      }
      assertTrue(
          (double) total / 10 <= 2 - 3 * Math.log(epsilon) / Math.log(2), epsilon + ": " + total);
    }
  }

  @Test
  void copesWithAnglesWhoseGridIsDegenerate() {
    for (Angle angle :
        List.of(
            Angle.ofPi(1, 8),
            Angle.ofPi(-129, 16),
            Angle.ofPi(1, 2).plus(Angle.ofRadians(3e-8)),
            Angle.ofPi(1, 4).plus(Angle.ofRadians(-1e-7)),
            Angle.ofRadians(2 * Math.atan(0.5)),
            Angle.ofRadians(2 * Math.atan(Math.sqrt(2))),
            Angle.ofPi(1, 3))) {
      assertTrue(assertWithin(1e-8, rotation(angle)) <= 4 * 27 + 6, angle.toString());
    }
  }

  @Test
  void sharesTheBudgetAndRoundsWhatIsNearlyFree() {
    String hard = "p(0.3) 0; h 0; p(-0.3) 0; h 0; p(1.1) 0; h 0;";
    long alone = assertWithin(1e-4, Blocks.parse(1, hard));
    assertTrue(assertWithin(1e-4, Blocks.parse(1, hard + "p(0.00007) 0")) <= alone + 12);
    assertEquals(1, assertWithin(1e-4, Blocks.parse(1, "p(0.7854) 0")));
    Block exact = Blocks.parse(1, "t 0; h 0");
    assertSame(exact, CliffordTApproximation.of(exact, 0).block());
  }

  private static Block program(String statements) {
    return new CircuitReader().read(HEAD + statements).body();
  }

  @Test
  void countsEveryRoundOfALoop() {
    Result result =
        CliffordTApproximation.of(program("for int i in [1:1000] { p(0.3) a; h a; }"), 1e-3);
    assertEquals(0, Counts.of(result.block()).rotations());
    assertEquals(
        1000 * Counts.of(CliffordTApproximation.of(program("p(0.3) a;"), 1e-6).block()).t(),
        Counts.of(result.block()).t());
  }

  @Test
  void aRunOpensTheLoopsAndCallsThatHideRotations() {
    Settings settings =
        Settings.defaults()
            .withBasis(Set.of(Gate.CX, Gate.H, Gate.S, Gate.T))
            .withApproximation(1e-3);
    for (String text :
        List.of(
            "for int i in [1:3] { rz(0.1 * i) a; h a; }",
            "for int i in [0:1] { for int j in [0:1] { rx(0.2) a; t a; } }",
            "def f(qubit b) { rz(0.3) b; } f(a); h a; f(a);")) {
      Circuit before = new CircuitReader().read(HEAD + text);
      Circuit after = Optimizer.atLevel(0).optimize(before, settings);
      assertEquals(0, Counts.of(after.body()).rotations(), text);
      assertTrue(Counts.of(after.body()).t() > 40, text);
      assertTrue(after.errorBound() > 0 && after.errorBound() <= 1e-3, text);
    }
  }

  @Test
  void refusesWhatItCannotBound() {
    for (String text :
        List.of(
            "while (m) { p(0.3) a; }", "input float w; p(w) a;", "def f(qubit b) { p(0.3) b; }")) {
      CircuitException error =
          assertThrows(
              CircuitException.class, () -> CliffordTApproximation.of(program(text), 1e-3));
      assertEquals(2, error.position().line());
    }
    assertThrows(
        CircuitException.class, () -> CliffordTApproximation.of(program("p(0.3) a;"), 1e-14));
    assertTrue(assertWithin(2e-14, program("p(0.3) a;")) > 100);
  }

  @Test
  void solvesTheNormEquationWhereItCanBeSolved() {
    Random random = new Random(0);
    for (int i = 0; i < 200; i++) {
      Cyclotomic length =
          Cyclotomic.of(random.nextInt(9), random.nextInt(9), random.nextInt(9), random.nextInt(9))
              .squaredLength();
      Cyclotomic root = NormEquation.solve(length);
      assertNotNull(root);
      assertEquals(length, root.squaredLength());
    }
    assertNull(NormEquation.solve(Cyclotomic.of(7, 0, 0, 0)));
  }
}
