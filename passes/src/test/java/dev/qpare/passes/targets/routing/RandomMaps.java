package dev.qpare.passes.targets.routing;

import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.qpare.ir.Block;
import dev.qpare.ir.ControlFlow;
import dev.qpare.ir.Gate;
import dev.qpare.ir.GateCall;
import dev.qpare.pass.Coupling;
import dev.qpare.passes.shared.graph.Permutations;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** Maps to route on, and the check that a result keeps to one. */
final class RandomMaps {
  private RandomMaps() {}

  /** A connected map of live qubits, perhaps directed, with dead ones among them. */
  static Coupling of(long seed, int live, int dead) {
    Random random = new Random(31 * seed + 7);
    List<Integer> names = new ArrayList<>(IntStream.range(0, live + dead).boxed().toList());
    Collections.shuffle(names, random);
    Collections.swap(names, 0, names.indexOf(live + dead - 1));
    List<int[]> pairs = new ArrayList<>();
    for (int k = 1; k < live; k++) {
      pairs.add(new int[] {names.get(k), names.get(k - 1 - random.nextInt(Math.min(k, 2)))});
    }
    if (live > 3 && random.nextBoolean()) {
      pairs.add(new int[] {names.get(0), names.get(live - 1)});
    }
    return Coupling.of(pairs, random.nextBoolean());
  }

  static void assertOnMap(Block block, Coupling map, boolean directed) {
    assertOnMap(block, Permutations.identity(block.wireCount()), map, directed);
  }

  private static void assertOnMap(Block block, int[] qubits, Coupling map, boolean directed) {
    for (int op = 0; op < block.size(); op++) {
      int[] on = Permutations.then(block.wires(op), qubits);
      if (block.instruction(op) instanceof ControlFlow flow) {
        flow.regions().forEach(region -> assertOnMap(region, on, map, directed));
      } else if (on.length > 1
          && (block.instruction(op) instanceof Gate || block.instruction(op) instanceof GateCall)) {
        assertTrue(on.length == 2 && map.connects(on[0], on[1]), "off the map");
        assertTrue(!directed || block.gate(op) == null || map.allows(on[0], on[1]), "against it");
      }
    }
  }
}
