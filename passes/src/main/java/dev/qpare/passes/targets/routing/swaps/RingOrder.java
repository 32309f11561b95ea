package dev.qpare.passes.targets.routing.swaps;

import dev.qpare.passes.algebra.Xorshift;
import dev.qpare.passes.shared.graph.Graph;
import dev.qpare.passes.shared.graph.Interactions;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/** Orders the qubits that have partners from the middle outwards, so that rings close early. */
final class RingOrder {
  private final Interactions pairs;
  private final Graph pattern;
  private final int[] order;
  private final boolean[] placed;
  // By qubit: its placed partners in the pattern, and the weight of all its placed partners.
  private final int[] ties;
  private final double[] pulls;
  private int count;

  private RingOrder(Interactions pairs, Graph pattern) {
    this.pairs = pairs;
    this.pattern = pattern;
    order = new int[pattern.size()];
    placed = new boolean[pattern.size()];
    ties = new int[pattern.size()];
    pulls = new double[pattern.size()];
  }

  /** The rings are those of the pattern, which holds some of the pairs. */
  static int[] of(Interactions pairs, Graph pattern, Xorshift random) {
    RingOrder rings = new RingOrder(pairs, pattern);
    for (int[] part : pairs.graph().parts()) {
      if (part.length > 1) {
        int end = rings.count + part.length;
        int[] middle = pattern.nearestTo(pattern.centreAround(part[0]));
        rings.add(middle[random.below(1 + middle.length / 8)]);
        while (rings.count < end) {
          rings.addNext();
        }
      }
    }
    return Arrays.copyOf(rings.order, rings.count);
  }

  private void addNext() {
    List<Integer> ear = shortestEar();
    for (int qubit : ear.isEmpty() ? List.of(mostPulled(0)) : ear) {
      for (int next = qubit; next >= 0; next = mostPulled(2)) {
        add(next);
      }
    }
  }

  private void add(int qubit) {
    if (placed[qubit]) {
      return;
    }
    placed[qubit] = true;
    order[count++] = qubit;
    Arrays.stream(pattern.neighbours(qubit)).forEach(next -> ties[next]++);
    int[] partners = pairs.graph().neighbours(qubit);
    for (int k = 0; k < partners.length; k++) {
      pulls[partners[k]] += pairs.weights(qubit)[k];
    }
  }

  /** Returns the open qubit with so many ties or more that the placed ones pull most, or -1. */
  private int mostPulled(int leastTies) {
    int best = -1;
    for (int qubit = 0; qubit < placed.length; qubit++) {
      if (!placed[qubit] && ties[qubit] >= leastTies && (best < 0 || pulls[qubit] > pulls[best])) {
        best = qubit;
      }
    }
    return best;
  }

  /** Returns about the shortest path of open qubits that leaves the placed ones and comes back. */
  private List<Integer> shortestEar() {
    int[] parents = new int[placed.length];
    int[] branches = new int[placed.length];
    Arrays.fill(branches, -1);
    int[] queue = Arrays.copyOf(order, placed.length);
    for (int head = 0, end = count; head < end; head++) {
      int qubit = queue[head];
      for (int next : pattern.neighbours(qubit)) {
        if (!placed[next] && branches[next] < 0) {
          branches[next] = placed[qubit] ? next : branches[qubit];
          parents[next] = qubit;
          queue[end++] = next;
        } else if (!placed[next] && !placed[qubit] && branches[next] != branches[qubit]) {
          List<Integer> ear = wayBack(qubit, parents);
          Collections.reverse(ear);
          ear.addAll(wayBack(next, parents));
          return ear;
        }
      }
    }
    return List.of();
  }

  private List<Integer> wayBack(int from, int[] parents) {
    List<Integer> way = new ArrayList<>();
    for (int qubit = from; !placed[qubit]; qubit = parents[qubit]) {
      way.add(qubit);
    }
    return way;
  }
}
