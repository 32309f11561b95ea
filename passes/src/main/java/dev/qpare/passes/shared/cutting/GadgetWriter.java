package dev.qpare.passes.shared.cutting;

import dev.qpare.ir.Block;
import dev.qpare.ir.BlockBuilder;
import dev.qpare.passes.algebra.OneQubitCliffords;
import dev.qpare.passes.algebra.Pauli;

/** Writes the operations of {@link Gadgets} in a new order, with the wrappings that they need. */
public final class GadgetWriter {
  private final Gadgets gadgets;
  private final Block block;
  private final BlockBuilder out;
  private final int[] wrappings;

  public GadgetWriter(Gadgets gadgets) {
    this.gadgets = gadgets;
    block = gadgets.block();
    out = BlockBuilder.forRewriting(block, block.size());
    wrappings = new int[block.wireCount()];
  }

  /** Returns the block being written, for gates of the caller's own. */
  public BlockBuilder out() {
    return out;
  }

  /** Writes a CNOT or a phase gate of the source. */
  public void copy(int op) {
    out.at(block, op);
    for (int end = 2 * op; end < 2 * op + block.arity(op); end++) {
      int wire = gadgets.wire(end);
      if (Gadgets.signedAxis(wrappings[wire], end)
          != Gadgets.signedAxis(gadgets.wrapping(end), end)) {
        changeWrapping(wire, gadgets.wrapping(end));
      }
    }
    out.copy(block, op);
  }

  /** Writes a whole job. */
  public void copyJob(int job) {
    for (int op = job; op != Gadgets.NONE; op = gadgets.follower(op)) {
      copy(op);
    }
  }

  /** Makes an axis, X or Z, the Z of the gates that are written next on a wire. */
  public void turnToZ(int wire, int axis) {
    if (OneQubitCliffords.pull(wrappings[wire], Pauli.Z) != axis) {
      changeWrapping(wire, axis == Pauli.Z ? 0 : OneQubitCliffords.H);
    }
  }

  /** Ends with the source's last wrappings and its phase. */
  public Block finish() {
    for (int wire = 0; wire < wrappings.length; wire++) {
      changeWrapping(wire, gadgets.lastWrapping(wire));
    }
    return out.addGlobalPhase(block.globalPhase()).build();
  }

  private void changeWrapping(int wire, int wrapping) {
    OneQubitCliffords.writePrimitives(
        OneQubitCliffords.times(wrapping, OneQubitCliffords.inverse(wrappings[wire])), out, wire);
    wrappings[wire] = wrapping;
  }
}
