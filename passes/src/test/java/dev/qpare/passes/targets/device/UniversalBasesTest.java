package dev.qpare.passes.targets.device;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.qpare.grammar.CircuitReader;
import dev.qpare.ir.Block;
import dev.qpare.ir.BlockBuilder;
import dev.qpare.ir.Circuit;
import dev.qpare.ir.CircuitException;
import dev.qpare.ir.Gate;
import dev.qpare.pass.Coupling;
import dev.qpare.pass.Optimizer;
import dev.qpare.pass.PassContext;
import dev.qpare.pass.Settings;
import dev.qpare.passes.transforms.basis.Basis;
import dev.qpare.passes.transforms.basis.Translation;
import dev.qpare.testkit.Blocks;
import dev.qpare.testkit.Interpreter;
import dev.qpare.testkit.RandomCircuits;
import dev.qpare.testkit.Simulator;
import dev.qpare.verify.CertificateRecorder;
import dev.qpare.verify.EquivalenceChecker;
import dev.qpare.verify.Verdict;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class UniversalBasesTest {
  private static final Coupling ONE_WAY =
      Coupling.of(List.of(new int[] {1, 0}, new int[] {1, 2}, new int[] {2, 0}), true);

  private static Set<Gate> gates(String names) {
    return Arrays.stream(names.split(" ", -1)).map(Gate::named).collect(Collectors.toSet());
  }

  private static Block translated(Block block, String names) {
    return Translation.of(block, new Basis(gates(names)), Set.of(), null);
  }

  private static long twoQubitGates(Block block) {
    return IntStream.range(0, block.size()).filter(op -> block.arity(op) == 2).count();
  }

  static List<String> bases() {
    return List.of(
        ("r cz,r p cx,rx ry rxx,ry rz cx,p rx cy,rz sx cz,p sx x ch,rz h cx,rz sxdg ecr,rx h cz,"
                + "rx s cz,rx t cx,ry sx cz,ry sdg ryy,u2 cx,p u2 cx,p u2 u3 cx,u3 csx,u3 cp,"
                + "rz sx crz,r crx,rx ry cry,cx cp u3,iswap rz sx,iswap rzz r,sqrt_iswap rz rx,"
                + "sx t cx,h t iswap,h s t sqrt_iswap,h t cp cz")
            .split(",", -1));
  }

  @ParameterizedTest
  @MethodSource("bases")
  void translationIsExactInTheBasisAndAlongTheMap(String names) {
    Basis basis = new Basis(gates(names));
    for (int seed = 0; seed < 30; seed++) {
      int qubits = 1 + seed % 3;
      Block input =
          basis.isDiscrete() || seed % 5 == 0
              ? RandomCircuits.cliffordT(seed, qubits, 30)
              : seed % 4 == 0
                  ? RandomCircuits.dynamic(seed, qubits, 30)
                  : RandomCircuits.anyGates(seed, qubits, 1 + seed / 2);
      Block output = Translation.of(input, basis, Set.of(), ONE_WAY);
      Simulator.assertEquivalent(input, output);
      assertTrue(basis.holds(output));
      for (int op = 0; op < output.size(); op++) {
        assertTrue(
            output.gate(op) == null
                || output.arity(op) == 1
                || ONE_WAY.allows(output.wire(op, 0), output.wire(op, 1)));
      }
    }
  }

  @ParameterizedTest
  @MethodSource("bases")
  void theCheckerFollowsARunWithSymbols(String names) {
    boolean discrete = new Basis(gates(names)).isDiscrete();
    Circuit input =
        new CircuitReader()
            .read(
                "OPENQASM 3.0; include \"stdgates.inc\"; input float a; qubit[4] q; h q;"
                    + " ccx q[0],q[1],q[2]; swap q[2],q[3];"
                    + (discrete ? "" : "cry(0.3) q[3],q[2]; crz(a) q[0],q[3]; ry(a) q[1];"));
    Settings settings = Settings.defaults().withBasis(gates(names));
    CertificateRecorder recorder = new CertificateRecorder();
    Circuit output =
        Optimizer.atLevel(1).optimize(input, PassContext.of(settings).listen(recorder));
    Interpreter.assertSameMeaning(input, output);
    assertInstanceOf(
        Verdict.Equal.class,
        EquivalenceChecker.of(settings).check(input, output, recorder.certificate(input, output)));
  }

  @ParameterizedTest
  @CsvSource({"r cz,2", "rx ry cz,3", "ry rz cz,3", "rz sx cz,5", "rx h cz,5", "u2 cz,2"})
  void aLongRunOnOneQubitIsShort(String names, int gates) {
    assertEquals(gates, translated(RandomCircuits.anyGates(1, 1, 50), names).size());
  }

  @Test
  void aRunTakesTheCheapestOfTheUGates() {
    Block output = translated(Blocks.parse(3, "t 0; h 1; ry(0.3) 2"), "p u2 u3 cx");
    assertEquals(
        List.of(Gate.P, Gate.U2, Gate.U3), IntStream.range(0, 3).mapToObj(output::gate).toList());
  }

  @ParameterizedTest
  @CsvSource({
    "cx 0 1,2,2",
    "iswap 0 1,1,2",
    "sqrt_iswap 1 0,2,1",
    "rzz(0.3) 0 1,2,2",
    "swap 0 1,3,3",
    "cz 0 1; cz 1 0,0,0",
    "rxx(0.9) 0 1; ryy(0.3) 0 1; rzz(-0.2) 0 1,3,2"
  })
  void aRunTakesTheFewestExchanges(String text, int iswaps, int roots) {
    Block run = Blocks.parse(2, text);
    assertEquals(iswaps, twoQubitGates(translated(run, "u3 iswap")));
    assertEquals(roots, twoQubitGates(translated(run, "u3 sqrt_iswap")));
  }

  @ParameterizedTest
  @ValueSource(strings = {"u3 iswap", "u3 sqrt_iswap"})
  void anyRunTakesAtMostThreeExchanges(String names) {
    for (int seed = 0; seed < 300; seed++) {
      Block run =
          seed % 2 == 0
              ? RandomCircuits.anyGates(seed, 2, 2 + seed % 20)
              : RandomCircuits.cliffordT(seed, 2, seed % 40);
      Block output = translated(run, names);
      Simulator.assertEquivalent(run, output);
      assertTrue(twoQubitGates(output) <= 3, "seed " + seed);
    }
  }

  @Test
  void aCircuitOfIswapsDoesNotGetMore() {
    for (int seed = 0; seed < 10; seed++) {
      BlockBuilder input = new BlockBuilder(4);
      for (int gate = 0; gate < 9; gate++) {
        int first = (gate * (seed + 1) + gate / 4) % 4;
        input.append(Gate.ISWAP, first, (first + 1 + gate % 3) % 4);
      }
      Settings settings = Settings.defaults().withBasis(gates("u3 iswap"));
      Circuit output = Optimizer.atLevel(2).optimize(Circuit.of(input.build()), settings);
      assertTrue(twoQubitGates(output.body()) <= 9);
    }
  }

  @Test
  void aBoundHoldsForAControlledRotation() {
    Settings settings = Settings.defaults().withMaxAngle(0.5);
    Basis basis = new Basis(gates("u3 cp"));
    Block input = Blocks.parse(2, "cp(-0.9) 0 1");
    Block output = Translation.of(input, basis, settings);
    Simulator.assertEquivalent(input, output);
    assertEquals(2, twoQubitGates(output));
    assertTrue(basis.holdsAngles(output, 0.5));
  }

  @ParameterizedTest
  @ValueSource(strings = {"rx sx cx", "rz s t x cx", "ry h cz", "h s cx", "u3 swap", "h t rzz"})
  void whatIsNotUniversalIsRefused(String names) {
    assertThrows(CircuitException.class, () -> new Basis(gates(names)));
  }
}
