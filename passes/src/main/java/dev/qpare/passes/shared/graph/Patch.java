package dev.qpare.passes.shared.graph;

import dev.qpare.ir.CircuitException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The nodes of a device that a circuit is routed on, and a first placement there. */
public final class Patch {
  // Room to move and to choose in, beyond twice the circuit's width.
  private static final int MARGIN = 24;
  private static final int MOST_PACKING_STEPS = 100_000;

  private final Graph graph;
  private final int[] nodes;
  private final int[] placement;

  private Patch(Graph graph, int[] nodes, int[] placement) {
    this.graph = graph;
    this.nodes = nodes;
    this.placement = Permutations.completed(placement, graph.size());
  }

  /** Returns the whole device. The qubits at -1 go to its largest parts. */
  public static Patch whole(Graph device, int[] placed) {
    return new Patch(device, Permutations.identity(device.size()), filled(placed, device));
  }

  /** Gives the qubits at -1 the free nodes of the largest parts, so that dead ones come last. */
  public static int[] filled(int[] placed, Graph device) {
    int[] order = device.parts().stream().flatMapToInt(Arrays::stream).toArray();
    return filled(placed, order);
  }

  /** Gives the qubits at -1 the first free nodes of a list of all. */
  public static int[] filled(int[] placed, int[] order) {
    int[] ranks = Permutations.inverse(order);
    int[] ranked = Arrays.stream(placed).map(node -> node < 0 ? -1 : ranks[node]).toArray();
    return Arrays.copyOf(
        Permutations.then(Permutations.completed(ranked, order.length), order), placed.length);
  }

  /**
   * Shares out the groups of interacting qubits among the device's parts, and takes a ball around
   * the middle of each part that is used.
   *
   * @throws CircuitException if they do not fit
   */
  public static Patch choose(Graph device, Graph pairs) {
    List<int[]> parts = device.parts();
    List<int[]> groups = pairs.parts();
    int[] homes = pack(groups, parts);
    List<List<Integer>> residents = new ArrayList<>();
    parts.forEach(part -> residents.add(new ArrayList<>()));
    for (int group = 0; group < homes.length; group++) {
      Arrays.stream(groups.get(group)).forEach(residents.get(homes[group])::add);
    }
    IntStream.Builder nodes = IntStream.builder();
    int[] placement = new int[pairs.size()];
    for (int part = 0, count = 0; part < parts.size(); part++) {
      List<Integer> qubits = residents.get(part);
      if (!qubits.isEmpty()) {
        int[] ball = device.nearestTo(device.centreAround(parts.get(part)[0]));
        int size = Math.min(ball.length, 2 * qubits.size() + MARGIN);
        Arrays.stream(ball, 0, size).forEach(nodes);
        for (int k = 0; k < qubits.size(); k++) {
          placement[qubits.get(k)] = count + k;
        }
        count += size;
      }
    }
    int[] chosen = nodes.build().toArray();
    return new Patch(device.among(chosen), chosen, placement);
  }

  /** Returns a part for each group: the first that has room, with backtracking. */
  private static int[] pack(List<int[]> groups, List<int[]> parts) {
    int[] room = parts.stream().mapToInt(part -> part.length).toArray();
    int[] homes = new int[groups.size()];
    Arrays.fill(homes, -1);
    int group = 0;
    for (int steps = -homes.length; group >= 0 && group < homes.length; steps++) {
      int size = groups.get(group).length;
      int next = homes[group] + 1;
      if (next > 0) {
        room[next - 1] += size;
      }
      while (next < room.length && room[next] < size) {
        next++;
      }
      if (next < room.length && steps < MOST_PACKING_STEPS) {
        room[next] -= size;
        homes[group++] = next;
      } else {
        homes[group--] = -1;
      }
    }
    if (group < 0) {
      throw new CircuitException(
          "the circuit does not fit the map: its qubits interact in groups of "
              + sizes(groups)
              + ", and the map's connected parts have "
              + sizes(parts));
    }
    return homes;
  }

  private static String sizes(List<int[]> sets) {
    List<String> sizes = sets.stream().limit(6).map(set -> String.valueOf(set.length)).toList();
    return String.join(", ", sizes) + (sets.size() > sizes.size() ? " and so on" : "");
  }

  /** Returns the graph among its nodes. */
  public Graph graph() {
    return graph;
  }

  /** Returns the device's node for each of its own. */
  public int[] nodes() {
    return nodes;
  }

  /** Returns a permutation of its nodes that keeps interacting qubits in one part. */
  public int[] placement() {
    return placement;
  }
}
