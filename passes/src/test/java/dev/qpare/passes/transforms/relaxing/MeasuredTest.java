package dev.qpare.passes.transforms.relaxing;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.qpare.grammar.CircuitPrinter;
import dev.qpare.grammar.CircuitReader;
import dev.qpare.ir.Barrier;
import dev.qpare.ir.Block;
import dev.qpare.ir.BlockBuilder;
import dev.qpare.ir.Circuit;
import dev.qpare.ir.Measure;
import dev.qpare.pass.Coupling;
import dev.qpare.pass.Settings;
import dev.qpare.testkit.Blocks;
import dev.qpare.testkit.Interpreter;
import dev.qpare.testkit.RandomPrograms;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MeasuredTest {
  private static final Settings MEASURED = Settings.defaults().withMeasured(true);

  private static Block thenMeasured(Block gates, int mask, boolean barrier) {
    int[] wires = IntStream.range(0, gates.wireCount()).toArray();
    BlockBuilder out = new BlockBuilder(wires.length).inline(gates, wires);
    if (barrier) {
      out.append(new Barrier(), List.of(), wires);
    }
    for (int wire : BitSet.valueOf(new long[] {mask}).stream().toArray()) {
      out.append(new Measure("c[" + wire + "]"), List.of(), wire);
    }
    return out.build();
  }

  @ParameterizedTest
  @ValueSource(strings = {"absorb-swaps", "drop-unseen", "prepare-readout", "relax"})
  void theOddsOfEveryResultAreKept(String pipeline) {
    long saved = 0;
    for (int seed = 0; seed < 120; seed++) {
      Block gates = Runner.nearlyClifford(seed, 4, 40, 3 + seed % 25);
      Block body = thenMeasured(gates, 1 + seed % 15, seed % 2 == 0);
      Circuit input = seed % 4 == 0 ? Runner.allZero(body) : Circuit.of(body);
      Circuit output = Runner.run(pipeline, input, MEASURED);
      Interpreter.assertAgree(input, output, Interpreter.Scope.RESULTS);
      assertTrue(Runner.cnots(output) <= Runner.cnots(input));
      saved += Runner.cnots(input) - Runner.cnots(output);
    }
    assertTrue(saved > 40, "saved " + saved);
  }

  @Test
  void wholeProgramsKeepTheirResults() {
    for (int seed = 0; seed < 120; seed++) {
      Circuit read =
          new CircuitReader().read(RandomPrograms.program(seed, RandomPrograms.Features.ALL));
      Circuit input =
          seed % 2 == 0 ? read.withZeroQubits(Runner.allZero(read.body()).zeroQubits()) : read;
      Circuit output = Runner.run("unroll,relax,fold,relax", input, MEASURED);
      Interpreter.assertAgree(
          input, new CircuitReader().read(CircuitPrinter.print(output)), Interpreter.Scope.RESULTS);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "h 0; cx 0 1; t 1; cx 0 1; barrier 0 1; measure 0; measure 1|h 0; barrier 0 1; measure 0; measure 1",
        "h 0; cx 0 1; ccx 0 1 2; h 2; measure 0|h 0; measure 0",
        "t 0; h 0; t 0; measure 0; h 0; measure 0; x 0|t 0; h 0; measure 0; h 0; measure 0",
        "h 0; t 0; reset 0; measure 0|reset 0; measure 0"
      })
  void whatNoMeasurementSeesIsDropped(String text, String expected) {
    assertEquals(
        Blocks.parse(3, expected).toString(),
        Runner.run("relax", Circuit.of(Blocks.parse(3, text)), MEASURED).body().toString());
  }

  @Test
  void onAMapOnlySwapsThatNoTwoQubitGateFollowsAreAbsorbed() {
    Circuit input =
        Circuit.of(
            Blocks.parse(
                3, "swap 0 1; cx 1 2; swap 1 2; h 1; swap 0 1; measure 0; measure 1; measure 2"));
    Circuit anywhere = Runner.run("lower,absorb-swaps", input, MEASURED);
    Circuit onLine =
        Runner.run("lower,absorb-swaps", input, MEASURED.withCoupling(Coupling.line(3)));
    assertTrue(Runner.cnots(anywhere) <= 1);
    assertEquals(4, Runner.cnots(onLine));
    Interpreter.assertAgree(input, anywhere, Interpreter.Scope.RESULTS);
    Interpreter.assertAgree(input, onLine, Interpreter.Scope.RESULTS);
  }

  @Test
  void nothingIsDroppedWithoutTheFlagOrWithoutAMeasurement() {
    Circuit measuring = Circuit.of(Blocks.parse(2, "t 0; cx 0 1; measure 0"));
    assertSame(
        measuring, Runner.run("relax,drop-unseen,prepare-readout", measuring, Settings.defaults()));
    Circuit silent = Circuit.of(Blocks.parse(2, "t 0; cx 0 1"));
    assertSame(silent, Runner.run("relax", silent, MEASURED));
    assertEquals(1, Runner.skipped("relax", silent, MEASURED).size());
  }
}
