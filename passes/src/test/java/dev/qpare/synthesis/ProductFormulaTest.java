package dev.qpare.synthesis;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.qpare.grammar.CircuitPrinter;
import dev.qpare.grammar.CircuitReader;
import dev.qpare.ir.Angle;
import dev.qpare.ir.Block;
import dev.qpare.ir.BlockBuilder;
import dev.qpare.ir.Circuit;
import dev.qpare.ir.Counts;
import dev.qpare.ir.Format;
import dev.qpare.ir.Gate;
import dev.qpare.ir.GateCall;
import dev.qpare.pass.Coupling;
import dev.qpare.pass.Optimizer;
import dev.qpare.pass.Settings;
import dev.qpare.testkit.Simulator;
import dev.qpare.verify.EquivalenceChecker;
import dev.qpare.verify.Verdict;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ProductFormulaTest {
  private static final Settings REORDER = Settings.defaults().withReorder(true);
  private static final ProductFormula ONE_STEP = new ProductFormula(Angle.ofRadians(0.7), 1, 1);

  private static List<String> labels(long seed, int qubits, int count) {
    Random random = new Random(seed);
    return Stream.generate(
            () ->
                random
                    .ints(qubits, 0, 5)
                    .mapToObj(i -> "IIXYZ".substring(i, i + 1))
                    .collect(Collectors.joining()))
        .limit(count)
        .toList();
  }

  /** Term k has the coefficient 0.1 (k + 1), wherever the order puts it. */
  private static PauliSum sum(List<String> labels, List<Integer> order) {
    int[] qubits = IntStream.range(0, labels.get(0).length()).toArray();
    PauliSum sum = new PauliSum(qubits.length);
    order.forEach(term -> sum.add(0.1 * (term + 1), labels.get(term), qubits));
    return sum;
  }

  private static PauliSum sum(List<String> labels) {
    return sum(labels, IntStream.range(0, labels.size()).boxed().toList());
  }

  private static PauliSum heisenbergRing(int sites) {
    PauliSum sum = new PauliSum(sites);
    for (String letters : List.of("XX", "YY", "ZZ")) {
      IntStream.range(0, sites).forEach(site -> sum.add(0.3, letters, site, (site + 1) % sites));
    }
    return sum;
  }

  @Test
  void aTermIsItsRotation() {
    Circuit term = ONE_STEP.circuit(new PauliSum(3).add(0.5, "YXZ", 2, 0, 1));
    BlockBuilder expected = new BlockBuilder(3).append(Gate.H, 0).append(Gate.CZ, 1, 2);
    expected.append(Gate.CZ, 0, 2).append(Gate.RY, List.of(Angle.ofRadians(0.7)), 2);
    expected.append(Gate.CZ, 0, 2).append(Gate.CZ, 1, 2).append(Gate.H, 0);
    Simulator.assertEquivalent(expected.build(), Optimizer.atLevel(0).optimize(term).body());
  }

  @Test
  void aReorderedResultIsTheFormulaInItsStatedOrder() {
    for (int seed = 0; seed < 18; seed++) {
      List<String> labels = labels(seed, 3 + seed % 4, 4 + seed);
      ProductFormula formula =
          new ProductFormula(Angle.ofRadians(0.7), 1 + seed % 2, List.of(1, 2, 4).get(seed % 3));
      Circuit result =
          Optimizer.atLevel(seed < 2 ? 2 : seed % 2)
              .optimize(formula.circuit(sum(labels)), REORDER);
      Circuit stated = formula.circuit(sum(labels, result.termOrders().get(0)));
      Simulator.assertEquivalent(Optimizer.atLevel(0).optimize(stated).body(), result.body());
    }
  }

  @Test
  void aSymmetricFormulaIsUndoneByItsNegativeTime() {
    PauliSum sum = sum(labels(1, 4, 12));
    BlockBuilder both = new BlockBuilder(4);
    for (double time : new double[] {0.9, -0.9}) {
      Circuit formula = new ProductFormula(Angle.ofRadians(time), 2, 2).circuit(sum);
      both.inline(Optimizer.atLevel(0).optimize(formula, REORDER).body(), 0, 1, 2, 3);
    }
    Simulator.assertEquivalent(new BlockBuilder(4).build(), both.build());
  }

  @Test
  void theCheckerHoldsAResultToItsOrderAndOnlyIfAsked() {
    Circuit input = ONE_STEP.circuit(sum(labels(2, 5, 20)));
    Circuit result = Optimizer.atLevel(0).optimize(input, REORDER);
    List<Integer> other = new ArrayList<>(result.termOrders().get(0));
    Collections.reverse(other);
    EquivalenceChecker checker = EquivalenceChecker.of(REORDER);
    assertTrue(checker.check(input, result) instanceof Verdict.Equal);
    assertTrue(new EquivalenceChecker().check(input, result) instanceof Verdict.Different);
    assertTrue(
        checker.check(input, result.withTermOrders(List.of(other))) instanceof Verdict.Different);
    Circuit nothing =
        result.withBody(new BlockBuilder(5).build()).withTermOrders(List.of(List.of()));
    assertFalse(checker.check(input, nothing) instanceof Verdict.Equal);
  }

  @Test
  void aLatticeTakesFewLayersOnAllPairsAndOnItsOwnMap() {
    Circuit input = ONE_STEP.circuit(heisenbergRing(80));
    for (Settings settings : List.of(REORDER, REORDER.withCoupling(Coupling.ring(80)))) {
      Counts counts = Counts.of(Optimizer.atLevel(1).optimize(input, settings).body());
      assertEquals(3 * 80, counts.cx());
      assertEquals(6, counts.cxDepth());
    }
  }

  @Test
  void aTermWiderThanANetworkGetsALadder() {
    for (int width : new int[] {40, 600}) {
      int[] qubits = IntStream.range(0, width).toArray();
      Circuit input =
          ONE_STEP.circuit(
              new PauliSum(width).add(1, "XY".repeat(width / 2), qubits).add(1, "Z", 0));
      Circuit result = Optimizer.atLevel(0).optimize(input, REORDER);
      assertTrue(Counts.of(result.body()).cx() <= 2L * (width - 1));
      assertTrue(EquivalenceChecker.of(REORDER).check(input, result) instanceof Verdict.Equal);
    }
  }

  @Test
  void aFormulaSurvivesTheTextOfTheIr() {
    Circuit input = new ProductFormula(Angle.ofSymbol("time"), 2, 2).circuit(sum(labels(3, 4, 9)));
    Circuit read = new CircuitReader().read(CircuitPrinter.print(input, Format.IR));
    Circuit result = Optimizer.atLevel(1).optimize(read, REORDER);
    assertEquals(9, result.termOrders().get(0).size());
    assertTrue(EquivalenceChecker.of(REORDER).check(input, result) instanceof Verdict.Equal);
  }

  @Test
  void aCallThatGainsOnlyDepthIsOpened() {
    BlockBuilder chain = new BlockBuilder(12);
    for (int site = 0; site < 11; site++) {
      chain
          .append(Gate.CX, site, site + 1)
          .phase(Angle.ofRadians(0.3), site + 1)
          .append(Gate.CX, site, site + 1);
    }
    GateCall call = new GateCall("step", List.of(), chain.build());
    Block body =
        new BlockBuilder(12).append(call, List.of(), IntStream.range(0, 12).toArray()).build();
    assertEquals(4, Counts.of(Optimizer.atLevel(2).optimize(Circuit.of(body)).body()).cxDepth());
  }

  @Test
  void badTermsAndFormulasAreRefused() {
    PauliSum sum = new PauliSum(2);
    assertThrows(IllegalArgumentException.class, () -> sum.add(1, "XZ", 0, 0));
    assertThrows(IllegalArgumentException.class, () -> sum.add(1, "X", 2));
    assertThrows(IllegalArgumentException.class, () -> sum.add(1, "Q", 0));
    assertThrows(IllegalArgumentException.class, () -> sum.add(Double.NaN, "X", 0));
    assertThrows(IllegalArgumentException.class, () -> new ProductFormula(Angle.PI, 1, 3));
    assertThrows(IllegalArgumentException.class, () -> new ProductFormula(Angle.PI, 0, 1));
  }
}
