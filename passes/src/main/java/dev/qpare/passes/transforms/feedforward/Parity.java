package dev.qpare.passes.transforms.feedforward;

import dev.qpare.ir.Block;
import dev.qpare.ir.BlockBuilder;
import dev.qpare.ir.Gate;
import java.util.Arrays;
import java.util.BitSet;

/** A value that was on a wire, as a sum of what the wires hold now and perhaps the constant 1. */
final class Parity {
  final BitSet wires = new BitSet();
  boolean negated;

  static Parity of(int... wires) {
    Parity parity = new Parity();
    Arrays.stream(wires).forEach(parity.wires::flip);
    return parity;
  }

  /** Returns what a {@code cx} or an {@code x} adds to its target. */
  static Parity addedBy(Block block, int op) {
    Parity added = block.gate(op) == Gate.CX ? of(block.wire(op, 0)) : of();
    added.negated = block.gate(op) == Gate.X;
    return added;
  }

  boolean has(int wire) {
    return wires.get(wire);
  }

  int size() {
    return wires.cardinality();
  }

  void add(Parity other) {
    wires.xor(other.wires);
    negated ^= other.negated;
  }

  /** Keeps its value while a sum of other wires is added to a wire. */
  void follow(int target, Parity added) {
    if (has(target)) {
      add(added);
    }
  }

  /** Writes the gates that add it to a wire that is no part of it. */
  void writeInto(int target, BlockBuilder out) {
    wires.stream().forEach(wire -> out.append(Gate.CX, wire, target));
    if (negated) {
      out.append(Gate.X, target);
    }
  }
}
