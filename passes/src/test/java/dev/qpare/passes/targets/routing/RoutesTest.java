package dev.qpare.passes.targets.routing;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.qpare.ir.Angle;
import dev.qpare.ir.Block;
import dev.qpare.ir.BlockBuilder;
import dev.qpare.ir.Circuit;
import dev.qpare.ir.Counts;
import dev.qpare.ir.Expansion;
import dev.qpare.ir.Gate;
import dev.qpare.pass.Coupling;
import dev.qpare.pass.PassContext;
import dev.qpare.pass.Settings;
import dev.qpare.passes.shared.graph.Graph;
import dev.qpare.passes.shared.graph.Permutations;
import dev.qpare.passes.shared.graph.Routed;
import dev.qpare.passes.shared.graph.TokenSwapping;
import dev.qpare.passes.targets.routing.swaps.Agenda;
import dev.qpare.passes.targets.routing.swaps.GreedySwaps;
import dev.qpare.passes.targets.routing.swaps.Plan;
import dev.qpare.passes.targets.routing.swaps.SwapBeam;
import dev.qpare.passes.targets.routing.swaps.SwapStyle;
import dev.qpare.passes.targets.routing.swaps.SwapWriter;
import dev.qpare.passes.targets.routing.swaps.Tasks;
import dev.qpare.testkit.Blocks;
import dev.qpare.testkit.Generators;
import dev.qpare.testkit.Interpreter;
import dev.qpare.testkit.RandomCircuits;
import dev.qpare.verify.EquivalenceChecker;
import dev.qpare.verify.Verdict;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Each way of routing on its own, so that none hides behind another that wins. */
class RoutesTest {
  private static final long ANY_COUNT = 1_000_000;
  private static final long LITTLE_WORK = 50_000;

  private static RoutingProblem form(Block block, Coupling map, int[] fixed) {
    return new RoutingProblem(
        Circuit.of(Expansion.toPrimitives(block)),
        Graph.of(map),
        fixed,
        false,
        100_000,
        0,
        () -> false);
  }

  private static void assertRouted(RoutingProblem form, Circuit routed, Coupling map) {
    RandomMaps.assertOnMap(routed.body(), map, false);
    Interpreter.assertAgree(form.circuit, routed, Interpreter.Scope.PHASES);
  }

  private static void assertProved(RoutingProblem form, Circuit routed, Coupling map) {
    RandomMaps.assertOnMap(routed.body(), map, false);
    assertInstanceOf(Verdict.Equal.class, new EquivalenceChecker().check(form.circuit, routed));
  }

  private static long cnots(Circuit circuit) {
    return Counts.of(circuit.body()).cx();
  }

  private static Block unitary(int seed, int qubits) {
    return switch (seed % 3) {
      case 0 -> RandomCircuits.cliffordT(seed, qubits, 80);
      case 1 -> RandomCircuits.rotations(seed, qubits, 240);
      default -> RandomCircuits.anyGates(seed, 5, 10);
    };
  }

  private static int[] shuffled(int size, long seed) {
    List<Integer> nodes = new ArrayList<>(IntStream.range(0, size).boxed().toList());
    Collections.shuffle(nodes, new Random(seed));
    return nodes.stream().mapToInt(Integer::intValue).toArray();
  }

  @Test
  void swapsAndFramesKeepTheOperatorFromAnyStart() {
    int synthesised = 0;
    for (int seed = 0; seed < 60; seed++) {
      Block block = unitary(seed, 3 + seed % 4);
      Coupling map = RandomMaps.of(seed, block.wireCount() + seed % 2, 0);
      int[] fixed =
          seed % 5 < 2
              ? IntStream.of(shuffled(map.qubitCount(), seed)).limit(block.wireCount()).toArray()
              : null;
      RoutingProblem form = form(block, map, fixed);
      List<Circuit> results = new ArrayList<>(List.of(form.bySwaps(LITTLE_WORK)));
      form.byFrames(ANY_COUNT, LITTLE_WORK).ifPresent(results::add);
      synthesised += results.size() - 1;
      form.byGreedyFrames(ANY_COUNT).ifPresent(results::add);
      for (Circuit routed : results) {
        assertRouted(form, routed, map);
        if (fixed != null) {
          int[] start = routed.layout().orElseThrow().initialWires();
          assertArrayEquals(fixed, IntStream.of(start).limit(fixed.length).toArray());
        }
      }
    }
    assertTrue(synthesised > 40);
  }

  @Test
  void swapsKeepTheMeaningOfDynamicCircuits() {
    for (int seed = 0; seed < 60; seed++) {
      Coupling map = RandomMaps.of(seed, 5, seed % 2);
      RoutingProblem form = form(RandomCircuits.dynamic(seed, 4 + seed % 2, 40), map, null);
      assertRouted(form, form.bySwaps(LITTLE_WORK), map);
    }
  }

  @Test
  void everyStyleOfSwapsGetsEveryTaskOfADynamicCircuitDone() {
    for (int seed = 0; seed < 40; seed++) {
      Block block =
          Expansion.toPrimitives(
              seed % 2 == 0 ? RandomCircuits.dynamic(seed, 5, 40) : unitary(seed, 5));
      Coupling map = RandomMaps.of(seed, 6, 0);
      Agenda agenda = new Agenda(block, false);
      int[] start = shuffled(6, seed);
      boolean free = seed % 3 == 0;
      List<Plan> plans = new ArrayList<>();
      plans.add(GreedySwaps.plan(agenda.tasks(), Graph.of(map), start, free));
      for (SwapStyle rival : SwapStyle.rivals(5)) {
        SwapStyle style = seed % 4 < 2 ? rival : rival.tethered();
        Tasks tasks = agenda.tasks().numbered(style.layered(), false);
        plans.add(
            SwapBeam.plan(tasks, Graph.of(map), start, free, style, 1 + seed % 5, () -> false));
      }
      Circuit input = Circuit.of(block);
      for (Plan plan : plans) {
        Routed routed = SwapWriter.write(agenda, plan);
        Circuit output = Relayout.of(input, routed.gates(), routed.layout());
        RandomMaps.assertOnMap(output.body(), map, false);
        Interpreter.assertAgree(input, output, Interpreter.Scope.PHASES);
      }
    }
  }

  @Test
  void chainsKeepTheOperatorWhateverTheAxes() {
    int chained = 0;
    for (int seed = 0; seed < 40; seed++) {
      Random random = new Random(seed);
      int qubits = 4 + seed % 3;
      BlockBuilder out = new BlockBuilder(qubits);
      int[] pair = {0, 1};
      for (int k = 0; k < 24; k++) {
        // A run never follows one on the same pair, with which it would merge.
        int fresh = (pair[1] + 1 + random.nextInt(qubits - 1)) % qubits;
        pair = new int[] {pair[1], fresh == pair[0] ? other(pair) : fresh};
        Gate gate =
            List.of(Gate.RZZ, Gate.RXX, Gate.CP, Gate.CRX, Gate.CZ, Gate.CX).get(random.nextInt(6));
        out.append(
            gate,
            Collections.nCopies(gate.angleCount(), Angle.ofRadians(random.nextDouble())),
            pair);
        out.inline(RandomCircuits.cliffordT(100L * seed + k, 1, random.nextInt(3)), pair[0]);
      }
      Coupling map = Coupling.line(qubits + 1);
      RoutingProblem form = form(out.build(), map, null);
      for (Circuit routed : form.byChain(ANY_COUNT, LITTLE_WORK).stream().toList()) {
        assertRouted(form, routed, map);
        chained++;
      }
    }
    assertTrue(chained > 20, "only " + chained);
  }

  private static int other(int[] pair) {
    return IntStream.range(0, 3)
        .filter(q -> q != pair[0] && q != pair[1])
        .findFirst()
        .orElseThrow();
  }

  @Test
  void aFourierTransformOnALineTakesAboutTheSquareOfItsWidth() {
    Coupling map = Coupling.line(20);
    RoutingProblem form = form(Generators.fourier(20), map, null);
    Circuit routed = form.byChain(ANY_COUNT, 200_000).orElseThrow();
    assertProved(form, routed, map);
    assertTrue(cnots(routed) <= 20 * 20 + 3 * 20, "" + cnots(routed));
  }

  @Test
  void framesSpanMoreThanOneWordOfRows() {
    for (int qubits : new int[] {32, 33, 70}) {
      Coupling map = Coupling.heavyHex(7);
      RoutingProblem form = form(RandomCircuits.cliffordT(qubits, qubits, 12 * qubits), map, null);
      assertProved(form, form.byFrames(ANY_COUNT, 0).orElseThrow(), map);
    }
  }

  /** The 57 qubits in the middle of a heavy-hex map. */
  private static Coupling hexagons() {
    Graph whole = Graph.of(Coupling.heavyHex(7));
    Graph ball = whole.among(Arrays.copyOf(whole.nearestTo(whole.centreAround(0)), 57));
    return Coupling.of(
        IntStream.range(0, ball.edgeCount())
            .mapToObj(e -> new int[] {ball.low(e), ball.high(e)})
            .toList(),
        false);
  }

  @Test
  void aLatticeIsEmbeddedWhateverItsNumbering() {
    for (Coupling pattern : List.of(Coupling.grid(9, 10), hexagons(), Coupling.ring(60))) {
      int[] names = shuffled(pattern.qubitCount(), 1);
      BlockBuilder out = new BlockBuilder(names.length);
      for (int a = 0; a < names.length; a++) {
        for (int b : pattern.neighbours(a)) {
          out.append(Gate.CX, names[a], names[b]).append(Gate.T, names[b]);
        }
      }
      Coupling map = pattern.qubitCount() == 57 ? Coupling.heavyHex(7) : Coupling.grid(10, 12);
      RoutingProblem form = form(out.build(), map, null);
      assertTrue(form.isEmbedded(), "" + names.length);
      assertEquals(cnots(form.circuit), cnots(form.bySwaps(0)));
    }
    Block triangle = Blocks.parse(3, "cx 0 1; cx 1 2; cx 2 0");
    assertFalse(form(triangle, Coupling.grid(3, 3), null).isEmbedded());
  }

  @Test
  void aSwapAfterAGateOnTheSamePairCostsOneCnot() {
    Block triangle = Blocks.parse(3, "cx 0 1; h 1; cx 1 2; h 2; cx 2 0");
    assertEquals(4, cnots(form(triangle, Coupling.line(3), null).bySwaps(LITTLE_WORK)));
  }

  @Test
  void theSearchMovesBothEnds() {
    int moved = 0;
    for (int seed = 0; seed < 21; seed++) {
      Block block = unitary(seed, 3 + seed % 4);
      Coupling map = RandomMaps.of(seed, block.wireCount(), 0);
      RoutingProblem form = form(block, map, null);
      Circuit routed = form.bySwaps(0);
      PassContext context = PassContext.of(Settings.defaults().withCoupling(map));
      Circuit searched = MapSearch.run(routed, context.withEffort(0.004), 1, false);
      assertRouted(form, searched, map);
      moved += searched.layout().equals(routed.layout()) ? 0 : 1;
    }
    assertTrue(moved > 8, "only " + moved);
  }

  @Test
  void tokensGetHomeOnAnyMap() {
    for (int seed = 0; seed < 200; seed++) {
      Graph graph = Graph.of(seed % 2 == 0 ? Coupling.grid(4, 5) : RandomMaps.of(seed, 20, 0));
      int[] nodes = shuffled(20, seed);
      int[] tokens = Permutations.inverse(nodes);
      int[] home = shuffled(20, seed + 1000);
      for (int edge : TokenSwapping.between(graph, nodes.clone(), home)) {
        Permutations.exchange(nodes, tokens, graph.low(edge), graph.high(edge));
      }
      assertArrayEquals(home, nodes);
    }
  }
}
