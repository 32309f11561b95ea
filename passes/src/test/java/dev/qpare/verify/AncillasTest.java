package dev.qpare.verify;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;

import dev.qpare.grammar.CircuitPrinter;
import dev.qpare.grammar.CircuitReader;
import dev.qpare.ir.Ancillas;
import dev.qpare.ir.BlockBuilder;
import dev.qpare.ir.Circuit;
import dev.qpare.ir.Format;
import dev.qpare.ir.Gate;
import dev.qpare.pass.Coupling;
import dev.qpare.pass.Optimizer;
import dev.qpare.pass.Settings;
import dev.qpare.passes.shared.Widening;
import java.util.List;
import org.junit.jupiter.api.Test;

class AncillasTest {
  private static final Circuit INPUT =
      Circuit.of(new BlockBuilder(2).append(Gate.CZ, 0, 1).build());
  private static final Circuit RESULT =
      Widening.withBody(INPUT, copied().append(Gate.CX, 0, 2).build());
  private final EquivalenceChecker checker = new EquivalenceChecker();

  private static BlockBuilder copied() {
    return new BlockBuilder(3).append(Gate.CX, 0, 2).append(Gate.CZ, 2, 1);
  }

  @Test
  void aResultEqualsItsNarrowerInputEitherWayRound() {
    assertInstanceOf(Verdict.Equal.class, checker.check(INPUT, RESULT));
    assertInstanceOf(Verdict.Equal.class, checker.check(RESULT, INPUT));
    assertInstanceOf(
        Verdict.Equal.class, checker.check(INPUT, INPUT, Certificate.of(List.of(RESULT))));
  }

  @Test
  void ancillasSurviveRoutingAndEveryFormat() {
    Settings onLine = Settings.defaults().withCoupling(Coupling.line(5)).withRouting(true);
    for (Circuit circuit : List.of(RESULT, Optimizer.atLevel(0).optimize(RESULT, onLine))) {
      for (Format format : List.of(Format.QASM2, Format.QASM3, Format.QC, Format.IR)) {
        Circuit read = new CircuitReader().read(CircuitPrinter.print(circuit, format));
        assertEquals(new Ancillas(2, 1), read.ancillas(), format.name());
        assertInstanceOf(Verdict.Equal.class, checker.check(INPUT, read), format.name());
      }
    }
  }

  @Test
  void anAncillaMustEndClean() {
    assertInstanceOf(
        Verdict.Different.class, checker.check(INPUT, Widening.withBody(INPUT, copied().build())));
  }

  @Test
  void aResultCannotCallAnInputsQubitAnAncilla() {
    Circuit wide = Circuit.of(new BlockBuilder(3).append(Gate.CZ, 0, 1).build());
    assertInstanceOf(Verdict.Different.class, checker.check(wide, RESULT));
    assertInstanceOf(
        Verdict.Different.class,
        checker.check(wide, Circuit.of(RESULT.body()), Certificate.of(List.of(RESULT))));
  }

  @Test
  void ancillasStayWithinTheLimitAndTheMap() {
    Settings settings = Settings.defaults().withAncillas(5);
    Settings onLine = settings.withCoupling(Coupling.line(4));
    assertEquals(4, Widening.room(RESULT, settings));
    assertEquals(0, Widening.room(RESULT, onLine));
    assertEquals(1, Widening.room(RESULT, onLine.withoutCoupling()));
    assertEquals(
        0, Widening.room(INPUT, onLine.withInitialLayout(List.of(0, 1)).withoutCoupling()));
  }
}
