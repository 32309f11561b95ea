package dev.qpare.cli.reports;

import dev.qpare.pass.Coupling;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * Places a map's qubits in the plane so that their distances are near those along its edges, by
 * stress majorisation. An edge is about one unit long.
 */
final class MapEmbedding {
  private static final int ROUNDS = 60;

  private final int[][] distances;
  private final double[] xs;
  private final double[] ys;

  MapEmbedding(Coupling map, int count) {
    distances = new int[count][];
    int[][] neighbours = new int[count][];
    Arrays.setAll(neighbours, map::neighbours);
    Arrays.setAll(distances, qubit -> distancesFrom(qubit, neighbours));
    // Parts that no edge joins stand a little further apart than any qubits that one does.
    int apart = 2 + Arrays.stream(distances).flatMapToInt(Arrays::stream).max().orElse(0);
    for (int[] row : distances) {
      Arrays.setAll(row, qubit -> row[qubit] < 0 ? apart : row[qubit]);
    }
    // Two pairs of opposite corners give a start that is not folded over.
    int first = highest(qubit -> neighbours[qubit].length == 0 ? -1 : distances[0][qubit] % apart);
    int second = highest(qubit -> distances[first][qubit] % apart);
    int third = highest(qubit -> nearest(qubit, first, second) % apart);
    int fourth = highest(qubit -> nearest(qubit, first, second, third) % apart);
    xs = new double[count];
    ys = new double[count];
    for (int qubit = 0; qubit < count; qubit++) {
      double along = distances[first][qubit] - distances[second][qubit];
      double across = distances[third][qubit] - distances[fourth][qubit];
      // The small terms part qubits that would otherwise start on one point.
      xs[qubit] = (along + across) / 4 + 0.1 * Math.cos(qubit);
      ys[qubit] = (along - across) / 4 + 0.1 * Math.sin(qubit);
    }
    for (int step = 0; step < ROUNDS * count; step++) {
      relax(step % count);
    }
  }

  double[] xs() {
    return xs;
  }

  double[] ys() {
    return ys;
  }

  /** Moves a qubit to the weighted mean of the places where each other one would have it. */
  private void relax(int qubit) {
    double x = 0;
    double y = 0;
    double weights = 0;
    for (int other = 0; other < xs.length; other++) {
      if (other != qubit) {
        double wanted = distances[qubit][other];
        double dx = xs[qubit] - xs[other];
        double dy = ys[qubit] - ys[other];
        double scale = wanted / Math.max(1e-9, Math.sqrt(dx * dx + dy * dy));
        double weight = 1 / (wanted * wanted);
        x += weight * (xs[other] + scale * dx);
        y += weight * (ys[other] + scale * dy);
        weights += weight;
      }
    }
    if (weights > 0) {
      xs[qubit] = x / weights;
      ys[qubit] = y / weights;
    }
  }

  private int nearest(int qubit, int... corners) {
    return Arrays.stream(corners).map(corner -> distances[corner][qubit]).min().orElseThrow();
  }

  private int highest(IntUnaryOperator measure) {
    return IntStream.range(0, distances.length)
        .boxed()
        .max(Comparator.comparingInt(measure::applyAsInt))
        .orElseThrow();
  }

  /** Returns the number of edges to each qubit, or -1 where there is no way. */
  private static int[] distancesFrom(int start, int[][] neighbours) {
    int[] distances = new int[neighbours.length];
    Arrays.fill(distances, -1);
    distances[start] = 0;
    Deque<Integer> queue = new ArrayDeque<>(List.of(start));
    while (!queue.isEmpty()) {
      int qubit = queue.remove();
      for (int next : neighbours[qubit]) {
        if (next < distances.length && distances[next] < 0) {
          distances[next] = distances[qubit] + 1;
          queue.add(next);
        }
      }
    }
    return distances;
  }
}
