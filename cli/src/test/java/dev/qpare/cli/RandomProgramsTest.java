package dev.qpare.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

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
import org.junit.jupiter.api.Test;

/**
 * Demands that each level's certificate proves its result, which {@link CampaignTest} only counts.
 */
class RandomProgramsTest {
  private static final int PROGRAMS = Integer.getInteger("optimizedPrograms", 20);

  private static Circuit read(String text, int seed) {
    return new CircuitReader().read(text).withZeroQubits(RandomPrograms.zeroQubits(seed));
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
