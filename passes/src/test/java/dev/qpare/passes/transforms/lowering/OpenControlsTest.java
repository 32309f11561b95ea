package dev.qpare.passes.transforms.lowering;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.qpare.grammar.CircuitReader;
import dev.qpare.ir.Ancillas;
import dev.qpare.ir.Block;
import dev.qpare.ir.BlockBuilder;
import dev.qpare.ir.Circuit;
import dev.qpare.ir.Construction;
import dev.qpare.ir.Counts;
import dev.qpare.ir.Expansion;
import dev.qpare.ir.GateCall;
import dev.qpare.pass.Objective;
import dev.qpare.pass.Optimizer;
import dev.qpare.pass.PassContext;
import dev.qpare.pass.PassRegistry;
import dev.qpare.pass.Settings;
import dev.qpare.passes.checker.Finding;
import dev.qpare.passes.checker.Primitives;
import dev.qpare.passes.checker.methods.CaseProof;
import dev.qpare.testkit.Simulator;
import dev.qpare.verify.CertificateRecorder;
import dev.qpare.verify.EquivalenceChecker;
import dev.qpare.verify.Verdict;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class OpenControlsTest {
  private static final String HEAD =
      """
      OPENQASM 3;
      include "stdgates.inc";
      gate two a, b { x a; x b; }
      gate mixed a, b { h a; cx a, b; p(0.3) b; cx a, b; U(0.1, 0.2, 0.7) a; t b; swap a, b; }
      gate deep a, b, c, d { h a; ctrl(2) @ negctrl @ ry(0.4) a, b, c, d; }
      """;

  private static String qubits(int from, int count) {
    return String.join(
        ", ", IntStream.range(from, from + count).mapToObj(i -> "q[" + i + "]").toList());
  }

  private static Circuit read(int width, String gates) {
    return new CircuitReader().read(HEAD + "qubit[" + width + "] q;\n" + gates);
  }

  private static Circuit lone(String gate, int controls, int dirty, int clean) {
    int width = controls + 1 + dirty + clean;
    BitSet zero = new BitSet();
    zero.set(width - clean, width);
    return read(width, "ctrl(" + controls + ") @ " + gate + " " + qubits(0, controls + 1) + ";")
        .withZeroQubits(zero);
  }

  /** Runs the passes, and has the checker prove the result. */
  private static Circuit proved(String passes, Circuit input, Settings settings) {
    CertificateRecorder recorder = new CertificateRecorder();
    Circuit result =
        Optimizer.of(PassRegistry.load().parse(passes))
            .optimize(input, PassContext.of(settings).listen(recorder));
    Verdict verdict =
        new EquivalenceChecker().check(input, result, recorder.certificate(input, result));
    assertTrue(verdict instanceof Verdict.Equal, verdict::describe);
    return result;
  }

  private static void assertSimulatesAlike(Circuit input, Circuit result) {
    int[] own = IntStream.range(0, input.qubitCount()).toArray();
    Block padded = new BlockBuilder(result.qubitCount()).inline(input.body(), own).build();
    Simulator.assertEquivalent(padded, result.body(), result.zeroQubits());
  }

  @ParameterizedTest
  @EnumSource
  void everyConstructionIsItsGate(Construction construction) {
    for (String gate : List.of("x", "p(0.7)", "rz(0.7)")) {
      for (int controls = 1; controls <= 8; controls++) {
        for (int[] spare : new int[][] {{0, 0}, {1, 0}, {3, 0}, {0, 1}, {0, 2}}) {
          Circuit input = lone(gate, controls, spare[0], spare[1]);
          GateCall call = (GateCall) input.body().instruction(0);
          Simulator.assertEquivalent(
              input.body(),
              Expansion.of(call, spare[0], spare[1], construction),
              input.zeroQubits());
        }
      }
    }
  }

  @Test
  void randomControlledGatesKeepTheirMeaning() {
    List<String> single =
        List.of("x", "z", "y", "h", "sx", "t", "p(0.3)", "ry(1.1)", "U(1, 2, 3)", "inv @ s");
    List<String> wider = List.of("two", "mixed", "swap", "inv @ mixed", "pow(2) @ mixed");
    for (int seed = 0; seed < 60; seed++) {
      Random random = new Random(seed);
      List<Integer> wires = new ArrayList<>(IntStream.range(0, 8).boxed().toList());
      StringBuilder text = new StringBuilder();
      String controls = "";
      int count = 0;
      for (int i = 0; i < 5; i++) {
        if (i == 0 || random.nextBoolean()) {
          Collections.shuffle(wires, random);
          count = 2 + random.nextInt(3);
          controls =
              "ctrl(" + (count - 1) + (random.nextBoolean() ? ") @ ctrl @ " : ") @ negctrl @ ");
        }
        Collections.shuffle(wires.subList(count, 8), random);
        int kind = random.nextInt(8);
        int own = kind < 5 ? 1 : kind < 7 ? 2 : 4;
        List<String> names = own == 1 ? single : own == 2 ? wider : List.of("deep");
        text.append(controls).append(names.get(random.nextInt(names.size()))).append(' ');
        text.append(
            String.join(", ", wires.stream().limit(count + own).map(w -> "q[" + w + "]").toList()));
        text.append(";\n");
      }
      Circuit input =
          read(8, text.toString()).withZeroQubits(BitSet.valueOf(new long[] {seed % 4}));
      Settings settings =
          Settings.defaults()
              .withAncillas(seed % 3)
              .withObjective(Objective.values()[random.nextInt(3)])
              .withFeedForward(random.nextBoolean());
      Circuit proved = proved("open-controls", input, settings);
      // Under feed-forward a whole run goes on to measure, which this simulator cannot follow.
      Circuit built =
          settings.feedForward()
              ? PassRegistry.load().parse("open-controls").run(input, PassContext.of(settings))
              : proved;
      assertSimulatesAlike(input, built);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "x, 0, 1, 294", "x, 1, 0, 572", "x, 48, 0, 388", "x, 0, 0, 2500",
    "rz(0.3), 0, 0, 560", "rz(0.3), 0, 1, 290", "p(0.3), 0, 1, 294", "p(0.3), 0, 0, 2500"
  })
  void fiftyControlsAreLinearAndProved(String gate, int dirty, int clean, long most) {
    Circuit result =
        proved("open-controls,fold", lone(gate, 50, dirty, clean), Settings.defaults());
    long cnots = Counts.of(result.body()).cx();
    assertTrue(cnots <= most, cnots + " CNOTs");
  }

  @Test
  void theCaseProofAcceptsAnIncrementAndNoFaultInIt() {
    Block gate = lone("p(0.3)", 20, 0, 0).body();
    Block built = Expansion.of((GateCall) gate.instruction(0));
    assertTrue(CaseProof.compare(gate, built, Map.of()) instanceof Finding.Equal);
    for (int missing = 0; missing < built.size(); missing += 3) {
      int gone = missing;
      Block faulty = Primitives.only(built, op -> op != gone);
      assertFalse(
          CaseProof.compare(gate, faulty, Map.of()) instanceof Finding.Equal, "gate " + gone);
    }
  }

  @Test
  void aHintCannotCallADirtyQubitClean() {
    Circuit clean = lone("x", 5, 0, 1);
    CertificateRecorder recorder = new CertificateRecorder();
    Circuit result =
        Optimizer.atLevel(1).optimize(clean, PassContext.of(Settings.defaults()).listen(recorder));
    Verdict verdict =
        new EquivalenceChecker()
            .check(lone("x", 5, 1, 0), result, recorder.certificate(clean, result));
    assertTrue(verdict instanceof Verdict.Different, verdict::describe);
  }

  @Test
  void aResetOrAnUncomputationMakesAQubitClean() {
    String gate = "ctrl(8) @ x " + qubits(0, 9) + ";";
    String toffoli = "ccx q[0], q[1], q[9];";
    for (String before :
        List.of("reset q[9];", "reset q[9];" + toffoli + "cz q[9], q[2];" + toffoli)) {
      long given = Counts.of(read(10, before).body()).cx();
      Circuit result = proved("open-controls", read(10, before + gate), Settings.defaults());
      assertEquals(42, Counts.of(result.body()).cx() - given);
    }
    Circuit dirty = read(10, "reset q[9];" + toffoli + "h q[0];" + toffoli + gate);
    assertEquals(
        12 + 68, Counts.of(proved("open-controls", dirty, Settings.defaults()).body()).cx());
  }

  @Test
  void ancillasAreAddedOnlyAsFarAsTheyPay() {
    Circuit input = lone("x", 32, 0, 0);
    Settings settings = Settings.defaults().withAncillas(100);
    assertEquals(new Ancillas(33, 1), proved("O1", input, settings).ancillas());
    Circuit shallow = proved("O1", input, settings.withObjective(Objective.DEPTH));
    assertTrue(Counts.of(shallow.body()).cxDepth() <= 36);
    assertEquals(0, proved("O1", read(3, "ccx q[0], q[1], q[2];"), settings).ancillas().count());
  }

  @Test
  void neighboursShareTheirLadder() {
    StringBuilder gates = new StringBuilder();
    for (int target = 12; target < 16; target++) {
      gates.append("ctrl(12) @ ry(0.3) " + qubits(0, 12) + ", q[" + target + "];");
    }
    Circuit result =
        proved("open-controls", read(16, gates.toString()), Settings.defaults().withAncillas(2));
    assertEquals(6 * 11 + 4 * 2, Counts.of(result.body()).cx());
  }

  @Test
  void gatesInsideConditionsAreBuiltAndProved() {
    String gates =
        "bit c; c = measure q[21]; if (c) { ctrl(19) @ x " + qubits(0, 20) + "; h q[20]; }";
    assertTrue(
        Counts.of(proved("O1", read(22, gates), Settings.defaults()).body()).cx() <= 12 * 19);
  }
}
