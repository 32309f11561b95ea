package dev.qpare.passes.parity;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Predicate;

/**
 * Partitions parities into layers that can each be on the wires at once. The layers are T-par's
 * matroid: a set fits if it has no more dependent members than there are spare wires. A parity
 * joins the first layer that it fits.
 */
final class RotationLayers {
  private static final class Layer {
    final List<BitSet> parities = new ArrayList<>();
    final GeneralizedInverse span = new GeneralizedInverse(new BitSet[0]);

    int dependent() {
      return parities.size() - span.rank();
    }
  }

  private final List<Layer> layers = new ArrayList<>();

  void add(BitSet parity, int spareWires) {
    int at = 0;
    while (at < layers.size()
        && layers.get(at).dependent() >= spareWires
        && layers.get(at).span.spans(parity)) {
      at++;
    }
    if (at == layers.size()) {
      layers.add(new Layer());
    }
    layers.get(at).parities.add(parity);
    layers.get(at).span.addRow(parity);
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
