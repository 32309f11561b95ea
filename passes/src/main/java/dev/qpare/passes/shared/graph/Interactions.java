package dev.qpare.passes.shared.graph;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Which qubits share gates, and how much each pair weighs. */
public final class Interactions {
  private final Graph graph;
  private final double[][] weights;

  private Interactions(List<Map<Integer, Double>> pairs) {
    int[][] partners = new int[pairs.size()][];
    weights = new double[pairs.size()][];
    for (int qubit = 0; qubit < partners.length; qubit++) {
      partners[qubit] = pairs.get(qubit).keySet().stream().mapToInt(other -> other).toArray();
      weights[qubit] = pairs.get(qubit).values().stream().mapToDouble(sum -> sum).toArray();
    }
    graph = new Graph(partners);
  }

  /** Returns the graph whose nodes are the qubits. */
  public Graph graph() {
    return graph;
  }

  /** Returns the weights of a qubit's pairs, in the order of its neighbours in the graph. */
  public double[] weights(int qubit) {
    return weights[qubit];
  }

  /** Returns the weighted distance of all pairs, with each qubit on its node of a device. */
  public double distance(Graph device, int[] nodes) {
    double total = 0;
    for (int qubit = 0; qubit < weights.length; qubit++) {
      for (int k = 0; k < weights[qubit].length; k++) {
        total +=
            weights[qubit][k]
                * device.distancesFrom(nodes[qubit])[nodes[graph.neighbours(qubit)[k]]];
      }
    }
    return total / 2;
  }

  /** Adds up the pairs. */
  public static final class Builder {
    private final List<Map<Integer, Double>> pairs = new ArrayList<>();

    /** Starts with no pair. */
    public Builder(int qubitCount) {
      for (int qubit = 0; qubit < qubitCount; qubit++) {
        pairs.add(new TreeMap<>());
      }
    }

    /** Adds to the weight of a pair. */
    public void add(int a, int b, double weight) {
      pairs.get(a).merge(b, weight, Double::sum);
      pairs.get(b).merge(a, weight, Double::sum);
    }

    /** Returns the sums. */
    public Interactions build() {
      return new Interactions(pairs);
    }
  }
}
