package dev.qpare.passes.shared.cutting;

import dev.qpare.ir.Block;
import dev.qpare.ir.Gate;
import dev.qpare.passes.algebra.OneQubitCliffords;
import dev.qpare.passes.algebra.Pauli;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * A block of primitives as CNOTs and phase gates alone. Each is seen through the H, X and Y gates
 * before it on its wires, its <em>wrapping</em>, and so has an axis on each wire. A <em>gadget</em>
 * is two equal CNOTs around phase gates on one of their wires. It can move as one, and commutes
 * with far more than its parts do.
 *
 * <p>An <em>end</em> is one operand of an operation: twice its index, plus the operand's.
 */
public final class Gadgets {
  /** No operation or end. */
  public static final int NONE = -1;

  /** The axis of a gadget that commutes with nothing on a wire. */
  public static final int NO_AXIS = 0;

  private final Block block;
  private final byte[] wrappings;
  private final int[] nextEnds;
  // By end, the first of the unbroken row of ends on its wire that share its axis.
  private final int[] rowStarts;
  private final int[] lastWrappings;
  private final int[] followers;
  private final BitSet following = new BitSet();
  private int count;

  private Gadgets(Block block) {
    this.block = block;
    wrappings = new byte[2 * block.size()];
    nextEnds = new int[2 * block.size()];
    rowStarts = new int[2 * block.size()];
    followers = new int[block.size()];
    lastWrappings = new int[block.wireCount()];
    Arrays.fill(nextEnds, NONE);
    Arrays.fill(followers, NONE);
    int[] lastEnds = new int[block.wireCount()];
    Arrays.fill(lastEnds, NONE);
    for (int op = 0; op < block.size(); op++) {
      if (changesWrapping(op)) {
        int wire = block.wire(op, 0);
        int letter = OneQubitCliffords.of((Gate) block.instruction(op));
        lastWrappings[wire] = OneQubitCliffords.times(letter, lastWrappings[wire]);
        continue;
      }
      for (int end = 2 * op; end < 2 * op + block.arity(op); end++) {
        int last = lastEnds[wire(end)];
        wrappings[end] = (byte) lastWrappings[wire(end)];
        rowStarts[end] = last != NONE && axis(last) == axis(end) ? rowStarts[last] : end;
        if (last != NONE) {
          nextEnds[last] = end;
        }
        lastEnds[wire(end)] = end;
      }
    }
  }

  /** Returns whether a block with this gate can be read. */
  public static boolean accepts(Gate gate) {
    return gate.isPrimitive() || gate == Gate.Y;
  }

  /** Reads a block and finds its gadgets. */
  public static Gadgets in(Block block) {
    Gadgets gadgets = new Gadgets(block);
    for (int op = 0; op < block.size(); op++) {
      if (block.gate(op) == Gate.CX && !gadgets.following.get(op) && !gadgets.bind(2 * op + 1)) {
        gadgets.bind(2 * op);
      }
    }
    return gadgets;
  }

  /** Reads a block, and leaves each gate on its own. */
  public static Gadgets unbound(Block block) {
    return new Gadgets(block);
  }

  public Block block() {
    return block;
  }

  /** Returns the number of gadgets. */
  public int count() {
    return count;
  }

  public boolean changesWrapping(int op) {
    Gate gate = block.gate(op);
    return gate == Gate.H || gate == Gate.X || gate == Gate.Y;
  }

  /** Returns the next operation of the same gadget, or {@link #NONE}. */
  public int follower(int op) {
    return followers[op];
  }

  /** Returns the first operation of each <em>job</em>: a gadget, or a gate outside any. */
  public int[] jobs() {
    return IntStream.range(0, block.size())
        .filter(op -> !changesWrapping(op) && !following.get(op))
        .toArray();
  }

  /** Returns whether a job is a gadget. */
  public boolean isGadget(int job) {
    return followers[job] != NONE;
  }

  /** Returns a job's axis at one end of its first operation. */
  public int axisOfJob(int end) {
    return isGadget(end / 2) ? axisOfGadget(end) : axis(end);
  }

  public int wire(int end) {
    return block.wire(end / 2, end % 2);
  }

  int wrapping(int end) {
    return wrappings[end] & 0xff;
  }

  int lastWrapping(int wire) {
    return lastWrappings[wire];
  }

  static int signedAxis(int wrapping, int end) {
    return OneQubitCliffords.pull(wrapping, end % 2 == 0 ? Pauli.Z : Pauli.X);
  }

  public int axis(int end) {
    return signedAxis(wrapping(end), end) & ~Pauli.MINUS;
  }

  /** Returns whether the wrapping turns an end's axis around. */
  public boolean isNegated(int end) {
    return (signedAxis(wrapping(end), end) & Pauli.MINUS) != 0;
  }

  /** On its inner wire a gadget has the axis of its phase gates, if they and both CNOTs agree. */
  private int axisOfGadget(int opening) {
    int end = nextEnds[opening];
    if (end / 2 != followers[opening / 2] || block.gate(end / 2) == Gate.CX) {
      return axis(opening);
    }
    int axis = axis(end);
    for (; block.gate(end / 2) != Gate.CX; end = nextEnds[end]) {
      axis = axis(end) == axis ? axis : NO_AXIS;
    }
    return isNegated(end ^ 1) == isNegated(opening ^ 1) ? axis : NO_AXIS;
  }

  /** Binds the gadget, if any, that opens here and has its phase gates on this end's wire. */
  private boolean bind(int inner) {
    int closing = nextEnds[inner];
    while (closing != NONE && block.gate(closing / 2) != Gate.CX) {
      closing = nextEnds[closing];
    }
    if (closing == NONE
        || following.get(closing / 2)
        || rowStarts[closing ^ 1] != rowStarts[inner ^ 1]
        || signedAxis(wrapping(closing), closing) != signedAxis(wrapping(inner), inner)) {
      return false;
    }
    for (int end = inner; end != closing; end = nextEnds[end]) {
      followers[end / 2] = nextEnds[end] / 2;
      following.set(nextEnds[end] / 2);
    }
    count++;
    return true;
  }
}
