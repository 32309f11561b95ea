package dev.qpare.passes.transforms.feedforward;

import static dev.qpare.passes.transforms.feedforward.Outcomes.agree;
import static dev.qpare.passes.transforms.feedforward.Outcomes.circuit;
import static dev.qpare.passes.transforms.feedforward.Outcomes.draw;
import static dev.qpare.passes.transforms.feedforward.Outcomes.proved;
import static dev.qpare.passes.transforms.feedforward.Outcomes.withAncillas;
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
import dev.qpare.ir.Expression;
import dev.qpare.ir.Format;
import dev.qpare.ir.Gate;
import dev.qpare.ir.Instruction;
import dev.qpare.ir.Operator;
import dev.qpare.ir.Register;
import dev.qpare.ir.Variable;
import dev.qpare.pass.Resources;
import dev.qpare.pass.Settings;
import dev.qpare.verify.Certificate;
import dev.qpare.verify.EquivalenceChecker;
import dev.qpare.verify.Verdict;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;

/** The checker on damaged gadgets of each kind, with the interpreter as the judge. */
class CorrectionsTest {
  private static final Circuit LADDER = circuit(5, "ccx 0 1 4; ccx 2 4 3; ccx 0 1 4; measure 3");

  /** Returns the result without an operation, or with one more, for each place and branch. */
  private static List<Circuit> mutants(Circuit result) {
    Block body = result.body();
    List<Circuit> mutants = new ArrayList<>();
    for (int op = 0; op < body.size(); op++) {
      mutants.add(result.withBody(edited(body, op, out -> {})));
      if (body.instruction(op) instanceof ControlFlow flow) {
        Block gates = flow.regions().get(0);
        List<Instruction> wrong = new ArrayList<>();
        wrong.add(flow.withRegions(List.of(edited(gates, gates.size() / 2, out -> {}))));
        for (Gate extra : List.of(Gate.X, Gate.Z, Gate.H)) {
          Block longer = edited(gates, 0, out -> out.copy(gates, 0).append(extra, 0));
          wrong.add(flow.withRegions(List.of(longer)));
        }
        wrong.add(
            ControlFlow.of(
                flow.kind(), new Expression.Unary(Operator.NOT, flow.head().value()), gates));
        for (Register bits : result.bitRegisters()) {
          Expression isOne =
              new Expression.Binary(Operator.EQUAL, Variable.of(bits), Expression.of(1));
          wrong.add(ControlFlow.of(flow.kind(), isOne, gates));
        }
        int[] wires = body.wires(op);
        for (Instruction branch : wrong) {
          mutants.add(
              result.withBody(edited(body, op, out -> out.append(branch, List.of(), wires))));
        }
      }
    }
    return mutants;
  }

  private static Block edited(Block block, int place, Consumer<BlockBuilder> replacement) {
    BlockBuilder out = new BlockBuilder(block.wireCount());
    for (int op = 0; op < block.size(); op++) {
      if (op == place) {
        replacement.accept(out);
      } else {
        out.copy(block, op);
      }
    }
    return out.build();
  }

  private static void assertJudgedAsByTheInterpreter(Circuit input, Circuit result) {
    int different = 0;
    for (Circuit mutant : mutants(result)) {
      boolean same = agree(input, mutant);
      Verdict verdict =
          new EquivalenceChecker().check(input, mutant, Certificate.of(List.of(result)));
      assertFalse(
          same ? verdict instanceof Verdict.Different : verdict instanceof Verdict.Equal,
          () -> verdict.describe() + "\n" + mutant.body());
      different += verdict instanceof Verdict.Different ? 1 : 0;
    }
    assertTrue(different > result.body().size() / 2);
  }

  @Test
  void damagedAndsAreCaught() {
    assertJudgedAsByTheInterpreter(LADDER, proved("temporary-and", LADDER, withAncillas(2)));
  }

  @Test
  void damagedHadamardGadgetsAreCaught() {
    assertJudgedAsByTheInterpreter(
        LADDER, proved("fold,hadamard-gadgets", LADDER, withAncillas(2)));
  }

  @Test
  void damagedHammingWeightsAreCaught() {
    Circuit input = circuit(4, "p(0.3) 0; p(0.3) 1; p(-0.3) 2; p(0.3) 3");
    assertJudgedAsByTheInterpreter(input, proved("hamming-weight", input, withAncillas(3)));
  }

  @Test
  void aDamagedFallbackIsCaughtHoweverRareItsOutcome() {
    Circuit input = circuit(1, "p(0.3) 0");
    Settings settings = withAncillas(1).withApproximation(1e-4);
    Circuit result = proved("O1", input, settings);
    EquivalenceChecker checker = EquivalenceChecker.of(settings);
    long equal =
        mutants(result).stream()
            .filter(mutant -> checker.check(input, mutant) instanceof Verdict.Equal)
            .count();
    // One mutant tests the right bit again, and is the result itself.
    assertEquals(1, equal);
    assertFalse(new EquivalenceChecker().check(input, result) instanceof Verdict.Equal);
  }

  @Test
  void aMissingCorrectionIsCaughtTooWideToSimulate() {
    List<String> gates = draw(new SplittableRandom(1), 40, 30, "ccx");
    Circuit input = circuit(40, gates);
    Circuit result = proved("temporary-and", input, withAncillas(9));
    Block body = result.body();
    Verdict verdict =
        new EquivalenceChecker()
            .check(input, result.withBody(edited(body, body.size() - 2, out -> {})));
    assertTrue(verdict.describe().contains("a correction may be missing"), verdict.describe());
  }

  @Test
  void aScratchBitMayNotLeakIntoTheResults() {
    String head = "OPENQASM 3; include \"stdgates.inc\"; qubit q; bit[1] c;";
    CircuitReader reader = new CircuitReader();
    Circuit plain = reader.read(head + "reset q;");
    String measured = head + "bit[1] qpare_m0; qpare_m0[0] = measure q; reset q;";
    EquivalenceChecker checker = new EquivalenceChecker();
    assertInstanceOf(Verdict.Equal.class, checker.check(plain, reader.read(measured)));
    for (String leak :
        List.of("c = qpare_m0;", "if (qpare_m0 == 1) { x q; c[0] = measure q; x q; }")) {
      assertFalse(checker.check(plain, reader.read(measured + leak)) instanceof Verdict.Equal);
    }
    assertFalse(
        checker.check(plain, reader.read(measured.replace("qpare_m0", "other")))
            instanceof Verdict.Equal);
  }

  @Test
  void everyKindIsProvedFromItsTextAlone() {
    Circuit input =
        circuit(5, "ccx 0 1 4; ccx 2 4 3; p(0.3) 3; ccx 2 4 3; ccx 0 1 4; h 0; p(1) 0; measure 0");
    Circuit weights = circuit(3, "p(0.3) 0; p(0.3) 1; p(0.3) 2");
    assertProvedFromText(input, "temporary-and", withAncillas(3));
    assertProvedFromText(input, "temporary-and", withAncillas(3).withApproximation(1e-4));
    assertProvedFromText(weights, "hamming-weight", withAncillas(3));
    assertProvedFromText(LADDER, "fold,hadamard-gadgets", withAncillas(3));
  }

  private static void assertProvedFromText(Circuit input, String pipeline, Settings settings) {
    Circuit result = proved(pipeline, input, settings);
    for (Format format : List.of(Format.QASM2, Format.QASM3, Format.IR)) {
      Circuit read = new CircuitReader().read(CircuitPrinter.print(result, format));
      assertEquals(Resources.of(result), Resources.of(read));
      Verdict verdict = EquivalenceChecker.of(settings).check(input, read);
      assertInstanceOf(Verdict.Equal.class, verdict, pipeline + format + verdict.describe());
    }
  }
}
