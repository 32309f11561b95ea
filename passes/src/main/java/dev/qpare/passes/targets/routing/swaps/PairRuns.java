package dev.qpare.passes.targets.routing.swaps;

import dev.qpare.ir.Block;
import dev.qpare.ir.Gate;
import dev.qpare.passes.algebra.OneQubitCliffords;
import dev.qpare.passes.algebra.Pauli;
import dev.qpare.passes.synthesis.skeleton.PackedOp;
import dev.qpare.passes.synthesis.skeleton.Skeleton;
import java.util.Arrays;
import java.util.BitSet;

/**
 * A block as runs on two qubits, loose rotations and fences, with its one-qubit Cliffords pushed to
 * the fences and the end. A fence is any operation that is not a primitive gate. Each of the three
 * is named by its first operation.
 */
final class PairRuns {
  static final int END = -1;

  final Block block;
  // By operation: its packed form, or 0 for a Clifford or a fence; and the next one of its run.
  final long[] ops;
  private final int[] next;
  final BitSet heads = new BitSet();
  final int[] tail;
  private final IntList dueCliffords = new IntList();

  // By wire: its latest run, the rotations since, and the latest operation on another axis.
  private final int[] latestRuns;
  private final int[] firstLoose;
  private final int[] lastLoose;
  private final int[] axes;
  private final int[] latestOps;
  private final int[] lastCrossings;
  private final int[] runEnds;

  PairRuns(Block block) {
    this.block = block;
    ops = new long[block.size()];
    next = none(block.size());
    runEnds = new int[block.size()];
    tail = new int[block.wireCount()];
    axes = new int[block.wireCount()];
    latestRuns = none(block.wireCount());
    firstLoose = none(block.wireCount());
    lastLoose = none(block.wireCount());
    latestOps = none(block.wireCount());
    lastCrossings = none(block.wireCount());
    for (int op = 0; op < block.size(); op++) {
      read(op);
    }
  }

  private static int[] none(int count) {
    int[] entries = new int[count];
    Arrays.fill(entries, END);
    return entries;
  }

  /** Returns the operation after this one in its run. */
  int next(int op) {
    return next[op];
  }

  boolean isFence(int head) {
    return ops[head] == 0;
  }

  /** Returns the Clifford that a fence's operand must get first. */
  int dueBefore(int fence, int operand) {
    return dueCliffords.get(next[fence] + operand);
  }

  private void read(int op) {
    Gate gate = block.gate(op);
    if (gate == null || !Skeleton.accepts(gate)) {
      readFence(op);
      return;
    }
    int wire = block.wire(op, 0);
    if (gate == Gate.CX) {
      int target = block.wire(op, 1);
      long cnot = PackedOp.gate(wire, Pauli.Z, target, Pauli.X);
      ops[op] = PackedOp.pulledThrough(cnot, tail[wire], tail[target]);
      readGate(op, wire, target);
    } else if (gate.isPhase() && !block.phaseOf(op).isClifford()) {
      ops[op] = PackedOp.rotation(wire, OneQubitCliffords.pull(tail[wire], Pauli.Z), 0);
      heads.set(op);
      if (firstLoose[wire] == END) {
        firstLoose[wire] = op;
      } else {
        next[lastLoose[wire]] = op;
      }
      lastLoose[wire] = op;
      pass(op, wire, PackedOp.p(ops[op]));
    } else {
      int clifford =
          gate.isPhase()
              ? OneQubitCliffords.quarterTurns(Pauli.Z, Skeleton.quarterTurnsIn(block.phaseOf(op)))
              : OneQubitCliffords.of(gate);
      tail[wire] = OneQubitCliffords.times(clifford, tail[wire]);
    }
  }

  private void readFence(int op) {
    heads.set(op);
    next[op] = dueCliffords.size();
    for (int wire : block.wires(op)) {
      dueCliffords.add(tail[wire]);
      tail[wire] = 0;
      latestRuns[wire] = END;
      firstLoose[wire] = END;
      pass(op, wire, 0);
    }
  }

  private void pass(int op, int wire, int pauli) {
    if (pauli == 0 || (pauli & 3) != axes[wire]) {
      lastCrossings[wire] = latestOps[wire];
    }
    axes[wire] = pauli & 3;
    latestOps[wire] = op;
  }

  private void readGate(int op, int a, int b) {
    pass(op, a, PackedOp.p(ops[op]));
    pass(op, b, PackedOp.q(ops[op]));
    int run = reaches(latestRuns[a], b) ? latestRuns[a] : latestRuns[b];
    if (run != latestRuns[b] || reaches(run, a)) {
      absorbLoose(run, a);
      absorbLoose(run, b);
      next[runEnds[run]] = op;
      runEnds[run] = op;
    } else {
      heads.set(op);
      runEnds[op] = op;
      latestRuns[a] = op;
      latestRuns[b] = op;
      firstLoose[a] = END;
      firstLoose[b] = END;
    }
  }

  /** Returns whether a run lies on a wire, and the gate in hand can get back to it there. */
  private boolean reaches(int run, int wire) {
    return run != END
        && (PackedOp.a(ops[run]) == wire || PackedOp.b(ops[run]) == wire)
        && (latestRuns[wire] == run || lastCrossings[wire] < run);
  }

  private void absorbLoose(int run, int wire) {
    if (latestRuns[wire] == run && firstLoose[wire] != END) {
      for (int op = firstLoose[wire]; op != END; op = next[op]) {
        heads.clear(op);
      }
      next[runEnds[run]] = firstLoose[wire];
      runEnds[run] = lastLoose[wire];
      firstLoose[wire] = END;
    }
  }

  /** Returns the Pauli on one of its wires that a run commutes with, or 0. */
  int axisOf(int run, int wire) {
    for (int axis = Pauli.X; axis <= Pauli.Y; axis++) {
      int start = wire == PackedOp.a(ops[run]) ? axis : axis << 2;
      int carried = start;
      for (int op = run; op != END && carried != 0; op = next[op]) {
        carried = through(run, op, carried);
      }
      if (carried == start) {
        return axis;
      }
    }
    return 0;
  }

  /**
   * Carries a Pauli on a run's wires, two bits each and then a sign, through one operation. It
   * becomes 0 at a rotation that it does not commute with.
   */
  int through(int run, int op, int pauli) {
    int shift = PackedOp.a(ops[op]) == PackedOp.a(ops[run]) ? 0 : 2;
    int onA = pauli >> shift & 3;
    if (!PackedOp.isGate(ops[op])) {
      return Pauli.anticommute(onA, PackedOp.p(ops[op])) ? 0 : pauli;
    }
    int otherShift = 2 - shift;
    int change = PackedOp.changeThrough(ops[op], onA, (pauli >> otherShift) & 3);
    return pauli ^ ((change & 3) << shift) ^ (((change >> 2) & 3) << otherShift) ^ (change & 16);
  }
}
