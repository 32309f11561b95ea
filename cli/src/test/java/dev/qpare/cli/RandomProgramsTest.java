package dev.qpare.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.qpare.grammar.CircuitPrinter;
import dev.qpare.grammar.CircuitReader;
import dev.qpare.ir.Circuit;
import dev.qpare.pass.Optimizer;
import dev.qpare.pass.PassContext;
import dev.qpare.pass.Settings;
import dev.qpare.testkit.Interpreter;
import dev.qpare.testkit.Interpreter.Scope;
import dev.qpare.testkit.RandomPrograms;
import dev.qpare.testkit.RandomPrograms.Features;
import dev.qpare.verify.CertificateRecorder;
import dev.qpare.verify.EquivalenceChecker;
import dev.qpare.verify.Verdict;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;

/** Holds the checker and the levels to the reference interpreter. */
class RandomProgramsTest {
  private static final int PAIRS = Integer.getInteger("programPairs", 250);
  private static final int PROGRAMS = Integer.getInteger("optimizedPrograms", 20);

  private static Circuit read(String text, int seed) {
    return new CircuitReader().read(text).withZeroQubits(RandomPrograms.zeroQubits(seed));
  }

  @Test
  void theCheckerNeverContradictsTheInterpreter() {
    Map<String, Integer> tally = new TreeMap<>();
    List<String> wrong = new ArrayList<>();
    for (int seed = 0; seed < PAIRS; seed++) {
      Circuit program = read(RandomPrograms.program(seed, Features.ALL), seed);
      Circuit mutant = read(RandomPrograms.mutant(seed, Features.ALL), seed);
      Scope scope = seed % 5 == 0 ? Scope.RESULTS : seed % 5 == 1 ? Scope.PHASES : Scope.STATES;
      boolean agree = Interpreter.agree(program, mutant, scope);
      Verdict verdict =
          new EquivalenceChecker()
              .withGlobalPhase(scope == Scope.PHASES)
              .withMeasuredOnly(scope == Scope.RESULTS)
              .check(program, mutant);
      String kind = (agree ? "agree " : "differ ") + verdict.getClass().getSimpleName();
      tally.merge(kind, 1, Integer::sum);
      if (agree ? verdict instanceof Verdict.Different : verdict instanceof Verdict.Equal) {
        wrong.add("seed " + seed + ": " + verdict.describe());
      }
    }

    assertEquals(List.of(), wrong);
    assertTrue(tally.get("agree Equal") > PAIRS / 3, tally.toString());
    assertTrue(tally.get("differ Different") > PAIRS / 10, tally.toString());
  }

  @Test
  void everyLevelKeepsTheMeaningAndItsResultIsChecked() {
    List<String> faults = new ArrayList<>();
    for (int level = 0; level <= 3; level++) {
      Optimizer optimizer = Optimizer.atLevel(level);
      for (int seed = 0; seed < (level == 3 ? PROGRAMS / 10 : PROGRAMS); seed++) {
        Circuit program = read(RandomPrograms.program(seed, Features.ALL), seed);
        CertificateRecorder recorder = new CertificateRecorder();
        PassContext context = PassContext.of(Settings.defaults().withThreads(1)).listen(recorder);
        Circuit result = optimizer.optimize(program, context);
        Circuit printed = new CircuitReader().read(CircuitPrinter.print(result));
        Verdict verdict =
            new EquivalenceChecker().check(program, result, recorder.certificate(program, result));
        if (!Interpreter.agree(program, printed, Scope.PHASES)) {
          faults.add("O" + level + " changes the meaning of seed " + seed + ": " + verdict);
        } else if (!(verdict instanceof Verdict.Equal)) {
          faults.add("O" + level + ", seed " + seed + ": " + verdict.describe());
        }
      }
    }
    assertEquals(List.of(), faults);
  }
}
