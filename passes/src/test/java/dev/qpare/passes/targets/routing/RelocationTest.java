package dev.qpare.passes.targets.routing;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.qpare.pass.Coupling;
import dev.qpare.passes.algebra.Xorshift;
import dev.qpare.passes.shared.graph.Graph;
import dev.qpare.passes.shared.graph.Interactions;
import java.util.Arrays;
import java.util.Random;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RelocationTest {
  private static Interactions line(int qubits, int size) {
    Interactions.Builder builder = new Interactions.Builder(size);
    for (int qubit = 1; qubit < qubits; qubit++) {
      builder.add(qubit - 1, qubit, qubit);
    }
    return builder.build();
  }

  private static int[] start(int qubits, int size) {
    return IntStream.range(0, size).map(qubit -> qubit < qubits ? qubit : -1).toArray();
  }

  private static Graph complete(int size) {
    int[][] neighbours = new int[size][];
    Arrays.setAll(neighbours, a -> IntStream.range(0, size).filter(b -> b != a).toArray());
    return new Graph(neighbours);
  }

  /** The price of the line's first qubits on these nodes, which is infinite off the map. */
  private static double price(Graph device, double[] figures, int[] nodes, int count) {
    double price = 0;
    for (int qubit = 0; qubit < count; qubit++) {
      int node = nodes[qubit];
      int edge = qubit == 0 ? 0 : device.edge(nodes[qubit - 1], node);
      if (edge < 0 || Arrays.stream(nodes, 0, qubit).anyMatch(other -> other == node)) {
        return Double.POSITIVE_INFINITY;
      }
      price += qubit * figures[edge] + figures[figures.length - 1 - node];
    }
    return price;
  }

  private static double least(Graph device, double[] figures, int[] nodes, int count) {
    double least = price(device, figures, nodes, count);
    if (count == nodes.length || Double.isInfinite(least)) {
      return least;
    }
    least = Double.POSITIVE_INFINITY;
    for (nodes[count] = 0; nodes[count] < device.size(); nodes[count]++) {
      least = Math.min(least, least(device, figures, nodes, count + 1));
    }
    return least;
  }

  @Test
  void aShortLineFindsTheBestOfAllPlaces() {
    for (int seed = 0; seed < 10; seed++) {
      Graph device = seed % 2 == 0 ? Graph.of(Coupling.grid(4, 5)) : complete(7);
      double[] figures = new Random(seed).doubles(device.edgeCount() + device.size()).toArray();
      Relocation search =
          new Relocation(
              line(5, device.size()),
              device,
              (a, b) -> figures[device.edge(a, b)],
              (qubit, node) -> figures[figures.length - 1 - node],
              new Xorshift(seed));
      int[] nodes = search.from(start(5, device.size()), 1);
      assertEquals(least(device, figures, new int[5], 0), price(device, figures, nodes, 5), 1e-9);
      assertEquals(-1, nodes[5]);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {499, 501})
  void theWorkOnADenseDeviceIsBounded(int size) {
    Graph device = complete(size);
    double[] figures = new Random(1).doubles(device.edgeCount() + size).toArray();
    AtomicLong asked = new AtomicLong();
    Relocation.Price ofQubit =
        (qubit, node) -> {
          asked.incrementAndGet();
          return figures[figures.length - 1 - node];
        };
    Relocation.Price ofPair = (a, b) -> figures[device.edge(a, b)];
    int[] start = start(size, size);
    int[] nodes =
        new Relocation(line(size, size), device, ofPair, ofQubit, new Xorshift(1)).from(start, 1);
    assertTrue(asked.get() < 1_000_000);
    assertTrue(price(device, figures, nodes, size) < price(device, figures, start, size));
  }
}
