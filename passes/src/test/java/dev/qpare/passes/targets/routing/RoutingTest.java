package dev.qpare.passes.targets.routing;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.qpare.grammar.CircuitPrinter;
import dev.qpare.grammar.CircuitReader;
import dev.qpare.ir.Block;
import dev.qpare.ir.BlockBuilder;
import dev.qpare.ir.Circuit;
import dev.qpare.ir.CircuitException;
import dev.qpare.ir.Counts;
import dev.qpare.ir.Expansion;
import dev.qpare.ir.Gate;
import dev.qpare.ir.Measure;
import dev.qpare.pass.Calibration;
import dev.qpare.pass.Coupling;
import dev.qpare.pass.Objective;
import dev.qpare.pass.Optimizer;
import dev.qpare.pass.PassContext;
import dev.qpare.pass.Settings;
import dev.qpare.testkit.Blocks;
import dev.qpare.testkit.Generators;
import dev.qpare.testkit.Interpreter;
import dev.qpare.testkit.RandomCircuits;
import dev.qpare.testkit.RandomPrograms;
import dev.qpare.verify.CertificateRecorder;
import dev.qpare.verify.EquivalenceChecker;
import dev.qpare.verify.Verdict;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Routing as a user meets it, through the optimiser. */
class RoutingTest {
  private static final int SEEDS = Integer.getInteger("qpare.routing.seeds", 24);
  private static final List<Set<Gate>> BASES =
      List.of(
          Set.of(Gate.ECR, Gate.RZ, Gate.SX, Gate.X),
          Set.of(Gate.CX, Gate.RZ, Gate.SX, Gate.X),
          Set.of(Gate.CZ, Gate.RZZ, Gate.RX, Gate.RZ));

  private static Settings on(Coupling map) {
    return Settings.defaults().withCoupling(map).withRouting(true);
  }

  private static Circuit route(int level, Block block, Settings settings) {
    return Optimizer.atLevel(level).optimize(Circuit.of(block), settings);
  }

  private static Circuit read(String text) {
    return new CircuitReader().read(text);
  }

  private static long cnots(Circuit circuit) {
    return Counts.of(circuit.body()).cx();
  }

  /**
   * The default level takes a second, so most seeds get a lower one, and the others little effort.
   */
  private static Circuit routeAtSomeLevel(int seed, Circuit input, Settings settings) {
    return seed % 4 == 3
        ? Optimizer.atLevel(2).optimize(input, PassContext.of(settings).withEffort(0.02))
        : Optimizer.atLevel(seed % 4 == 0 ? 0 : 1).optimize(input, settings);
  }

  @Test
  void resultsAreEqualUnderTheirLayoutOnTheMapAndInTheBasis() {
    for (int seed = 0; seed < SEEDS; seed++) {
      Circuit input = Circuit.of(RandomCircuits.anyGates(seed, 5, 14));
      Coupling map = RandomMaps.of(seed, 5 + seed % 2, seed % 3);
      Set<Gate> basis = BASES.get(seed % BASES.size());
      Objective objective = Objective.values()[seed / 4 % Objective.values().length];
      Circuit routed =
          routeAtSomeLevel(seed, input, on(map).withBasis(basis).withObjective(objective));
      assertEquals(map.qubitCount(), routed.qubitCount());
      RandomMaps.assertOnMap(routed.body(), map, !basis.contains(Gate.CZ));
      for (int op = 0; op < routed.body().size(); op++) {
        assertTrue(basis.contains(routed.body().gate(op)));
      }
      Interpreter.assertSameMeaning(input, routed);
    }
  }

  @Test
  void programsKeepTheirMeaningThroughTheirPrintedForm() {
    int refused = 0;
    for (int seed = 0; seed < 2 * SEEDS; seed++) {
      RandomPrograms.Features features =
          seed % 2 == 0 ? RandomPrograms.Features.DYNAMIC : RandomPrograms.Features.ALL;
      Circuit input = read(RandomPrograms.program(seed, features));
      Coupling map = RandomMaps.of(seed, input.qubitCount() + seed % 2, seed % 3 / 2);
      try {
        Circuit routed = routeAtSomeLevel(seed / 2, input, on(map));
        RandomMaps.assertOnMap(routed.body(), map, true);
        Interpreter.assertSameMeaning(input, read(CircuitPrinter.print(routed)));
      } catch (CircuitException e) {
        // Qubits that are known only when the program runs have no place on a map.
        assertTrue(
            features == RandomPrograms.Features.ALL && e.getMessage().startsWith("cannot"),
            e::toString);

        refused++;
      }
    }
    assertTrue(refused < SEEDS / 4, refused + " refused");
  }

  @Test
  void theDefaultLevelIsProvedAndTheSameOnAnyNumberOfThreads() {
    Circuit input = Circuit.of(Generators.adder(2));
    Settings settings = on(Coupling.heavyHex(3));
    CertificateRecorder recorder = new CertificateRecorder();
    Circuit routed =
        Optimizer.atLevel(2)
            .optimize(input, PassContext.of(settings.withThreads(3)).listen(recorder));
    assertInstanceOf(
        Verdict.Equal.class,
        new EquivalenceChecker().check(input, routed, recorder.certificate(input, routed)));
    assertEquals(
        CircuitPrinter.print(routed),
        CircuitPrinter.print(Optimizer.atLevel(2).optimize(input, settings.withThreads(1))));
    assertTrue(cnots(routed) < 0.8 * cnots(Optimizer.atLevel(0).optimize(input, settings)));
  }

  @Test
  void aFixedLayoutSaysWhereQubitsStart() {
    Block block = RandomCircuits.cliffordT(1, 4, 60);
    for (int seed = 1; seed <= 3; seed += 2) {
      Settings settings = on(Coupling.ring(7)).withInitialLayout(List.of(5, 0, 3, 1));
      Circuit routed = routeAtSomeLevel(seed, Circuit.of(block), settings);
      int[] start = routed.layout().orElseThrow().initialWires();
      assertArrayEquals(new int[] {5, 0, 3, 1}, Arrays.copyOf(start, 4));
      Interpreter.assertSameMeaning(Circuit.of(block), routed);
    }
  }

  @Test
  void whatDoesNotFitIsRefusedWithAReason() {
    Block chain = Blocks.parse(4, "cx 0 1; cx 1 2; cx 2 3");
    Coupling halves =
        Coupling.of(List.of(new int[] {0, 1}, new int[] {1, 2}, new int[] {3, 4}), false);
    Map.of(
            "has 4 qubits, but the map only 3", on(Coupling.line(3)),
            "groups of 4", on(halves),
            "places 2 qubits", on(halves).withInitialLayout(List.of(0, 1)),
            "qubit 9", on(halves).withInitialLayout(List.of(0, 1, 2, 9)),
            "qubit 1 twice", on(halves).withInitialLayout(List.of(0, 1, 2, 1)),
            "no path", on(halves).withInitialLayout(List.of(0, 1, 2, 3)))
        .forEach(
            (reason, settings) -> {
              String message =
                  assertThrows(CircuitException.class, () -> route(1, chain, settings))
                      .getMessage();
              assertTrue(message.contains(reason), message);
            });
    assertEquals(3, cnots(route(1, chain, on(Coupling.line(4)))));
  }

  @Test
  void groupsOfQubitsShareTheMapsParts() {
    Block block = Blocks.parse(5, "cx 0 3; t 3; cx 1 2; h 2; cx 2 4; h 4; cx 4 1");
    Coupling parts =
        Coupling.of(List.of(new int[] {0, 1}, new int[] {3, 4}, new int[] {4, 5}), false);
    Circuit routed = route(1, block, on(parts));
    RandomMaps.assertOnMap(routed.body(), parts, false);
    Interpreter.assertSameMeaning(Circuit.of(block), routed);
  }

  @Test
  void lastMeasurementsStayLast() {
    Circuit input =
        read(
            "OPENQASM 2.0; include \"qelib1.inc\"; qreg q[5]; creg c[5]; h q; cx q[1],q[2];"
                + " measure q[1] -> c[1]; cx q[0],q[2]; t q[2]; cx q[2],q[3]; h q[3]; cx q[3],q[0];"
                + " cx q[4],q[2]; h q[4]; cx q[4],q[0]; cx q[4],q[3]; measure q[0] -> c[0];");
    for (int level = 0; level <= 2; level++) {
      Circuit routed = Optimizer.atLevel(level).optimize(input, on(Coupling.line(5)));
      Block body = routed.body();
      for (int op = 0; op < body.size(); op++) {
        assertTrue(
            !(body.instruction(op) instanceof Measure)
                || body.use(body.result(op, 0)) == Block.NONE);
      }
      Interpreter.assertSameMeaning(input, routed);
    }
  }

  @Test
  void aCircuitThatIsOnTheMapDoesNotGetDearer() {
    Coupling map = Coupling.grid(3, 4);
    PassContext briefly = PassContext.of(on(map)).withEffort(0.05);
    Circuit once = Optimizer.atLevel(2).optimize(Circuit.of(Generators.qaoa(12, 2, 3)), briefly);
    Block bare = once.body();
    assertTrue(cnots(route(1, bare, on(map))) <= cnots(once));
    assertTrue(cnots(route(0, bare, on(map))) <= cnots(once));
  }

  @Test
  void commutingGatesOnALineStayShallow() {
    BlockBuilder out = new BlockBuilder(40);
    for (int layer = 0; layer < 2; layer++) {
      for (int wire = layer; wire < 39; wire += 2) {
        out.append(Gate.CZ, wire, wire + 1);
      }
    }
    out.append(Gate.CZ, 39, 0);
    Circuit routed = route(1, out.build(), on(Coupling.grid(2, 20)));
    assertTrue(Counts.of(routed.body()).cxDepth() <= 3);
  }

  @Test
  void aWideMapIsRoutedAndProved() {
    Coupling map = Coupling.heavyHex(11);
    Circuit input = Circuit.of(Expansion.toPrimitives(RandomCircuits.cliffordT(5, 260, 1500)));
    Circuit routed = Optimizer.atLevel(1).optimize(input, on(map));
    RandomMaps.assertOnMap(routed.body(), map, false);
    assertInstanceOf(Verdict.Equal.class, new EquivalenceChecker().check(input, routed));
  }

  @Test
  void longCircuitsAreRoutedOnBothSidesOfTheBeamsLimit() {
    Coupling map = Coupling.line(6);
    for (int size : new int[] {6_000, 30_000}) {
      Circuit input = Circuit.of(RandomCircuits.cliffordT(size, 6, size));
      Circuit routed = Optimizer.atLevel(0).optimize(input, on(map));
      RandomMaps.assertOnMap(routed.body(), map, false);
      assertTrue(cnots(routed) < 4 * cnots(input));
      Interpreter.assertSameMeaning(input, routed);
    }
  }

  @Test
  void placementFindsTheGoodEndOfALineAndAvoidsABrokenPair() {
    List<Calibration.Pair> pairs = new ArrayList<>();
    for (int low = 0; low < 11; low++) {
      pairs.add(new Calibration.Pair(low, low + 1, low == 4 ? 1 : low >= 8 ? 0.002 : 0.01, 1e-7));
    }
    Settings calibrated = on(Coupling.line(12)).withCalibration(Calibration.of(Map.of(), pairs));
    Block block = RandomCircuits.cliffordT(2, 4, 60);
    for (Objective objective : List.of(Objective.values()[0], Objective.ERROR)) {
      Circuit routed = route(1, block, calibrated.withObjective(objective));
      int[] start = Arrays.copyOf(routed.layout().orElseThrow().initialWires(), 4);
      assertArrayEquals(new int[] {8, 9, 10, 11}, IntStream.of(start).sorted().toArray());
      Interpreter.assertSameMeaning(Circuit.of(block), routed);
    }
    Block seven = RandomCircuits.cliffordT(2, 7, 90);
    int[] start = route(1, seven, calibrated).layout().orElseThrow().initialWires();
    assertFalse(IntStream.of(start).limit(7).anyMatch(node -> node < 5));
  }
}
