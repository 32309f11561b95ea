package dev.qpare.passes.synthesis.parity;

import dev.qpare.passes.algebra.BitMatrices;
import java.util.BitSet;

/**
 * The parities that a growing network has still to make, written over its present wires. The rows
 * of an output map can be kept with them, and then count by their distance from their own wires.
 */
final class Pending {
  final ParityNetwork network;

  private final int count;
  private final BitSet[] rows;
  private final int[] weights;
  private int firstLeft;
  // By wire, a bit for each row.
  private final long[][] columns;

  /** Continues a network, over whose last wires the rows are given. */
  Pending(ParityNetwork network, BitSet[] parities, BitSet[] outputs, int wireCount) {
    this.network = network;
    weights = new int[parities.length + outputs.length];
    count = parities.length;
    rows = new BitSet[count + outputs.length];
    columns = new long[wireCount][rows.length / Long.SIZE + 1];
    for (int k = 0; k < rows.length; k++) {
      rows[k] = new BitSet();
      set(k, k < count ? parities[k] : outputs[k - count]);
    }
  }

  int count() {
    return count;
  }

  /** Returns a parity's wires, which are none once it has been made. */
  BitSet get(int index) {
    return rows[index];
  }

  int weight(int index) {
    return weights[index];
  }

  int[] wiresOf(int index) {
    int[] wires = new int[weights[index]];
    for (int k = 0, wire = -1; k < wires.length; k++) {
      wire = rows[index].nextSetBit(wire + 1);
      wires[k] = wire;
    }
    return wires;
  }

  /** Returns the first parity that is not made, or the count. */
  int firstLeft() {
    while (firstLeft < count && weights[firstLeft] == 0) {
      firstLeft++;
    }
    return firstLeft;
  }

  void set(int index, BitSet wires) {
    BitSet change = BitMatrices.sum(rows[index], wires);
    for (int wire = change.nextSetBit(0); wire >= 0; wire = change.nextSetBit(wire + 1)) {
      columns[wire][index / Long.SIZE] ^= 1L << index;
    }
    rows[index].xor(change);
    weights[index] = rows[index].cardinality();
    dropIfMade(index);
  }

  private void dropIfMade(int index) {
    if (weights[index] == 1 && index < count) {
      columns[rows[index].nextSetBit(0)][index / Long.SIZE] ^= 1L << index;
      rows[index].clear();
      weights[index] = 0;
    }
  }

  /** Returns by how many wires a CNOT would make the rows heavier, in all. */
  int change(int control, int target) {
    int change = 0;
    for (int word = 0; word < columns[control].length; word++) {
      long old = columns[control][word];
      change += Long.bitCount(old ^ columns[target][word]) - Long.bitCount(old);
    }
    if (rows.length > count && rows[count + control].get(target)) {
      // An output wants its own wire, so for it the gain and the loss change places.
      change += rows[count + control].get(control) ? 2 : -2;
    }
    return change;
  }

  void apply(int control, int target) {
    network.add(control, target);
    for (int word = 0; word < columns[control].length; word++) {
      columns[control][word] ^= columns[target][word];
      for (long rest = columns[target][word]; rest != 0; rest &= rest - 1) {
        int index = Long.SIZE * word + Long.numberOfTrailingZeros(rest);
        rows[index].flip(control);
        weights[index] += rows[index].get(control) ? 1 : -1;
        dropIfMade(index);
      }
    }
  }
}
