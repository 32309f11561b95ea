package dev.qpare.passes.checker.methods;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;

/**
 * Boolean values as sums of products of values. Values that are built alike have the same number;
 * two numbers may still stand for one function.
 */
public final class Products {
  public static final int ZERO = 0;
  public static final int ONE = 1;

  private static final int NO_RANK = Integer.MAX_VALUE;

  private record Node(boolean sum, List<Integer> parts) {}

  private final List<Node> nodes = new ArrayList<>();
  // By value, the lowest rank among its variables.
  private final List<Integer> ranks = new ArrayList<>();
  private final Map<Node, Integer> numbers = new HashMap<>();

  public Products() {
    number(new Node(true, List.of()));
    variable(NO_RANK);
  }

  /** Returns a new variable. */
  public int variable(int rank) {
    nodes.add(new Node(false, List.of()));
    ranks.add(rank);
    return nodes.size() - 1;
  }

  int lowestRank(int value) {
    return ranks.get(value);
  }

  /**
   * Returns the products and variables whose sum a value is, in order; {@link #ONE} is the first.
   */
  public List<Integer> terms(int value) {
    Node node = nodes.get(value);
    return node.sum() ? node.parts() : List.of(value);
  }

  public int plus(int a, int b) {
    List<Integer> first = terms(a);
    List<Integer> second = terms(b);
    List<Integer> sum = new ArrayList<>();
    for (int i = 0, j = 0; i < first.size() || j < second.size(); ) {
      int order =
          i == first.size() ? 1 : j == second.size() ? -1 : first.get(i).compareTo(second.get(j));
      if (order != 0) {
        sum.add(order < 0 ? first.get(i) : second.get(j));
      }
      i += order <= 0 ? 1 : 0;
      j += order >= 0 ? 1 : 0;
    }
    return sum.size() == 1 ? sum.get(0) : number(new Node(true, sum));
  }

  /** Returns the product of some controls' values; {@code ~wire} stands for a negated one. */
  public int product(int[] controls, int[] values) {
    TreeSet<Integer> factors = new TreeSet<>();
    for (int control : controls) {
      int factor = control < 0 ? plus(values[~control], ONE) : values[control];
      if (factor == ZERO) {
        return ZERO;
      } else if (factor != ONE) {
        factors.add(factor);
      }
    }
    return factors.size() > 1
        ? number(new Node(false, List.copyOf(factors)))
        : factors.isEmpty() ? ONE : factors.first();
  }

  private int number(Node node) {
    return numbers.computeIfAbsent(
        node,
        added -> {
          nodes.add(added);
          ranks.add(added.parts().stream().mapToInt(ranks::get).min().orElse(NO_RANK));
          return nodes.size() - 1;
        });
  }
}
