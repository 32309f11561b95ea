package dev.qpare.passes.transforms.relaxing;

import dev.qpare.ir.Block;
import dev.qpare.ir.BlockBuilder;
import java.util.BitSet;

/** Sets of operations and of wires. */
final class Selection {
  private Selection() {}

  /** Returns some operations, on all the block's wires and without its global phase. */
  static Block of(Block block, BitSet ops) {
    BlockBuilder out = new BlockBuilder(block.wireCount(), ops.cardinality());
    for (int op = ops.nextSetBit(0); op >= 0; op = ops.nextSetBit(op + 1)) {
      out.copy(block, op);
    }
    return out.build();
  }

  static BitSet allBut(Block block, BitSet some, BitSet others) {
    BitSet rest = (BitSet) some.clone();
    rest.or(others);
    rest.flip(0, block.size());
    return rest;
  }

  /** Returns the places in a list of the wires that are in a set. */
  static BitSet among(BitSet set, int[] wires) {
    BitSet places = new BitSet();
    for (int place = 0; place < wires.length; place++) {
      places.set(place, set.get(wires[place]));
    }
    return places;
  }
}
