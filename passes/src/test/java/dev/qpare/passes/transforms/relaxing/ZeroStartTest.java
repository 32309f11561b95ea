package dev.qpare.passes.transforms.relaxing;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.qpare.ir.Block;
import dev.qpare.ir.BlockBuilder;
import dev.qpare.ir.Circuit;
import dev.qpare.ir.Counts;
import dev.qpare.ir.Gate;
import dev.qpare.pass.Coupling;
import dev.qpare.pass.Objective;
import dev.qpare.pass.Settings;
import dev.qpare.passes.algebra.Pauli;
import dev.qpare.passes.algebra.PauliRows;
import dev.qpare.testkit.Blocks;
import dev.qpare.testkit.Interpreter;
import dev.qpare.testkit.RandomCircuits;
import dev.qpare.testkit.Simulator;
import dev.qpare.verify.EquivalenceChecker;
import dev.qpare.verify.Verdict;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ZeroStartTest {
  private static Circuit run(String pipeline, Circuit input) {
    return Runner.run(pipeline, input, Settings.defaults());
  }

  @ParameterizedTest
  @ValueSource(strings = {"zero-fold", "prepare-state", "relax"})
  void theStateIsKeptWithItsPhase(String pipeline) {
    long saved = 0;
    for (int seed = 0; seed < 100; seed++) {
      BitSet zero = BitSet.valueOf(new long[] {seed % 2 == 0 ? 31 : seed / 2 % 32});
      for (Block body :
          List.of(
              Runner.nearlyClifford(seed, 5, 60, 3 + seed % 50),
              RandomCircuits.rotations(seed, 5, 30),
              RandomCircuits.dynamic(seed, 5, 20))) {
        Circuit input = Circuit.of(body).withZeroQubits(zero);
        Circuit output = run(pipeline, input);
        Simulator.assertEquivalent(body, output.body(), zero);
        assertTrue(Runner.cnots(output) <= Runner.cnots(input));
        saved += Runner.cnots(input) - Runner.cnots(output);
      }
    }
    assertTrue(saved > 300, "saved " + saved);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "h 0; h 1; t 0; cx 0 1|h 0; h 1; t 0",
        "h 0; x 1; h 1; t 0; cx 0 1|h 0; x 1; h 1; t 0; z 0",
        "h 0; cx 0 1; t 0; tdg 1|h 0; cx 0 1",
        "h 0; cx 0 1; ccx 0 1 2|h 0; cx 0 1; cx 1 2",
        "x 0; x 1; reset 1; ccx 0 1 2; cx 0 2|x 0; x 1; reset 1; x 2",
        "barrier 0; cx 0 1|barrier 0; cx 0 1"
      })
  void whatStabilisesTheStartIsFree(String text, String expected) {
    assertEquals(
        Blocks.parse(3, expected).toString(),
        run("zero-fold", Runner.allZero(Blocks.parse(3, text))).body().toString());
  }

  @ParameterizedTest
  @CsvSource({"64,6,true", "64,6,false", "200,8,true"})
  void aGhzStateTakesLogarithmicDepth(int qubits, int depth, boolean star) {
    BlockBuilder gates = new BlockBuilder(qubits).append(Gate.H, 0);
    for (int wire = 1; wire < qubits; wire++) {
      gates.append(Gate.CX, star ? 0 : wire - 1, wire);
    }
    Circuit input = Runner.allZero(gates.build());
    Circuit output = Runner.run("relax", input, Settings.defaults().withObjective(Objective.DEPTH));
    assertEquals(depth, Counts.of(output.body()).cxDepth());
    assertEquals(qubits - 1, Runner.cnots(output));
    assertInstanceOf(
        Verdict.Equal.class, new EquivalenceChecker().withGlobalPhase(true).check(input, output));
    assertSame(input, run("relax", input));
  }

  @Test
  void aWideStateTakesFewerThanAFifthOfItsQubitsSquared() {
    Circuit input = Runner.allZero(Runner.nearlyClifford(1, 70, 6000, Integer.MAX_VALUE));
    Circuit output = run("prepare-state", input);
    assertTrue(Runner.cnots(output) < 70 * 70 / 5, Runner.cnots(output) + " cx");
    PauliRows stabilizers = new PauliRows(70, 70);
    IntStream.range(0, 70).forEach(wire -> stabilizers.put(wire, wire, Pauli.Z));
    for (int op = 0; op < input.body().size(); op++) {
      stabilizers.apply(input.body(), op, false, 0);
    }
    for (int op = output.body().size() - 1; op >= 0; op--) {
      stabilizers.apply(output.body(), op, true, 0);
    }
    for (int row = 0; row < 70; row++) {
      assertFalse(stabilizers.isNegative(row));
      assertEquals(0, stabilizers.xWord(row, 0) | stabilizers.xWord(row, 1));
    }
  }

  @Test
  void leadingResetsStayAndHideNothing() {
    Circuit input =
        Runner.allZero(Blocks.parse(2, "reset 0; h 0; reset 1; cx 0 1; cx 1 0; cx 0 1"));
    Circuit output = run("prepare-state", input);
    assertEquals(0, Runner.cnots(output));
    Interpreter.assertSameMeaning(input, output);
  }

  @Test
  void keptGatesAndMapsAreRespected() {
    Circuit input = Runner.allZero(Blocks.parse(3, "cx 0 1; cx 1 2; cx 0 1"));
    assertSame(input, Runner.run("relax", input, Settings.defaults().withKeep(Set.of("cx"))));
    assertEquals(
        List.of("the leading Clifford, since new gates would not keep to the map"),
        Runner.skipped("prepare-state", input, Settings.defaults().withCoupling(Coupling.line(3))));
  }

  @Test
  void theLimitsOnSizeAreReported() {
    String text = "h 0; h 1; cx 0 1";
    assertEquals(
        0,
        Runner.cnots(run("zero-fold", Runner.allZero(Blocks.parse(ZeroFolding.MOST_WIRES, text)))));
    assertEquals(
        List.of("a circuit of more than 4096 qubits"),
        Runner.skipped(
            "zero-fold",
            Runner.allZero(Blocks.parse(ZeroFolding.MOST_WIRES + 1, text)),
            Settings.defaults()));
    BlockBuilder chain = new BlockBuilder(20_000);
    IntStream.range(1, 20_000).forEach(wire -> chain.append(Gate.CX, wire - 1, wire));
    assertEquals(
        List.of("a Clifford too large to rebuild"),
        Runner.skipped("prepare-state", Runner.allZero(chain.build()), Settings.defaults()));
  }
}
