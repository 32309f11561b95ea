package dev.qpare.passes.transforms.parity;

import dev.qpare.passes.algebra.GeneralizedInverse;
import dev.qpare.passes.synthesis.parity.Relations;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Queue;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Partitions parities into layers that can each be on the wires at once. The layers are independent
 * sets of T-par's matroid: a set fits if it has no more dependent members than there are spare
 * wires. A new layer opens only if no chain of exchanges makes room in the old ones.
 */
final class RotationLayers {
  // The search for one chain is cut short here, which keeps wide circuits quick.
  private static final int MOST_TRIALS = 300;

  private static final class Layer {
    final List<BitSet> parities = new ArrayList<>();
    GeneralizedInverse span = new GeneralizedInverse(new BitSet[0]);

    int dependent() {
      return parities.size() - span.rank();
    }

    void add(BitSet parity) {
      parities.add(parity);
      span.addRow(parity);
    }

    void replace(int index, BitSet parity) {
      parities.set(index, parity);
      span = new GeneralizedInverse(parities.toArray(new BitSet[0]));
    }

    /** Returns the members whose place a parity that does not fit could take. */
    BitSet exchangeableFor(BitSet parity) {
      BitSet members = span.solve(parity);
      members.or(new Relations(span.zeroSums()).wires());
      return members;
    }
  }

  /** A parity that needs a new layer, since {@code cause} takes its place in {@code layer}. */
  private record Move(BitSet parity, @Nullable Layer layer, int index, @Nullable Move cause) {}

  private final List<Layer> layers = new ArrayList<>();

  void add(BitSet parity, int spareWires) {
    // Only a shortest chain is sure to leave every layer fitting, so the search is breadth first.
    Queue<Move> moves = new ArrayDeque<>(List.of(new Move(parity, null, 0, null)));
    Set<BitSet> seen = new HashSet<>();
    for (int trials = 0; !moves.isEmpty() && trials < MOST_TRIALS; trials += layers.size()) {
      Move move = moves.remove();
      for (Layer layer : layers) {
        if (layer != move.layer()
            && (layer.dependent() < spareWires || !layer.span.spans(move.parity()))) {
          layer.add(move.parity());
          carryOut(move);
          return;
        }
      }
      for (int k = 0; k < layers.size() && moves.size() * layers.size() < MOST_TRIALS; k++) {
        Layer layer = layers.get(k);
        if (layer != move.layer()) {
          layer.exchangeableFor(move.parity()).stream()
              .filter(index -> seen.add(layer.parities.get(index)))
              .forEach(index -> moves.add(new Move(layer.parities.get(index), layer, index, move)));
        }
      }
    }
    layers.add(new Layer());
    layers.get(layers.size() - 1).add(parity);
  }

  private static void carryOut(Move last) {
    for (Move move = last; move.layer() != null && move.cause() != null; move = move.cause()) {
      move.layer().replace(move.index(), move.cause().parity());
    }
  }

  /** Partitions afresh if a layer needs more spare wires than are left. */
  void refit(int spareWires) {
    if (layers.stream().anyMatch(layer -> layer.dependent() > spareWires)) {
      take(parity -> true).forEach(layer -> layer.forEach(parity -> add(parity, spareWires)));
    }
  }

  /** Removes and returns the layers that hold a due parity. */
  List<List<BitSet>> take(Predicate<BitSet> due) {
    List<Layer> taken =
        layers.stream().filter(layer -> layer.parities.stream().anyMatch(due)).toList();
    layers.removeAll(taken);
    return taken.stream().map(layer -> layer.parities).toList();
  }
}
