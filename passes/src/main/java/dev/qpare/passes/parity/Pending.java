package dev.qpare.passes.parity;

import dev.qpare.passes.algebra.BitMatrices;
import java.util.BitSet;

/**
 * The parities that a growing network has still to make, written over its present wires. The rows
 * of an output map can be kept with them, and then count by their distance from their own wires.
 */
final class Pending {
  final ParityNetwork network = new ParityNetwork();

  private final int count;
  private final BitSet[] rows;
  // By wire, a bit for each row.
  private final long[][] columns;

  Pending(BitSet[] parities, BitSet[] outputs, int wireCount) {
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
    if (rows[index].cardinality() == 1) {
      set(index, new BitSet());
    }
    return rows[index];
  }

  void set(int index, BitSet wires) {
    BitSet change = BitMatrices.sum(rows[index], wires);
    for (int wire = change.nextSetBit(0); wire >= 0; wire = change.nextSetBit(wire + 1)) {
      columns[wire][index / Long.SIZE] ^= 1L << index;
    }
    rows[index].xor(change);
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
        rows[Long.SIZE * word + Long.numberOfTrailingZeros(rest)].flip(control);
      }
    }
  }
}
