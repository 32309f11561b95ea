package dev.qpare.passes.targets.routing;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.qpare.ir.Block;
import dev.qpare.ir.BlockBuilder;
import dev.qpare.ir.Circuit;
import dev.qpare.ir.Counts;
import dev.qpare.ir.Gate;
import dev.qpare.pass.Coupling;
import dev.qpare.pass.Optimizer;
import dev.qpare.pass.PassRegistry;
import dev.qpare.pass.Settings;
import dev.qpare.passes.algebra.Xorshift;
import dev.qpare.passes.shared.graph.Embedding;
import dev.qpare.passes.shared.graph.Graph;
import dev.qpare.passes.shared.graph.Interactions;
import dev.qpare.passes.shared.graph.Permutations;
import dev.qpare.passes.shared.graph.Placements;
import dev.qpare.passes.targets.routing.swaps.NearEmbedding;
import dev.qpare.testkit.Interpreter;
import dev.qpare.testkit.RandomCircuits;
import dev.qpare.verify.EquivalenceChecker;
import dev.qpare.verify.Verdict;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Placements of wide circuits that fit a lattice, or nearly do. */
class PlacementTest {
  private static final Coupling HEX = Coupling.heavyHex(7);

  private static long routedCnots(Block block, Coupling map) {
    Circuit input = Circuit.of(block);
    Circuit result =
        Optimizer.of(PassRegistry.load().parse("route{effort=0,ways=swaps}"))
            .optimize(input, Settings.defaults().withThreads(1).withCoupling(map));
    RandomMaps.assertOnMap(result.body(), map, false);
    assertInstanceOf(Verdict.Equal.class, new EquivalenceChecker().check(input, result));
    return Counts.of(result.body()).cx();
  }

  private static int[] shuffled(int size, Random random) {
    List<Integer> qubits = new ArrayList<>(IntStream.range(0, size).boxed().toList());
    Collections.shuffle(qubits, random);
    return qubits.stream().mapToInt(Integer::intValue).toArray();
  }

  /** Appends a CNOT that commutes with none of its neighbours. */
  private static void entangle(BlockBuilder out, int a, int b) {
    for (int qubit : new int[] {a, b}) {
      out.append(Gate.H, qubit).append(Gate.T, qubit).append(Gate.H, qubit).append(Gate.T, qubit);
    }
    out.append(Gate.CX, a, b);
  }

  @ParameterizedTest
  @CsvSource({"88, 88, 0", "85, 85, 12", "90, 89, 0"})
  void ringsAndLinesNeedHardlyAnySwap(int qubits, int pairs, int extra) {
    int[] names = shuffled(qubits, new Random(qubits));
    BlockBuilder out = new BlockBuilder(qubits);
    for (int k = 0; k < 3 * pairs; k++) {
      entangle(out, names[k % pairs], names[(k % pairs + 1) % qubits]);
    }
    long cnots = routedCnots(out.build(), HEX);
    assertTrue(cnots <= 3L * pairs + extra, cnots + " CNOTs");
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void aPlacementThatHoldsBetweenHiddenSwapsIsFound(int seed) {
    Graph lattice = Graph.of(HEX);
    Random random = new Random(seed);
    int[] held = shuffled(lattice.size(), random);
    int[] places = Permutations.inverse(held);
    BlockBuilder out = new BlockBuilder(lattice.size());
    for (int k = 1; k <= 1500; k++) {
      int edge = random.nextInt(lattice.edgeCount());
      entangle(out, held[lattice.low(edge)], held[lattice.high(edge)]);
      if (k % 150 == 0) {
        edge = random.nextInt(lattice.edgeCount());
        Permutations.exchange(places, held, lattice.low(edge), lattice.high(edge));
      }
    }
    long cnots = routedCnots(out.build(), HEX);
    assertTrue(cnots < 1.2 * 1500, cnots + " CNOTs");
  }

  @Test
  void grownPlacementsKeepEachGroupInItsPartOfAnyMap() {
    for (int seed = 0; seed < 60; seed++) {
      Random random = new Random(seed);
      Graph map = Graph.of(RandomMaps.of(seed, 8 + seed, seed % 4));
      int[] part = map.parts().get(0);
      int qubits = part.length - seed % 3;
      Interactions.Builder builder = new Interactions.Builder(qubits);
      for (int k = 0; k < qubits * (1 + seed % 5) / 2; k++) {
        int a = random.nextInt(qubits);
        builder.add(a, (a + 1 + random.nextInt(qubits - 1)) % qubits, random.nextDouble());
      }
      Interactions pairs = builder.build();
      int[] given = Permutations.completed(part, map.size());
      Xorshift dice = new Xorshift(seed);
      List<int[]> found = new ArrayList<>();
      found.add(NearEmbedding.find(pairs, pairs.graph(), map, given, 1 + seed % 7, dice));
      for (Placements.Tour tour : Placements.Tour.values()) {
        found.add(Placements.alongTour(pairs, map, given, tour, dice));
      }
      for (int[] nodes : found) {
        assertEquals(map.size(), IntStream.of(nodes).filter(node -> node >= 0).distinct().count());
        for (int qubit = 0; qubit < qubits; qubit++) {
          for (int partner : pairs.graph().neighbours(qubit)) {
            assertTrue(map.distancesFrom(nodes[qubit])[nodes[partner]] < Graph.APART);
          }
        }
      }
    }
  }

  @Test
  void everyRingThatIsFoundLiesOnTheMap() {
    int found = 0;
    for (int seed = 0; seed < 80; seed++) {
      Graph map = Graph.of(seed % 2 == 0 ? RandomMaps.of(seed, 20, 1) : Coupling.grid(4, 5));
      Graph ring = Graph.of(Coupling.ring(3 + seed / 2 % 16));
      for (int[] nodes : Embedding.any(ring, map, 5000, new Xorshift(seed)).stream().toList()) {
        found++;
        assertEquals(ring.size(), IntStream.of(nodes).distinct().count());
        for (int edge = 0; edge < ring.edgeCount(); edge++) {
          assertTrue(map.edge(nodes[ring.low(edge)], nodes[ring.high(edge)]) >= 0);
        }
      }
    }
    assertTrue(found >= 20, found + " rings");
  }

  @Test
  void theQuickLevelKeepsTheMeaning() {
    for (int seed = 0; seed < 45; seed++) {
      Block block =
          switch (seed % 3) {
            case 0 -> RandomCircuits.rotations(seed, 5, 120);
            case 1 -> RandomCircuits.anyGates(seed, 5, 20);
            default -> RandomCircuits.dynamic(seed, 5, 40);
          };
      Coupling map = RandomMaps.of(seed, 6, seed % 2);
      Circuit input = Circuit.of(block);
      Settings settings = Settings.defaults().withThreads(1).withCoupling(map).withRouting(true);
      Circuit result = Optimizer.atLevel(1).optimize(input, settings);
      RandomMaps.assertOnMap(result.body(), map, false);
      Interpreter.assertSameMeaning(input, result);
    }
  }
}
