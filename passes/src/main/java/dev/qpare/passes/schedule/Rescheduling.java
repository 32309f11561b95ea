package dev.qpare.passes.schedule;

import dev.qpare.ir.Block;
import dev.qpare.ir.BlockBuilder;
import dev.qpare.ir.Gate;
import dev.qpare.passes.algebra.OneQubitCliffords;
import dev.qpare.passes.algebra.Pauli;
import dev.qpare.passes.cutting.Shape;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.BooleanSupplier;

/**
 * Reorders the CNOTs and phase gates of a block of primitives. Each is seen through the H and X
 * gates before it on its wires, its <em>frame</em>, and so has an axis on each wire. A
 * <em>gadget</em>, two equal CNOTs around phase gates on one of their wires, moves as one job,
 * which commutes with far more than its parts do.
 */
public final class Rescheduling {
  private static final int NONE = -1;

  private final Block block;
  // By end of an operation, that is twice its index plus the operand's.
  private final byte[] frames;
  private final int[] nextEnds;
  private final int[] phases;
  private final int[] lastFrames;
  // By operation, the next of its gadget.
  private final int[] followers;
  private final BitSet following = new BitSet();

  private Rescheduling(Block block) {
    this.block = block;
    frames = new byte[2 * block.size()];
    nextEnds = new int[2 * block.size()];
    phases = new int[2 * block.size()];
    followers = new int[block.size()];
    lastFrames = new int[block.wireCount()];
    Arrays.fill(nextEnds, NONE);
    Arrays.fill(followers, NONE);
    int[] lastEnds = new int[block.wireCount()];
    Arrays.fill(lastEnds, NONE);
    for (int op = 0; op < block.size(); op++) {
      if (changesFrame(op)) {
        int wire = block.wire(op, 0);
        int letter = OneQubitCliffords.of((Gate) block.instruction(op));
        lastFrames[wire] = OneQubitCliffords.times(letter, lastFrames[wire]);
        continue;
      }
      for (int end = 2 * op; end < 2 * op + block.arity(op); end++) {
        int last = lastEnds[wire(end)];
        frames[end] = (byte) lastFrames[wire(end)];
        phases[end] = last != NONE && axis(last) == axis(end) ? phases[last] : end;
        if (last != NONE) {
          nextEnds[last] = end;
        }
        lastEnds[wire(end)] = end;
      }
    }
  }

  /** Returns the same gates in fewer layers of CNOTs, or the block itself. */
  public static Block shallowest(Block block, BooleanSupplier stop) {
    Rescheduling whole = new Rescheduling(block);
    whole.findGadgets();
    Block best = whole.reordered(stop);
    return whole.following.isEmpty() || stop.getAsBoolean()
        ? best
        : new Rescheduling(best).reordered(stop);
  }

  private boolean changesFrame(int op) {
    return block.gate(op) == Gate.H || block.gate(op) == Gate.X;
  }

  private int wire(int end) {
    return block.wire(end / 2, end % 2);
  }

  private int frame(int end) {
    return frames[end] & 0xff;
  }

  private static int signedAxis(int frame, int end) {
    return OneQubitCliffords.pull(frame, end % 2 == 0 ? Pauli.Z : Pauli.X);
  }

  private int axis(int end) {
    return signedAxis(frame(end), end) & ~Pauli.MINUS;
  }

  private void findGadgets() {
    for (int op = 0; op < block.size(); op++) {
      if (block.gate(op) == Gate.CX && !following.get(op) && !bindGadget(2 * op + 1)) {
        bindGadget(2 * op);
      }
    }
  }

  /** Binds the gadget, if any, that opens here and has its phase gates on this end's wire. */
  private boolean bindGadget(int inner) {
    int closing = nextEnds[inner];
    while (closing != NONE && block.gate(closing / 2) != Gate.CX) {
      closing = nextEnds[closing];
    }
    if (closing == NONE
        || following.get(closing / 2)
        || phases[closing ^ 1] != phases[inner ^ 1]
        || signedAxis(frame(closing), closing) != signedAxis(frame(inner), inner)) {
      return false;
    }
    for (int end = inner; end != closing; end = nextEnds[end]) {
      followers[end / 2] = nextEnds[end] / 2;
      following.set(nextEnds[end] / 2);
    }
    return true;
  }

  private Block reordered(BooleanSupplier stop) {
    Timetable timetable = new Timetable(block.wireCount());
    int[] leaders = new int[block.size()];
    int jobCount = 0;
    for (int op = 0; op < block.size(); op++) {
      if (!changesFrame(op) && !following.get(op)) {
        leaders[jobCount++] = op;
        timetable.add(followers[op] == NONE ? block.arity(op) - 1 : 2);
        for (int end = 2 * op; end < 2 * op + block.arity(op); end++) {
          timetable.on(wire(end), followers[op] == NONE ? axis(end) : axisOfGadget(end));
        }
      }
    }
    int[] order = timetable.order(stop);
    BlockBuilder out = BlockBuilder.forRewriting(block, block.size());
    int[] written = new int[block.wireCount()];
    for (int job : order) {
      for (int op = leaders[job]; op != NONE; op = followers[op]) {
        write(op, written, out);
      }
    }
    for (int wire = 0; wire < written.length; wire++) {
      changeFrame(wire, lastFrames[wire], written, out);
    }
    Block result = out.addGlobalPhase(block.globalPhase()).build();
    return Shape.of(result).depth() < Shape.of(block).depth() ? result : block;
  }

  /** On its inner wire a gadget has the axis of its phase gates, if they and both CNOTs agree. */
  private int axisOfGadget(int opening) {
    int end = nextEnds[opening];
    if (end / 2 != followers[opening / 2] || block.gate(end / 2) == Gate.CX) {
      return axis(opening);
    }
    int axis = axis(end);
    for (; block.gate(end / 2) != Gate.CX; end = nextEnds[end]) {
      axis = axis(end) == axis ? axis : Timetable.NO_AXIS;
    }
    boolean sameSign =
        signedAxis(frame(end ^ 1), end ^ 1) == signedAxis(frame(opening ^ 1), opening ^ 1);
    return sameSign ? axis : Timetable.NO_AXIS;
  }

  private void write(int op, int[] written, BlockBuilder out) {
    for (int end = 2 * op; end < 2 * op + block.arity(op); end++) {
      if (signedAxis(written[wire(end)], end) != signedAxis(frame(end), end)) {
        changeFrame(wire(end), frame(end), written, out.at(block, op));
      }
    }
    out.copy(block, op);
  }

  private static void changeFrame(int wire, int frame, int[] written, BlockBuilder out) {
    OneQubitCliffords.write(
        OneQubitCliffords.times(frame, OneQubitCliffords.inverse(written[wire])), out, wire);
    written[wire] = frame;
  }
}
