package dev.qpare.passes.transforms.parity;

import dev.qpare.ir.Block;
import dev.qpare.ir.Gate;
import dev.qpare.ir.Reset;
import dev.qpare.passes.algebra.ParityTracker;
import java.util.Arrays;
import java.util.BitSet;

/**
 * What each wire holds in the sum over paths. Wires can depend on each other only where some start
 * as zero or are reset. The vectors then have 192 bits more than the widest block has wires, which
 * keeps the chance of any false dependence below 2^-128.
 */
final class PathState {
  /** The most wires that a block may have and be resynthesised. */
  static final int WIDEST_BLOCK = 512;

  final ParityTracker wires;
  final boolean mayDepend;
  private final Block block;

  /** With {@code solving}, the vectors are wide enough for elimination in any case. */
  PathState(Block block, BitSet zero, long seed, boolean solving) {
    this.block = block;
    boolean anyZero = !zero.isEmpty();
    for (int op = 0; op < block.size() && !anyZero; op++) {
      anyZero = block.gate(op) == null && block.instruction(op) instanceof Reset;
    }
    mayDepend = anyZero;
    int words =
        mayDepend || solving
            ? 3 + (Math.min(block.wireCount(), WIDEST_BLOCK) + 63) / 64
            : ParityTracker.FINGERPRINT_WORDS;
    wires = new ParityTracker(block.wireCount(), words, seed);
    for (int wire = 0; wire < block.wireCount(); wire++) {
      if (!zero.get(wire)) {
        wires.renew(wire);
      }
    }
  }

  void apply(int op) {
    Gate gate = block.gate(op);
    if (gate == Gate.CX) {
      wires.add(block.wire(op, 0), block.wire(op, 1));
    } else if (gate == Gate.X) {
      wires.flip(block.wire(op, 0));
    } else if (gate == null && block.instruction(op) instanceof Reset) {
      Arrays.stream(block.wires(op)).forEach(wires::reset);
    } else if (!Layers.isCnotPhase(block, op)) {
      for (int i = 0; i < block.arity(op); i++) {
        wires.renew(block.wire(op, i));
      }
    }
  }

  /** Returns a copy of every wire's parity. */
  BitSet[] parities() {
    BitSet[] parities = new BitSet[block.wireCount()];
    Arrays.setAll(parities, wires::vector);
    return parities;
  }
}
