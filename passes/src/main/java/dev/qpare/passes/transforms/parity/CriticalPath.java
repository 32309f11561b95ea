package dev.qpare.passes.transforms.parity;

import dev.qpare.ir.Block;
import dev.qpare.passes.synthesis.parity.ParityNetwork;

/**
 * The longest path of CNOTs through the place where a block is being rewritten: the layers written
 * so far, and those of the source that are still to come.
 */
final class CriticalPath {
  private final Block block;
  private final int[] order;
  private final int[] times;
  // By twice the place of a CNOT plus its operand, the layers after it on that wire.
  private final int[] tails;

  CriticalPath(Block block, int[] order) {
    this.block = block;
    this.order = order;
    tails = new int[2 * order.length];
    int[] ahead = new int[block.wireCount()];
    for (int place = order.length - 1; place >= 0; place--) {
      int op = order[place];
      if (block.arity(op) == 2) {
        tails[2 * place] = ahead[block.wire(op, 0)];
        tails[2 * place + 1] = ahead[block.wire(op, 1)];
      }
      advance(ahead, op);
    }
    times = new int[block.wireCount()];
  }

  void pass(int op) {
    advance(times, op);
  }

  void passCnot(int control, int target) {
    times[control] = Math.max(times[control], times[target]) + 1;
    times[target] = times[control];
  }

  /**
   * Returns whether a network leaves the path through a group shorter than the old one does, or as
   * long with fewer CNOTs. The networks' wire k is {@code wires[k]}, and places are the inverse.
   */
  boolean isShortened(
      ParityNetwork network, ParityNetwork old, int[] wires, int[] places, int from, int to) {
    int[] exits = new int[old.width()];
    for (int place = from; place < to; place++) {
      for (int i = 0; i < 2 && block.arity(order[place]) == 2; i++) {
        exits[places[block.wire(order[place], i)]] = tails[2 * place + i];
      }
    }
    int change = through(network, wires, exits) - through(old, wires, exits);
    return change < 0 || (change == 0 && network.size() < old.size());
  }

  private int through(ParityNetwork network, int[] wires, int[] exits) {
    int[] ends = new int[exits.length];
    for (int k = 0; k < ends.length; k++) {
      ends[k] = times[wires[k]];
    }
    for (int i = 0; i < network.size(); i++) {
      ends[network.control(i)] = Math.max(ends[network.control(i)], ends[network.target(i)]) + 1;
      ends[network.target(i)] = ends[network.control(i)];
    }
    int longest = 0;
    for (int k = 0; k < ends.length; k++) {
      longest = Math.max(longest, ends[k] + exits[k]);
    }
    return longest;
  }

  private void advance(int[] layers, int op) {
    int layer = 0;
    for (int i = 0; i < block.arity(op); i++) {
      layer = Math.max(layer, layers[block.wire(op, i)]);
    }
    layer += block.gate(op) != null && block.arity(op) > 1 ? 1 : 0;
    for (int i = 0; i < block.arity(op); i++) {
      layers[block.wire(op, i)] = layer;
    }
  }
}
