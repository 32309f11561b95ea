package dev.qpare.passes.parity;

import dev.qpare.ir.Block;
import dev.qpare.ir.Gate;
import dev.qpare.ir.Reset;
import dev.qpare.passes.algebra.BitMatrices;
import java.util.BitSet;
import java.util.SplittableRandom;

/**
 * What each wire holds in the sum over paths: a parity of path variables, perhaps negated. Each
 * variable stands as a random vector, so that a parity's size does not grow with the circuit. The
 * vectors have 192 bits more than the widest block has wires, which keeps the chance of any false
 * equality or dependence below 2^-128. A value is never changed in place.
 */
final class PathState {
  /** The most wires that a block may have and be resynthesised. */
  static final int WIDEST_BLOCK = 512;

  final BitSet[] parities;
  final BitSet negated = new BitSet();

  private final SplittableRandom random;
  private final long[] words;

  PathState(int wireCount, BitSet zero, long seed) {
    random = new SplittableRandom(seed);
    words = new long[3 + (Math.min(wireCount, WIDEST_BLOCK) + 63) / 64];
    parities = new BitSet[wireCount];
    for (int wire = 0; wire < wireCount; wire++) {
      renew(wire, zero.get(wire));
    }
  }

  void apply(Block block, int op) {
    Gate gate = block.gate(op);
    if (gate == Gate.CX) {
      applyCnot(block.wire(op, 0), block.wire(op, 1));
    } else if (gate == Gate.X) {
      negated.flip(block.wire(op, 0));
    } else if (!Layers.isCnotPhase(block, op)) {
      for (int wire : block.wires(op)) {
        renew(wire, block.instruction(op) instanceof Reset);
      }
    }
  }

  void applyCnot(int control, int target) {
    parities[target] = BitMatrices.sum(parities[control], parities[target]);
    negated.set(target, negated.get(target) ^ negated.get(control));
  }

  private void renew(int wire, boolean zero) {
    for (int i = 0; i < words.length; i++) {
      words[i] = zero ? 0 : random.nextLong();
    }
    parities[wire] = BitSet.valueOf(words);
    negated.clear(wire);
  }
}
