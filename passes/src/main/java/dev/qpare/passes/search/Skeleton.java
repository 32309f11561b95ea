package dev.qpare.passes.search;

import dev.qpare.ir.Angle;
import dev.qpare.ir.Block;
import dev.qpare.ir.Gate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A unitary as a list of {@link Op}s, then a one-qubit Clifford on each wire, times a phase. Once
 * made it is not changed, so a search keeps its best result by keeping a reference.
 */
final class Skeleton {
  /** The angle table's first entry is pi/4, which all T gates share. */
  static final int T_ANGLE = 0;

  final long[] ops;
  final int[] tail;
  final List<Angle> angles;
  final Angle phase;
  final int gateCount;

  Skeleton(long[] ops, int[] tail, List<Angle> angles, Angle phase) {
    this.ops = ops;
    this.tail = tail;
    this.angles = angles;
    this.phase = phase;
    int gates = 0;
    for (long op : ops) {
      gates += Op.isGate(op) ? 1 : 0;
    }
    gateCount = gates;
  }

  static boolean accepts(Gate gate) {
    return gate.isPrimitive() || gate == Gate.Y;
  }

  /** Returns whether a stretch is within the ranges that {@link Op} can pack. */
  static boolean fits(Block stretch) {
    int general = 0;
    for (int op = 0; op < stretch.size(); op++) {
      general += stretch.gate(op) == Gate.P ? 1 : 0;
    }
    return stretch.wireCount() <= Op.MAX_WIRES && general < Op.MAX_ANGLES / 2;
  }

  /** Reads a block of accepted gates. */
  static Skeleton of(Block stretch) {
    long[] ops = new long[stretch.size()];
    int count = 0;
    int[] tail = new int[stretch.wireCount()];
    List<Angle> angles = new ArrayList<>(List.of(Angle.ofEighths(1)));
    for (int op = 0; op < stretch.size(); op++) {
      Gate gate = stretch.gate(op);
      int wire = stretch.wire(op, 0);
      int clifford = 0;
      if (gate == Gate.CX) {
        int target = stretch.wire(op, 1);
        long cnot = Op.gate(wire, Pauli.Z, target, Pauli.X);
        ops[count++] = Op.pulledThrough(cnot, tail[wire], tail[target]);
      } else if (gate == Gate.H) {
        clifford = Local.H;
      } else if (gate == Gate.X || gate == Gate.Y) {
        clifford = Local.pauli(gate == Gate.X ? Pauli.X : Pauli.Y);
      } else {
        Angle angle = stretch.phaseOf(op);
        clifford = Local.quarterTurns(Pauli.Z, quarterTurnsIn(angle));
        if (!angle.isClifford()) {
          ops[count++] = Op.rotation(wire, Local.pull(tail[wire], Pauli.Z), enter(angle, angles));
        }
      }
      tail[wire] = Local.times(clifford, tail[wire]);
    }
    return new Skeleton(Arrays.copyOf(ops, count), tail, angles, stretch.globalPhase());
  }

  /** Returns the part of an angle that {@link #enter} leaves to the Cliffords. */
  static int quarterTurnsIn(Angle angle) {
    return Math.max(angle.eighths(), 0) / 2;
  }

  /** Returns the table entry for the rest of a non-Clifford angle. */
  static int enter(Angle angle, List<Angle> angles) {
    if (angle.eighths() >= 0) {
      return T_ANGLE;
    }
    angles.add(angle);
    return angles.size() - 1;
  }

  static Angle angleOf(long rotation, List<Angle> angles) {
    return angles.get(Op.angle(rotation)).plus(Angle.ofEighths(2L * Op.quarterTurns(rotation)));
  }

  int wireCount() {
    return tail.length;
  }

  int rotationCount() {
    return ops.length - gateCount;
  }

  Skeleton with(long[] newOps, int[] newTail) {
    return new Skeleton(newOps, newTail, angles, phase);
  }
}
