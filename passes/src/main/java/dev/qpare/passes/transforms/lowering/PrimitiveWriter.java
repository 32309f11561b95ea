package dev.qpare.passes.transforms.lowering;

import dev.qpare.ir.Angle;
import dev.qpare.ir.Block;
import dev.qpare.ir.BlockBuilder;
import dev.qpare.ir.Gate;
import dev.qpare.passes.transforms.folding.WireParities;

/**
 * Writes primitives while it follows the phase on each parity. CCZ is its own inverse, so all seven
 * of its T gates may be inverted: it takes the sign that will cancel most when phases are folded.
 */
final class PrimitiveWriter {
  private static final int CCZ_GATES = 13;
  private static final int CCZ_OPERANDS = 19;
  private static final int MOST_REMEMBERED = 1 << 17;
  private static final long EIGHTHS = 7;

  private final BlockBuilder out;
  private final WireParities parities;

  // A cache of parity hashes, each with its phase in the low bits. A miss costs only a worse sign.
  private final long[] phases;

  // The Hadamard that ends one Toffoli often meets the one that starts the next, so each is held
  // back, with the operation that it came from plus one, until its wire is used.
  private final int[] heldHadamards;
  private final Block source;
  private int sourceOp;

  PrimitiveWriter(Block source, int toffolis) {
    this.source = source;
    int operands = source.valueCount() - source.wireCount();
    out =
        new BlockBuilder(
            source.wireCount(),
            source.size() + toffolis * (CCZ_GATES + 1),
            operands + toffolis * (CCZ_OPERANDS - 1));
    parities = new WireParities(source.wireCount(), 0);
    phases = new long[Integer.highestOneBit(Math.min(source.size(), MOST_REMEMBERED / 64)) * 64];
    heldHadamards = new int[source.wireCount()];
  }

  int wireCount() {
    return out.wireCount();
  }

  /** Gives later gates the position of one of the source's operations. */
  void at(int op) {
    sourceOp = op;
    out.at(source, op);
  }

  void addGlobalPhase(Angle angle) {
    out.addGlobalPhase(angle);
  }

  void hadamard(int wire) {
    heldHadamards[wire] = heldHadamards[wire] == 0 ? sourceOp + 1 : 0;
  }

  void not(int wire) {
    release(wire);
    parities.flip(wire);
    out.append(Gate.X, wire);
  }

  void cnot(int control, int target) {
    release(control);
    release(target);
    parities.add(control, target);
    out.append(Gate.CX, control, target);
  }

  void phase(Angle angle, int wire) {
    if (angle.isWholeTurns()) {
      return;
    }
    release(wire);
    parities.read(wire);
    long hash = parities.high(wire);
    int eighths = Math.max(angle.eighths(), 0);
    int sum = phaseOn(hash) + (parities.isNegated(wire) ? -eighths : eighths);
    phases[slot(hash)] = (hash & ~EIGHTHS) | (sum & EIGHTHS);
    out.phase(angle, wire);
  }

  void ccz(int a, int b, int c) {
    release(a);
    release(b);
    release(c);
    int gain = gain(a, b) + gain(a, c) + gain(b, c);
    gain +=
        gain(
            parities.high(a) ^ parities.high(b) ^ parities.high(c),
            parities.isNegated(a) ^ parities.isNegated(b) ^ parities.isNegated(c));
    Angle plus = Angle.ofEighths(gain >= 0 ? 1 : -1);
    Angle minus = plus.negate();
    cnot(b, c);
    phase(minus, c);
    cnot(a, c);
    phase(plus, c);
    cnot(b, c);
    phase(minus, c);
    cnot(a, c);
    phase(plus, b);
    phase(plus, c);
    cnot(a, b);
    phase(plus, a);
    phase(minus, b);
    cnot(a, b);
  }

  /** Copies an operation that is not lowered. */
  void copy(Block block, int op, int[] wireMap) {
    for (int i = 0; i < block.arity(op); i++) {
      release(wireMap[block.wire(op, i)]);
      parities.forget(wireMap[block.wire(op, i)]);
    }
    out.copy(block, op, wireMap);
  }

  Block build() {
    for (int wire = 0; wire < heldHadamards.length; wire++) {
      release(wire);
    }
    return out.build();
  }

  private int gain(int a, int b) {
    return gain(
        parities.high(a) ^ parities.high(b), parities.isNegated(a) == parities.isNegated(b));
  }

  /** Returns 1 if a T gate, or its inverse, leaves a parity no more than a Z, and -1 for an S. */
  private int gain(long hash, boolean inverse) {
    int old = phaseOn(hash);
    if (old % 2 == 0) {
      return 0;
    }
    return (old + (inverse ? -1 : 1)) % 4 == 0 ? 1 : -1;
  }

  private int phaseOn(long hash) {
    long entry = phases[slot(hash)];
    return ((entry ^ hash) & ~EIGHTHS) == 0 ? (int) (entry & EIGHTHS) : 0;
  }

  private int slot(long hash) {
    return (int) (hash >>> 32) & (phases.length - 1);
  }

  private void release(int wire) {
    if (heldHadamards[wire] != 0) {
      out.at(source, heldHadamards[wire] - 1).append(Gate.H, wire).at(source, sourceOp);
      heldHadamards[wire] = 0;
      parities.hadamard(wire);
    }
  }
}
