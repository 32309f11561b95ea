package dev.qpare.pass;

import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.qpare.ir.Block;
import dev.qpare.ir.Circuit;
import dev.qpare.ir.Counts;
import dev.qpare.ir.IrVerifier;
import dev.qpare.testkit.Generators;
import dev.qpare.verify.CertificateRecorder;
import dev.qpare.verify.EquivalenceChecker;
import dev.qpare.verify.Verdict;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Whole levels, with their own effort, on circuits that no simulator holds. */
class WideLevelsTest {
  private static Circuit proved(Block body, int level, Settings settings) {
    Circuit input = Circuit.of(body);
    CertificateRecorder recorder = new CertificateRecorder();
    Circuit output =
        Optimizer.atLevel(level).optimize(input, PassContext.of(settings).listen(recorder));
    IrVerifier.verify(output);
    Verdict verdict =
        new EquivalenceChecker().check(input, output, recorder.certificate(input, output));
    assertInstanceOf(Verdict.Equal.class, verdict, verdict.describe());
    return output;
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void anAdderOn102QubitsLosesCnotsAndTGates(int level) {
    Counts before = Counts.of(Generators.adder(50));
    Counts after = Counts.of(proved(Generators.adder(50), level, Settings.defaults()).body());
    assertTrue(
        after.cx() < before.cx() && after.t() < before.t(),
        after.cx() + " cx, " + after.t() + " t");
  }

  @Test
  void aLayerOfQaoaOn130QubitsGetsShallower() {
    Block body = Generators.qaoa(130, 1, 0);
    Counts after =
        Counts.of(proved(body, 2, Settings.defaults().withObjective(Objective.DEPTH)).body());
    assertTrue(after.cxDepth() < Counts.of(body).cxDepth() / 4, "depth " + after.cxDepth());
    assertTrue(after.cx() <= Counts.of(body).cx());
  }

  @Test
  void theTObjectiveBuysTGatesWithCnots() {
    Block body = Generators.galoisMultiplier(3);
    Counts byCnots = Counts.of(proved(body, 2, Settings.defaults()).body());
    Counts byT = Counts.of(proved(body, 2, Settings.defaults().withObjective(Objective.T)).body());
    assertTrue(
        byT.t() < byCnots.t() && byT.cx() > byCnots.cx(), byT.t() + " t, " + byT.cx() + " cx");
  }
}
