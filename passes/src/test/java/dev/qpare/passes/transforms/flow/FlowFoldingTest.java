package dev.qpare.passes.transforms.flow;

import static dev.qpare.testkit.Simulator.assertEquivalent;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.qpare.grammar.CircuitReader;
import dev.qpare.ir.Circuit;
import dev.qpare.ir.Counts;
import dev.qpare.pass.PassContext;
import dev.qpare.pass.PassListener;
import dev.qpare.pass.PassRegistry;
import dev.qpare.pass.Pipeline;
import dev.qpare.pass.Settings;
import dev.qpare.testkit.Interpreter;
import dev.qpare.testkit.RandomPrograms;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FlowFoldingTest {
  private static final Pipeline LOWER = PassRegistry.load().parse("lower,phase-fold");
  private static final Pipeline FOLD = PassRegistry.load().parse("flow-fold");

  private static Circuit lowered(String statements) {
    String head =
        "OPENQASM 3; include \"stdgates.inc\"; qubit a; qubit b; qubit c; qubit d; bit m;";
    return run(LOWER, new CircuitReader().read(head + statements));
  }

  private static Circuit run(Pipeline pipeline, Circuit circuit) {
    return pipeline.run(circuit, PassContext.of(Settings.defaults()));
  }

  private static long rotations(Circuit circuit) {
    return Counts.of(circuit.body()).nonClifford();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          0 | t a; while (m) { cx a,b; } tdg a;
          0 | t a; if (m) { cx a,b; } else { measure a; } tdg a;
          0 | t a; if (m) { x a; } else { y a; } t a;
          0 | t a; { swap a,b; } tdg b;
          0 | rz(0.3) a; while (m) { cx a,b; h b; } rz(-0.3) a;
          0 | cx a,b; t b; cx a,b; while (m) { swap a,b; } cx a,b; tdg b; cx a,b;
          0 | reset a; while (m) { t a; while (m) { cx a,b; x b; } }
          0 | reset b; cx a,b; while (m) { t a; tdg b; x a; x b; }
          0 | if (m) { reset a; } else { reset a; h b; } t a;
          0 | reset c; x a; ccx a,b,c; t c; ccx a,b,c; x a; while (m) { cx a,b; } x a; ccx a,b,c; tdg c; ccx a,b,c; x a;
          8 | t c; while (m) { h a; h b; ccx a,b,c; s c; ccx a,b,c; h a; m = measure a; } tdg c;
          """)
  void mergesWhatEveryPathAgreesOn(int left, String program) {
    Circuit before = lowered(program);
    Circuit after = run(FOLD, before);
    assertTrue(rotations(before) > left);
    assertEquals(left, rotations(after));
    assertEquivalent(before.body(), after.body());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ':',
      textBlock =
          """
          t b; while (m) { cx a,b; } tdg b;
          t a; h a; while (m) { t a; } h a; tdg a;
          t b; while (m) { swap a,b; swap b,c; } tdg b;
          t a; if (m) { x a; } t a;
          t a; box { cx a,b; } tdg a;
          t a; while (m) { barrier a; } tdg a;
          t a; while (m) { x a; if (m) break; x a; } tdg a;
          while (m) { t a; if (m) continue; tdg a; }
          while (true) { h a; if (m) break; reset a; } t a;
          reset a; reset b; x c; while (m) { t a; swap a,b; swap b,c; }
          def f(qubit p) -> bit { h p; return measure p; } t a; while (f(a)) { cx a,b; } tdg a;
          def f(qubit p, qubit q) { cx p,q; } t a; f(b, a); tdg a;
          def f(qubit p, bit e) { x p; if (e) return; x p; } t a; f(a, m); tdg a;
          def f(qubit p) { x p; f(p); } t a; f(a); tdg a;
          """)
  void leavesWhatSomePathTellsApart(String program) {
    Circuit before = lowered(program);
    assertSame(before, run(FOLD, before));
  }

  @Test
  void countsTheRoundsOfAConstantLoop() {
    assertEquals(0, rotations(run(FOLD, lowered("t a; for int i in [0:1] { x a; } tdg a;"))));
    Circuit odd = lowered("t a; for int i in [0:2] { x a; } tdg a;");
    Interpreter.assertSameMeaning(odd, run(FOLD, odd));
  }

  @Test
  void agreesWithTheInterpreterOnWholePrograms() {
    for (int seed = 0; seed < 40; seed++) {
      Circuit before =
          new CircuitReader()
              .read(RandomPrograms.program(seed, RandomPrograms.Features.ALL))
              .withZeroQubits(RandomPrograms.zeroQubits(seed));
      Interpreter.assertSameMeaning(before, run(FOLD, run(LOWER, before)));
    }
  }

  @Test
  void followsACallThroughItsArguments() {
    String define =
        "def f(qubit p, int n, qubit q) -> bit { cx p,q; bit e = measure q; return e; }";
    assertEquals(0, rotations(run(FOLD, lowered(define + "t c; m = f(c, 2, a); tdg c;"))));
    assertEquals(2, rotations(run(FOLD, lowered(define + "t c; m = f(a, 2, c); tdg c;"))));
    assertEquals(0, rotations(run(FOLD, lowered(define + "t d; if (m) f(d, 1, b); tdg d;"))));
  }

  @Test
  void findsTheFixedPointOfAWideShiftRegister() {
    StringBuilder shift = new StringBuilder();
    for (int i = 0; i < 99; i++) {
      shift.append("swap r[%d], r[%d];".formatted(i, i + 1));
    }
    String loop = "while (m) { t r[0]; " + shift + " cx a, r[99]; }";
    Circuit after = run(FOLD, lowered("qubit[100] r; reset r; t a; " + loop + " tdg a;"));
    assertEquals(1, rotations(after));
  }

  @Test
  void knowsThatAnUncomputedAncillaIsZeroInEachRound() {
    String round = "h a; t c; ccx a,b,c; cx c,d; ccx a,b,c;";
    Circuit before = lowered("reset c; while (m) { " + round + " }");
    Circuit after = run(FOLD, before);
    assertTrue(rotations(after) < rotations(before));
    assertEquivalent(before.body(), after.body());
  }

  @Test
  void followsASumOfUpTo16Products() {
    for (int products = 16; products <= 17; products++) {
      StringBuilder sum = new StringBuilder();
      for (int i = 0; i < products; i++) {
        sum.append("ccx r[%d], r[%d], a;".formatted(2 * i, 2 * i + 1));
      }
      Circuit before =
          new CircuitReader()
              .read(
                  "OPENQASM 3; include \"stdgates.inc\"; qubit a; qubit[34] r; bit m;"
                      + "p(0.3) a; while (m) { %s cx a,r[0]; cx a,r[0]; %s } p(-0.3) a;"
                          .formatted(sum, sum));
      assertEquals(products == 16 ? 0 : 2, Counts.of(run(FOLD, before).body()).rotations());
    }
  }

  @Test
  void followsALongBlockOnlyNearItsStatementsAndSaysSo() {
    for (int beyond = 0; beyond < 2; beyond++) {
      String far = "barrier d;".repeat(BlockWalk.LONGEST_WHOLE - 3 + beyond);
      List<String> skipped = new ArrayList<>();
      PassContext context =
          PassContext.of(Settings.defaults())
              .listen(
                  new PassListener() {
                    @Override
                    public void skipped(String whatAndWhy) {
                      skipped.add(whatAndWhy);
                    }
                  });
      Circuit circuit = lowered(far + "t a; while (m) { cx a,b; } tdg a;");
      assertEquals(0, Counts.of(FlowFolding.fold(circuit, context)).t());
      assertEquals(beyond, skipped.size());
    }
  }

  @Test
  void keepsTheMeaningOfRandomPrograms() {
    long saved = 0;
    for (int seed = 0; seed < 100; seed++) {
      Circuit before = lowered(randomProgram(new Random(seed), 14, 2));
      Circuit after = run(FOLD, before);
      assertEquivalent(before.body(), after.body());
      assertTrue(rotations(after) <= rotations(before));
      saved += rotations(before) - rotations(after);
    }
    assertTrue(saved > 40, "saved " + saved);
  }

  @Test
  void keepsTheGlobalPhaseThroughInterference() {
    for (int seed = 0; seed < 100; seed++) {
      Circuit before = lowered("{ x a; }" + randomGates(new Random(seed), 25));
      assertEquivalent(before.body(), run(FOLD, before).body());
    }
  }

  static String randomProgram(Random random, int length, int depth) {
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < length; i++) {
      char qubit = (char) ('a' + random.nextInt(4));
      int kind = random.nextInt(depth > 0 ? 16 : 12);
      String body = kind < 12 ? "" : "{" + randomProgram(random, 3, depth - 1) + "}";
      text.append(
          switch (kind) {
            case 10 -> "reset " + qubit + ";";
            case 11 -> "m = measure " + qubit + ";";
            case 12 -> "if (m)" + body;
            case 13 -> "if (!m)" + body + "else {" + randomProgram(random, 2, depth - 1) + "}";
            case 14, 15 -> "while (m == " + (kind - 14) + ")" + body;
            default -> randomGates(random, 1);
          });
    }
    return text.toString();
  }

  private static String randomGates(Random random, int count) {
    String[] kinds = {
      "t A;",
      "tdg A;",
      "t A;",
      "s A;",
      "x A;",
      "h A;",
      "cx A,B;",
      "cx A,B;",
      "cz A,B;",
      "swap A,B;",
      "p(0.3) A;",
      "cx A,B; t B; cx A,B;",
      "ccx A,B,C; t C; ccx A,B,C;",
      "ccx A,B,C;",
      "h A; h B; cx A,B; h A; h B;"
    };
    List<String> qubits = new ArrayList<>(List.of("a", "b", "c", "d"));
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < count; i++) {
      Collections.shuffle(qubits, random);
      text.append(
          kinds[random.nextInt(kinds.length)]
              .replace("A", qubits.get(0))
              .replace("B", qubits.get(1))
              .replace("C", qubits.get(2)));
    }
    return text.toString();
  }
}
