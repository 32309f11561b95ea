package dev.qpare.pass;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertNotSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.qpare.grammar.CircuitPrinter;
import dev.qpare.grammar.CircuitReader;
import dev.qpare.ir.Angle;
import dev.qpare.ir.Block;
import dev.qpare.ir.Circuit;
import dev.qpare.ir.CircuitException;
import dev.qpare.ir.Counts;
import dev.qpare.ir.Gate;
import dev.qpare.ir.GateCall;
import dev.qpare.passes.shared.cost.CostModel;
import dev.qpare.testkit.Blocks;
import dev.qpare.testkit.Generators;
import dev.qpare.testkit.Interpreter;
import dev.qpare.testkit.RandomCircuits;
import dev.qpare.testkit.Simulator;
import dev.qpare.verify.EquivalenceChecker;
import dev.qpare.verify.Verdict;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Cost functions, decompositions and native gates. */
class ExtensionsTest {
  private static final PassRegistry REGISTRY = PassRegistry.load();
  private static final String HEAD = "OPENQASM 2.0; include \"qelib1.inc\"; ";
  private static final String XY = "gate xy a,b { s a; s b; h a; cx a,b; cx b,a; h b; } ";
  private static final String CNOT_BY_XY =
      "qreg q[2]; rx(pi/2) q[1]; rz(-pi/2) q[0]; rz(pi/2) q[1]; xy q[0],q[1]; rx(pi/2) q[0]; xy q[0],q[1]; rz(pi/2) q[1];";
  private static final NativeGate FIXED =
      NativeGate.of("xy", "", Gate.CX, read(HEAD + XY + CNOT_BY_XY));
  private static final Set<Gate> PULSES = Set.of(Gate.RZ, Gate.SX, Gate.X);

  private static Circuit read(String text) {
    return new CircuitReader().read(text);
  }

  private static Circuit run(String pipeline, Circuit input, Settings settings) {
    return Optimizer.of(REGISTRY.parse(pipeline))
        .optimize(input, PassContext.of(settings).withEffort(0.01));
  }

  private static Settings pricing(ToDoubleFunction<Block> price) {
    return Settings.defaults()
        .withCostFunction(
            new CostFunction("mine", "", Objective.CX) {
              @Override
              public double of(Circuit circuit, Settings settings) {
                return price.applyAsDouble(circuit.body());
              }
            });
  }

  private static Settings decomposing(String gate, Block gates) {
    return Settings.defaults()
        .withDecompositions(
            List.of(
                new Decomposition(gate, "") {
                  @Override
                  public Block of(List<Angle> angles) {
                    return gates;
                  }
                }));
  }

  private static Settings natively(Set<Gate> basis, NativeGate... gates) {
    return Settings.defaults().withBasis(basis).withNativeGates(List.of(gates));
  }

  private static List<String> names(Block block) {
    return IntStream.range(0, block.size())
        .mapToObj(
            op ->
                block.instruction(op) instanceof GateCall call
                    ? call.name()
                    : block.gate(op).qasmName())
        .toList();
  }

  @Test
  void aCostFunctionDecidesWhereWholeCircuitsCompete() {
    Circuit toffolis = Circuit.of(Generators.adder(2));
    assertNotSame(toffolis, run("O1", toffolis, Settings.defaults()));
    assertTrue(run("O1", toffolis, pricing(Block::size)).body().size() <= toffolis.body().size());

    Circuit pair = Circuit.of(Blocks.parse(2, "cx 0 1; cx 0 1"));
    Settings longest = pricing(block -> -block.size());
    assertEquals(0, run("best(O0,cancel)", pair, Settings.defaults()).body().size());
    assertEquals(2, run("best(cancel,O0)", pair, longest).body().size());
    assertEquals(2, run("if-better(cancel)", pair, longest).body().size());
    assertEquals(
        0, run("if-better(cancel)", pair, longest.withObjective(Objective.CX)).body().size());
    // The guide breaks a tie.
    assertEquals(0, run("if-better(cancel)", pair, pricing(block -> 1)).body().size());
    assertThrows(IllegalStateException.class, () -> run("O1", pair, pricing(block -> Double.NaN)));
  }

  @Test
  void theObjectivesComeThroughTheSameDoor() {
    Circuit circuit = Circuit.of(Blocks.parse(4, "cx 0 1; cx 2 3; t 0; t 1; t 2"));
    Map<String, CostFunction> offered = REGISTRY.extensions(CostFunction.class);
    assertEquals(List.of("cx", "depth", "t", "error"), List.copyOf(offered.keySet()));
    assertEquals(2, offered.get("cx").of(circuit, Settings.defaults()));
    assertEquals(1, Math.floor(offered.get("depth").of(circuit, Settings.defaults())));
    assertEquals(3, offered.get("t").of(circuit, Settings.defaults()));
    assertEquals(
        CostModel.of(Settings.defaults()),
        CostModel.of(Settings.defaults().withCostFunction(offered.get("cx"))));
  }

  @Test
  void aDecompositionTakesThePlaceOfTheUsualOneAtAnyDepth() {
    Settings settings =
        decomposing("swap", Blocks.parse(2, "cx 1 0; cx 0 1; cx 1 0; swap 0 1; swap 0 1"));
    Circuit input = read(HEAD + "gate g a,b { swap a,b; } qreg q[2]; swap q[0],q[1]; g q[1],q[0];");
    Block lowered = run("lower", input, settings).body();
    assertEquals(18, Counts.of(lowered).cx());
    Simulator.assertEquivalent(input.body(), lowered);
    assertEquals(
        List.of("swap", "swap"),
        names(run("lower", input, settings.withKeep(Set.of("swap"))).body()));
  }

  @Test
  void aToffoliWithADecompositionIsNotLeftWhole() {
    Circuit input = Circuit.of(Blocks.parse(3, "ccx 0 1 2"));
    Settings settings = decomposing("ccx", Blocks.parse(3, "h 2; ccz 0 1 2; h 2"));
    assertEquals(
        List.of("h", "ccz", "h"), names(run("lower{toffolis=false}", input, settings).body()));
  }

  @Test
  void aDecompositionGivesAnOpaqueGateItsMeaning() {
    Circuit input =
        read(
            HEAD
                + "opaque f a,b; gate g a,b { f a,b; } qreg q[2]; f q[0],q[1]; g q[0],q[1]; h q[0];");
    Settings settings = decomposing("f", Blocks.parse(2, "cz 0 1"));
    assertEquals(List.of("f", "g", "h"), names(run("O1", input, Settings.defaults()).body()));
    Circuit result = run("O1", input, settings);
    assertEquals("h 0", result.body().toString());
    Circuit defined = Decomposition.define(input, settings.decompositions());
    assertInstanceOf(Verdict.Equal.class, new EquivalenceChecker().check(defined, result));
    assertEquals(CircuitPrinter.print(input), CircuitPrinter.print(defined));
  }

  @Test
  void aDecompositionThatCannotBeRightIsRefused() {
    Circuit input = Circuit.of(Blocks.parse(3, "h 2; swap 0 1"));
    CircuitException wide =
        assertThrows(
            CircuitException.class, () -> run("lower", input, decomposing("swap", input.body())));
    assertEquals(2, wide.position().line());
    assertThrows(IllegalArgumentException.class, () -> decomposing("cx", input.body()));
  }

  @Test
  void aResultIsWrittenInANativeGateAlongTheMap() {
    for (int seed = 0; seed < 6; seed++) {
      Circuit input = Circuit.of(RandomCircuits.anyGates(seed, 5, 8));
      Coupling map =
          Coupling.of(IntStream.range(0, 4).mapToObj(k -> new int[] {k + 1, k}).toList(), true);
      Settings settings = natively(PULSES, FIXED);
      Circuit result =
          run("O1", input, seed % 2 == 0 ? settings : settings.withCoupling(map).withRouting(true));
      assertTrue(Set.of("xy", "rz", "sx", "x").containsAll(names(result.body())));
      for (int op = 0; seed % 2 == 1 && op < result.body().size(); op++) {
        int[] wires = result.body().wires(op);
        assertTrue(wires.length == 1 || map.allows(wires[0], wires[1]));
      }
      if (seed % 2 == 0) {
        Simulator.assertEquivalent(input.body(), result.body());
      }
      Interpreter.assertSameMeaning(input, read(CircuitPrinter.print(result)));
    }
  }

  @Test
  void nativeGatesMayHaveAnglesAndOneQubit() {
    String head = "OPENQASM 3; include \"stdgates.inc\"; ";
    NativeGate twist =
        NativeGate.of(
            "twist",
            "",
            Gate.RZZ,
            read(
                head
                    + "input float t; gate twist(h) a,b { cx a,b; rz(2*h) b; cx a,b; } qubit[2] q; twist(t/2) q[0],q[1];"),
            "t");
    NativeGate half =
        NativeGate.of(
            "half",
            "",
            Gate.SX,
            read(HEAD + "gate half a { h a; s a; h a; } qreg q[1]; half q[0];"));
    Circuit input = Circuit.of(RandomCircuits.rotations(1, 4, 40));
    Circuit result = run("O1", input, natively(Set.of(Gate.RZ, Gate.X), twist, half));
    assertTrue(names(result.body()).containsAll(Set.of("twist", "half")));
    assertTrue(Set.of("twist", "half", "rz", "x").containsAll(names(result.body())));
    Simulator.assertEquivalent(input.body(), result.body());
    Simulator.assertEquivalentUpToPhase(input.body(), read(CircuitPrinter.print(result)).body());
  }

  @ParameterizedTest
  @ValueSource(strings = {"xy", "iswap"})
  void theInputsOwnNativeGatesStay(String name) {
    NativeGate gate =
        NativeGate.of(name, "", Gate.CX, read((HEAD + XY + CNOT_BY_XY).replace("xy", name)));
    String own =
        "gate xy c,d { s d; s c; h c; cx c,d; cx d,c; h d; } qreg q[3]; xy q[0],q[1]; cx q[1],q[2];";
    Circuit input = read(HEAD + own.replace("xy", name));
    String text = CircuitPrinter.print(run("O2", input, natively(PULSES, gate)));
    assertEquals(3, text.lines().filter(line -> line.startsWith(name + " ")).count(), text);
    Simulator.assertEquivalentUpToPhase(input.body(), read(text).body());
  }

  @Test
  void anotherGateOfTheSameNameIsNotTakenForIt() {
    Circuit input = read(HEAD + "gate xy a,b { cz a,b; } qreg q[2]; xy q[0],q[1];");
    Settings settings = natively(PULSES, FIXED);
    Simulator.assertEquivalentUpToPhase(
        input.body(), read(CircuitPrinter.print(run("O1", input, settings))).body());
    assertThrows(CircuitException.class, () -> run("O1", input, settings.withKeep(Set.of("xy"))));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "rx(pi/2) q[0];|rx(pi/3) q[0];|is not cx",
        "xy q[0],q[1]; rz|xy q[1],q[0]; rz|qubits in order",
        "gate xy|gate other a { h a; } gate xy|no other"
      })
  void aWrongRecipeIsRefused(String right, String wrong, String words) {
    NativeGate gate =
        NativeGate.of("xy", "", Gate.CX, read((HEAD + XY + CNOT_BY_XY).replace(right, wrong)));
    Circuit input = Circuit.of(Blocks.parse(2, "cx 0 1"));
    String message =
        assertThrows(CircuitException.class, () -> run("O1", input, natively(PULSES, gate)))
            .getMessage();
    assertTrue(message.contains(words), message);
  }
}
