package dev.qpare.passes.synthesis.parity;

import dev.qpare.passes.algebra.BitMatrices;
import dev.qpare.passes.algebra.GeneralizedInverse;
import java.util.Arrays;
import java.util.BitSet;

/**
 * Parity networks and linear maps whose CNOTs keep to a connected graph. The maps follow the RowCol
 * elimination of Wu et al.
 */
final class SteinerSynthesis {
  private final BitSet[] neighbours;

  SteinerSynthesis(BitSet[] neighbours) {
    this.neighbours = neighbours;
  }

  /** Makes the parity with the cheapest tree next. It gives up at {@code limit} CNOTs. */
  ParityNetwork network(Pending pending, int limit, Aim aim) {
    BitSet all = allWires();
    while (pending.network.size() < limit) {
      aim.poll();
      SteinerTree cheapest = null;
      int next = 0;
      int least = Integer.MAX_VALUE;
      for (int k = 0; k < pending.count(); k++) {
        BitSet wires = pending.get(k);
        if (!wires.isEmpty() && wires.cardinality() < least) {
          SteinerTree tree = new SteinerTree(neighbours, all, wires.nextSetBit(0), wires);
          // A wire of the tree costs one CNOT, and another if it is not in the parity.
          int cost = 2 * tree.order.length - wires.cardinality();
          if (cost < least) {
            least = cost;
            cheapest = tree;
            next = k;
          }
        }
      }
      if (cheapest == null) {
        break;
      }
      gather(pending, next, cheapest);
    }
    return pending.network;
  }

  /** Folds the tree's leaves inwards, always the one that leaves the other parities lightest. */
  private void gather(Pending pending, int index, SteinerTree tree) {
    BitSet[] edges = new BitSet[neighbours.length];
    Arrays.stream(tree.order).forEach(wire -> edges[wire] = new BitSet());
    for (int k = 1; k < tree.order.length; k++) {
      edges[tree.order[k]].set(tree.parent[tree.order[k]]);
      edges[tree.parent[tree.order[k]]].set(tree.order[k]);
    }
    while (!pending.get(index).isEmpty()) {
      int leaf = 0;
      int least = Integer.MAX_VALUE;
      for (int wire : tree.order) {
        if (edges[wire].cardinality() == 1
            && pending.change(wire, edges[wire].nextSetBit(0)) < least) {
          least = pending.change(wire, edges[wire].nextSetBit(0));
          leaf = wire;
        }
      }
      int inner = edges[leaf].nextSetBit(0);
      if (!pending.get(index).get(inner)) {
        pending.apply(/* control= */ inner, /* target= */ leaf);
      }
      pending.apply(leaf, inner);
      edges[leaf].clear();
      edges[inner].clear(leaf);
    }
  }

  /** Settles one wire at a time: the cheapest of those whose loss leaves the rest connected. */
  ParityNetwork linear(BitSet[] map, int limit) {
    BitSet[] rows = BitMatrices.copy(map);
    ParityNetwork undone = new ParityNetwork();
    BitSet left = allWires();
    while (left.cardinality() > 1 && undone.size() < limit) {
      ParityNetwork cheapest = null;
      int settled = 0;
      for (int wire : outermost(left)) {
        ParityNetwork steps = settle(BitMatrices.copy(rows), left, wire);
        if (cheapest == null || steps.size() < cheapest.size()) {
          cheapest = steps;
          settled = wire;
        }
      }
      undone.addAll(settle(rows, left, settled));
      left.clear(settled);
    }
    return undone.reversed();
  }

  /** Returns the leaves of a spanning tree. */
  private int[] outermost(BitSet wires) {
    SteinerTree tree = new SteinerTree(neighbours, wires, wires.nextSetBit(0), wires);
    int[] degrees = new int[neighbours.length];
    for (int k = 1; k < tree.order.length; k++) {
      degrees[tree.order[k]]++;
      degrees[tree.parent[tree.order[k]]]++;
    }
    return wires.stream().filter(wire -> degrees[wire] == 1).toArray();
  }

  /** Makes a wire's column, then its row, those of the identity. */
  private ParityNetwork settle(BitSet[] rows, BitSet left, int wire) {
    ParityNetwork steps = new ParityNetwork();
    BitSet ones = new BitSet();
    left.stream().filter(row -> rows[row].get(wire)).forEach(ones::set);
    SteinerTree tree = new SteinerTree(neighbours, left, wire, ones);
    for (int k = tree.order.length - 1; k > 0; k--) {
      if (!rows[tree.parent[tree.order[k]]].get(wire)) {
        steps.addApplying(tree.order[k], tree.parent[tree.order[k]], rows);
      }
    }
    for (int k = tree.order.length - 1; k > 0; k--) {
      steps.addApplying(tree.parent[tree.order[k]], tree.order[k], rows);
    }
    BitSet unit = new BitSet();
    unit.set(wire);
    BitSet summands = rows[wire].equals(unit) ? unit : new GeneralizedInverse(rows).solve(unit);
    tree = new SteinerTree(neighbours, left, wire, summands);
    // A wire that only lies on the way is added twice, and so drops out of the sum.
    for (int k = 1; k < tree.order.length; k++) {
      if (!summands.get(tree.order[k])) {
        steps.addApplying(tree.order[k], tree.parent[tree.order[k]], rows);
      }
    }
    for (int k = tree.order.length - 1; k > 0; k--) {
      steps.addApplying(tree.order[k], tree.parent[tree.order[k]], rows);
    }
    return steps;
  }

  private BitSet allWires() {
    BitSet all = new BitSet();
    all.set(0, neighbours.length);
    return all;
  }
}
