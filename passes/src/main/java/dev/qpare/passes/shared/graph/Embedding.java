package dev.qpare.passes.shared.graph;

import dev.qpare.passes.algebra.Xorshift;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Looks for a placement under which every pair that shares a gate is coupled, by backtracking with
 * restarts. Lines and a ring are laid along a {@link LongPath}. Its work is bounded, so it can miss
 * one.
 */
public final class Embedding {
  private static final long WORK_PER_TRY = 4;
  private static final long MOST_TRIES_PER_QUBIT = 2000;
  private static final int FIRST_ATTEMPT_STEPS_PER_QUBIT = 30;

  private final Graph pattern;
  private final Graph device;
  private final Xorshift random;
  private final int[] order;
  // By qubit: its placed neighbour, the first qubit of its part, and its distance from that.
  private final int[] parents;
  private final int[] roots;
  private final int[] reach;
  private final int[] nodes;
  private final int[] qubits;
  private long steps;
  private boolean exhausted;

  private Embedding(Graph pattern, Graph device, Xorshift random) {
    this.pattern = pattern;
    this.device = device;
    this.random = random;
    order = new int[pattern.size()];
    parents = new int[pattern.size()];
    roots = new int[pattern.size()];
    reach = new int[pattern.size()];
    nodes = new int[pattern.size()];
    qubits = new int[device.size()];
  }

  /**
   * Returns a node for each qubit that has a partner, and -1 for the others.
   *
   * @param work about how many placements of one qubit may be tried
   */
  public static Optional<int[]> any(Graph pattern, Graph device, long work, Xorshift random) {
    if (!degreesFit(pattern, device) || (isBipartite(device) && !isBipartite(pattern))) {
      return Optional.empty();
    }
    Optional<int[]> strung = alongPath(pattern, device, work, random);
    if (strung.isPresent()) {
      return strung;
    }
    Embedding search = new Embedding(pattern, device, random);
    for (int attempt = 1; search.steps < work && !search.exhausted; attempt++) {
      // Mostly short attempts, and ever more rarely one of twice the length.
      long length = Integer.lowestOneBit(attempt) * (long) FIRST_ATTEMPT_STEPS_PER_QUBIT;
      int[] nodes = search.attempt(Math.min(work, length * pattern.size()));
      if (nodes != null) {
        return Optional.of(nodes);
      }
    }
    return Optional.empty();
  }

  /** Embeds lines end to end, or one ring. */
  private static Optional<int[]> alongPath(
      Graph pattern, Graph device, long work, Xorshift random) {
    List<int[]> parts = pattern.parts().stream().filter(part -> part.length > 1).toList();
    int count = parts.stream().mapToInt(part -> part.length).sum();
    boolean ring = parts.size() == 1 && pattern.edgeCount() == count;
    if (count == 0
        || sortedDegrees(pattern)[pattern.size() - 1] > 2
        || !(ring || pattern.edgeCount() == count - parts.size())) {
      return Optional.empty();
    }
    int start = device.parts().get(0)[0];
    int tries = (int) Math.min(MOST_TRIES_PER_QUBIT, work / (WORK_PER_TRY * count) + 1);
    int[] path =
        ring
            ? LongPath.ring(device, start, count, tries, random)
            : LongPath.find(device, start, count, tries, random);
    if (path.length < count) {
      return Optional.empty();
    }
    int[] nodes = new int[pattern.size()];
    Arrays.fill(nodes, -1);
    int placed = 0;
    for (int[] part : parts) {
      // The farthest qubit of a line is one of its ends.
      for (int qubit = part[part.length - 1]; qubit >= 0; ) {
        nodes[qubit] = path[placed++];
        int[] partners = pattern.neighbours(qubit);
        qubit = Arrays.stream(partners).filter(next -> nodes[next] < 0).findFirst().orElse(-1);
      }
    }
    return Optional.of(nodes);
  }

  private static boolean degreesFit(Graph pattern, Graph device) {
    int[] needed = sortedDegrees(pattern);
    int[] offered = sortedDegrees(device);
    for (int k = 1; k <= needed.length; k++) {
      if (needed[needed.length - k] > (k > offered.length ? 0 : offered[offered.length - k])) {
        return false;
      }
    }
    return true;
  }

  private static int[] sortedDegrees(Graph graph) {
    int[] degrees = new int[graph.size()];
    Arrays.setAll(degrees, node -> graph.neighbours(node).length);
    Arrays.sort(degrees);
    return degrees;
  }

  private static boolean isBipartite(Graph graph) {
    int[] sides = new int[graph.size()];
    for (int[] part : graph.parts()) {
      sides[part[0]] = 1;
      for (int node : part) {
        for (int next : graph.neighbours(node)) {
          if (sides[next] == sides[node]) {
            return false;
          }
          sides[next] = -sides[node];
        }
      }
    }
    return true;
  }

  /** Orders each part so that a qubit with many placed neighbours comes early; returns how many. */
  private int chooseOrder() {
    int count = 0;
    int[] ties = new int[pattern.size()];
    Arrays.fill(parents, -1);
    for (int[] part : pattern.parts()) {
      if (part.length == 1) {
        break;
      }
      int root = pattern.farFrom(part[random.below(part.length)]);
      char[] distance = pattern.distancesFrom(root);
      int end = count + 1;
      order[count] = root;
      ties[root] = 1;
      for (; count < end; count++) {
        int pick = count;
        for (int k = count; k < end; k++, steps++) {
          pick = ties[order[k]] > ties[order[pick]] ? k : pick;
        }
        int qubit = order[pick];
        System.arraycopy(order, count, order, count + 1, pick - count);
        order[count] = qubit;
        roots[qubit] = root;
        reach[qubit] = distance[qubit];
        for (int next : pattern.neighbours(qubit)) {
          if (ties[next]++ == 0) {
            parents[next] = qubit;
            order[end++] = next;
          }
        }
      }
    }
    return count;
  }

  private int @Nullable [] attempt(long allowance) {
    int count = chooseOrder();
    long limit = steps + allowance;
    steps += device.size() / 8 + 1;
    Arrays.fill(nodes, -1);
    Arrays.fill(qubits, -1);
    int[] tried = new int[count + 1];
    int[] offsets = new int[count + 1];
    int depth = 0;
    while (depth >= 0 && depth < count && steps++ < limit) {
      int qubit = order[depth];
      if (nodes[qubit] >= 0) {
        qubits[nodes[qubit]] = -1;
        nodes[qubit] = -1;
      }
      int[] near = parents[qubit] < 0 ? null : device.neighbours(nodes[parents[qubit]]);
      int choices = near == null ? device.size() : near.length;
      if (tried[depth] == 0) {
        offsets[depth] = near == null ? random.below(choices) : tightest(near);
      }
      if (tried[depth] == choices) {
        tried[depth--] = 0;
        continue;
      }
      int choice = (offsets[depth] + tried[depth]++) % choices;
      int node = near == null ? choice : near[choice];
      if (fits(qubit, node)) {
        nodes[qubit] = node;
        qubits[node] = qubit;
        depth++;
      }
    }
    exhausted = depth < 0;
    return depth == count ? nodes.clone() : null;
  }

  /** Hugging what is placed leaves the free nodes in one piece. */
  private int tightest(int[] near) {
    int best = 0;
    double fewest = Double.MAX_VALUE;
    for (int k = 0; k < near.length; k++) {
      double exits = freeAround(near[k]) + 1.3 * random.unit();
      if (qubits[near[k]] < 0 && exits < fewest) {
        fewest = exits;
        best = k;
      }
    }
    return best;
  }

  private int freeAround(int node) {
    int count = 0;
    for (int next : device.neighbours(node)) {
      count += qubits[next] < 0 ? 1 : 0;
    }
    return count;
  }

  private boolean fits(int qubit, int node) {
    if (qubits[node] >= 0
        || (parents[qubit] >= 0
            && device.distancesFrom(nodes[roots[qubit]])[node] > reach[qubit])) {
      return false;
    }
    int waiting = 0;
    for (int partner : pattern.neighbours(qubit)) {
      if (nodes[partner] < 0) {
        waiting++;
      } else if (device.edge(node, nodes[partner]) < 0) {
        return false;
      }
    }
    return waiting <= freeAround(node);
  }
}
