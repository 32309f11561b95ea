package dev.qpare.passes.synthesis.skeleton;

import dev.qpare.ir.Angle;
import dev.qpare.passes.algebra.OneQubitCliffords;
import dev.qpare.passes.algebra.ParityTable;
import dev.qpare.passes.algebra.Pauli;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/**
 * Merges rotations about the same Pauli that only commuting rotations separate (Zhang and Chen,
 * arXiv 1903.12456). A hash of each Pauli, as seen from the circuit's start, names the candidate;
 * carrying the Pauli back to it confirms the merge exactly.
 */
public final class RotationMerge {
  private static final long REMOVED = 0;
  private static final int NONE = -1;
  // Bounds the carrying, which keeps the time linear; the allowance covers any small circuit.
  private static final long STEPS_PER_OP = 200;
  private static final long ALLOWANCE = 200_000_000;

  private final double tolerance;
  private final List<Angle> angles;
  private final long[] ops;
  private final int[] pending;
  private final long[] hashes;
  // By hash the first rotation that has it, and by that rotation the latest.
  private final ParityTable firstByHash = new ParityTable();
  private final int[] latest;
  private final int[] earlierTwin;
  private final byte[] carried;
  private final int[] dirty;
  private Angle phase;
  private long steps;

  private RotationMerge(Skeleton skeleton, double tolerance) {
    this.tolerance = tolerance;
    angles = new ArrayList<>(skeleton.angles);
    ops = skeleton.ops.clone();
    phase = skeleton.phase;
    pending = new int[skeleton.wireCount()];
    earlierTwin = new int[ops.length];
    latest = new int[ops.length];
    carried = new byte[skeleton.wireCount()];
    dirty = new int[skeleton.wireCount()];
    steps = ALLOWANCE + STEPS_PER_OP * ops.length;
    hashes = new long[4 * skeleton.wireCount()];
    SplittableRandom random = new SplittableRandom(0);
    for (int at = 0; at < hashes.length; at += 4) {
      hashes[at + Pauli.X] = random.nextLong();
      hashes[at + Pauli.Z] = random.nextLong();
      hashes[at + Pauli.Y] = hashes[at + Pauli.X] ^ hashes[at + Pauli.Z];
    }
  }

  /** Returns the skeleton itself if nothing merges. */
  public static Skeleton of(Skeleton skeleton, double tolerance) {
    Skeleton result = skeleton;
    for (int sweep = 0; sweep < 4; sweep++) {
      Skeleton merged = new RotationMerge(result, tolerance).sweep(result.tail);
      if (merged.ops.length == result.ops.length) {
        break;
      }
      result = merged;
    }
    return result;
  }

  private Skeleton sweep(int[] tail) {
    for (int at = 0; at < ops.length; at++) {
      long op =
          PackedOp.pulledThrough(
              ops[at], pending[PackedOp.a(ops[at])], pending[PackedOp.b(ops[at])]);
      ops[at] = op;
      long onA = hashes[4 * PackedOp.a(op) + (PackedOp.p(op) & 3)];
      if (PackedOp.isGate(op)) {
        long onB = hashes[4 * PackedOp.b(op) + (PackedOp.q(op) & 3)];
        multiplyOthers(PackedOp.a(op), PackedOp.p(op), onB);
        multiplyOthers(PackedOp.b(op), PackedOp.q(op), onA);
      } else {
        int first = firstByHash.firstOr(0, onA, at);
        int twin = first == at ? NONE : latest[first];
        earlierTwin[at] = twin != NONE && absorb(twin, at) ? earlierTwin[twin] : twin;
        latest[first] = ops[at] == REMOVED ? earlierTwin[at] : at;
      }
    }
    int[] newTail = new int[tail.length];
    Arrays.setAll(newTail, wire -> OneQubitCliffords.times(tail[wire], pending[wire]));
    int count = 0;
    for (long op : ops) {
      ops[count] = op;
      count += op == REMOVED ? 0 : 1;
    }
    return new Skeleton(
        count == ops.length ? ops : Arrays.copyOf(ops, count), newTail, angles, phase);
  }

  private void multiplyOthers(int wire, int p, long hash) {
    hashes[4 * wire + Pauli.next(p)] ^= hash;
    hashes[4 * wire + Pauli.next(Pauli.next(p))] ^= hash;
  }

  /** Adds the earlier rotation into the later, if it can get there. */
  private boolean absorb(int twin, int at) {
    int label = angles.size() < PackedOp.MAX_ANGLES ? carryBack(at, twin) : 0;
    if ((label & 3) != (PackedOp.p(ops[twin]) & 3)) {
      return false;
    }
    Angle earlier = Skeleton.angleOf(ops[twin], angles);
    if (label != PackedOp.p(ops[twin])) {
      phase = phase.plus(earlier).reduced();
      earlier = earlier.negate();
    }
    Angle sum = Skeleton.angleOf(ops[at], angles).plus(earlier).reduced().snapped(tolerance);
    int wire = PackedOp.a(ops[at]);
    int p = PackedOp.p(ops[at]);
    pending[wire] =
        OneQubitCliffords.times(
            pending[wire], OneQubitCliffords.quarterTurns(p, Skeleton.quarterTurnsIn(sum)));
    ops[twin] = REMOVED;
    ops[at] = sum.isClifford() ? REMOVED : PackedOp.rotation(wire, p, Skeleton.enter(sum, angles));
    return true;
  }

  /** Returns the later rotation's Pauli on the twin's wire, or 0 if it is blocked or not there. */
  private int carryBack(int from, int twin) {
    // Bit 2 of an entry marks a wire that is already listed for clearing.
    int dirtyCount = 0;
    dirty[dirtyCount++] = PackedOp.a(ops[from]);
    carried[dirty[0]] = (byte) (PackedOp.p(ops[from]) | 4);
    int sign = PackedOp.p(ops[from]) & Pauli.MINUS;
    int at = from - 1;
    for (; at > twin && steps > 0; at--, steps--) {
      long op = ops[at];
      int onA = carried[PackedOp.a(op)];
      int onB = carried[PackedOp.b(op)];
      if (((onA | onB) & 3) == 0) {
        continue;
      }
      if (PackedOp.isGate(op)) {
        if (onA == 0 || onB == 0) {
          dirty[dirtyCount++] = onA == 0 ? PackedOp.a(op) : PackedOp.b(op);
        }
        int change = PackedOp.changeThrough(op, onA & 3, onB & 3);
        carried[PackedOp.a(op)] = (byte) ((onA ^ (change & 3)) | 4);
        carried[PackedOp.b(op)] = (byte) ((onB ^ ((change >> 2) & 3)) | 4);
        sign ^= (change >> 2) & Pauli.MINUS;
      } else if (Pauli.anticommute(onA & 3, PackedOp.p(op) & 3)) {
        break;
      }
    }
    int label = (carried[PackedOp.a(ops[twin])] & 3) | sign;
    int weight = 0;
    for (int k = 0; k < dirtyCount; k++) {
      weight += (carried[dirty[k]] & 3) == 0 ? 0 : 1;
      carried[dirty[k]] = 0;
    }
    return at == twin && weight == 1 ? label : 0;
  }
}
