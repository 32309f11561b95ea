package dev.qpare.passes.checker.methods;

import dev.qpare.ir.Angle;
import dev.qpare.ir.Block;
import dev.qpare.ir.BlockBuilder;
import dev.qpare.ir.Gate;
import java.util.Arrays;
import java.util.BitSet;

/**
 * Two blocks of primitives without the gates that they share at their ends, on just the wires that
 * are then used. They are equal if the second, followed by the inverse of the first, does nothing.
 */
final class Miter {
  final Block first;
  final Block second;
  final BitSet zero = new BitSet();

  /** For each of the blocks' wires, its number here, or -1. */
  final int[] places;

  private int width;

  private Miter(Block a, Block b, BitSet zeroInputs, boolean trimFront) {
    places = new int[Math.max(a.wireCount(), b.wireCount())];
    BitSet[] shared = {new BitSet(), new BitSet()};
    Block[] blocks = {a, b};
    markShared(blocks, shared, true, new BitSet());
    if (trimFront) {
      // A gate on a zero wire stays, since without it the wire would no longer be known.
      markShared(blocks, shared, false, zeroInputs);
    }
    Arrays.fill(places, -1);
    place(b, shared[1], zeroInputs);
    place(a, shared[0], zeroInputs);
    first = rest(a, shared[0]);
    second = rest(b, shared[1]);
  }

  static Miter of(Block a, Block b, BitSet zeroInputs) {
    return new Miter(a, b, zeroInputs, true);
  }

  /** Keeps the shared front, so that an input of the miter is an input of the blocks. */
  static Miter fromTheStart(Block a, Block b, BitSet zeroInputs) {
    return new Miter(a, b, zeroInputs, false);
  }

  int width() {
    return width;
  }

  int size() {
    return first.size() + second.size();
  }

  Angle globalPhase() {
    return second.globalPhase().minus(first.globalPhase());
  }

  /** Returns the gate at a place of the whole; any phase gate is {@link Gate#P}. */
  Gate gate(int at) {
    Gate gate = side(at).gate(op(at));
    return gate == Gate.CX || gate == Gate.H || gate == Gate.X ? gate : Gate.P;
  }

  int wire(int at, int operand) {
    return side(at).wire(op(at), operand);
  }

  Angle angle(int at) {
    return at < second.size() ? second.phaseOf(at) : first.phaseOf(op(at)).negate();
  }

  private Block side(int at) {
    return at < second.size() ? second : first;
  }

  private int op(int at) {
    return at < second.size() ? at : size() - 1 - at;
  }

  private void markShared(Block[] blocks, BitSet[] shared, boolean backwards, BitSet closed) {
    WireOrder a = new WireOrder(blocks[0], places.length, backwards, shared[0]);
    WireOrder b = new WireOrder(blocks[1], places.length, backwards, shared[1]);
    for (int i = 0; i < blocks[0].size(); i++) {
      int op = backwards ? blocks[0].size() - 1 - i : i;
      int wire = blocks[0].wire(op, 0);
      int last = blocks[0].wire(op, blocks[0].arity(op) - 1);
      int twin = b.heads[wire];
      if (a.heads[wire] == op
          && a.heads[last] == op
          && twin != Block.NONE
          && b.heads[last] == twin
          && blocks[0].gate(op) == blocks[1].gate(twin)
          && blocks[1].wire(twin, 0) == wire
          && !closed.get(wire)
          && !closed.get(last)
          && (blocks[0].gate(op) != Gate.P
              || blocks[0].phaseOf(op).equals(blocks[1].phaseOf(twin)))) {
        shared[0].set(op);
        shared[1].set(twin);
        a.heads[wire] = a.after(op, wire);
        a.heads[last] = a.after(op, last);
        b.heads[wire] = b.after(twin, wire);
        b.heads[last] = b.after(twin, last);
      }
    }
  }

  private void place(Block block, BitSet shared, BitSet zeroInputs) {
    for (int op = shared.nextClearBit(0); op < block.size(); op = shared.nextClearBit(op + 1)) {
      for (int i = 0; i < block.arity(op); i++) {
        int wire = block.wire(op, i);
        if (places[wire] < 0) {
          zero.set(width, zeroInputs.get(wire));
          places[wire] = width++;
        }
      }
    }
  }

  private Block rest(Block block, BitSet shared) {
    BlockBuilder out = new BlockBuilder(width, block.size() - shared.cardinality());
    for (int op = shared.nextClearBit(0); op < block.size(); op = shared.nextClearBit(op + 1)) {
      out.copy(block, op, places);
    }
    return out.addGlobalPhase(block.globalPhase()).build();
  }
}
