package dev.qpare.passes.synthesis.skeleton;

import dev.qpare.ir.Angle;
import dev.qpare.ir.Block;
import dev.qpare.ir.Gate;
import dev.qpare.ir.Layout;
import dev.qpare.passes.algebra.OneQubitCliffords;
import dev.qpare.passes.algebra.Pauli;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A unitary as a list of {@link PackedOp}s, then a one-qubit Clifford on each wire, times a phase.
 * Once made it is not changed, so a search keeps its best result by keeping a reference.
 */
public final class Skeleton {
  /** The angle table's first entry is pi/4, which all T gates share. */
  public static final int T_ANGLE = 0;

  public final long[] ops;
  public final int[] tail;
  public final List<Angle> angles;
  public final Angle phase;
  public final int gateCount;

  /** By wire, the source's wire whose qubit starts there; null unless that may change. */
  public final int @Nullable [] starters;

  /** By wire, the source's wire whose qubit ends there; null unless that may change. */
  public final int @Nullable [] finishers;

  Skeleton(long[] ops, int[] tail, List<Angle> angles, Angle phase) {
    this(ops, tail, angles, phase, null, null);
  }

  private Skeleton(
      long[] ops,
      int[] tail,
      List<Angle> angles,
      Angle phase,
      int @Nullable [] starters,
      int @Nullable [] finishers) {
    this.starters = starters;
    this.finishers = finishers;
    this.ops = ops;
    this.tail = tail;
    this.angles = angles;
    this.phase = phase;
    int gates = 0;
    for (long op : ops) {
      gates += PackedOp.isGate(op) ? 1 : 0;
    }
    gateCount = gates;
  }

  public static boolean accepts(Gate gate) {
    return gate.isPrimitive() || gate == Gate.Y;
  }

  /** Returns whether a stretch is within the ranges that {@link PackedOp} can pack. */
  public static boolean fits(Block stretch) {
    int general = 0;
    for (int op = 0; op < stretch.size(); op++) {
      general += stretch.gate(op) == Gate.P ? 1 : 0;
    }
    return stretch.wireCount() <= PackedOp.MAX_WIRES && general < PackedOp.MAX_ANGLES / 2;
  }

  /** Reads a block of accepted gates. */
  public static Skeleton of(Block stretch) {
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
        long cnot = PackedOp.gate(wire, Pauli.Z, target, Pauli.X);
        ops[count++] = PackedOp.pulledThrough(cnot, tail[wire], tail[target]);
      } else if (gate == Gate.H) {
        clifford = OneQubitCliffords.H;
      } else if (gate == Gate.X || gate == Gate.Y) {
        clifford = OneQubitCliffords.pauli(gate == Gate.X ? Pauli.X : Pauli.Y);
      } else {
        Angle angle = stretch.phaseOf(op);
        clifford = OneQubitCliffords.quarterTurns(Pauli.Z, quarterTurnsIn(angle));
        if (!angle.isClifford()) {
          ops[count++] =
              PackedOp.rotation(
                  wire, OneQubitCliffords.pull(tail[wire], Pauli.Z), enter(angle, angles));
        }
      }
      tail[wire] = OneQubitCliffords.times(clifford, tail[wire]);
    }
    return new Skeleton(Arrays.copyOf(ops, count), tail, angles, stretch.globalPhase());
  }

  /** Returns the part of an angle that {@link #enter} leaves to the Cliffords. */
  public static int quarterTurnsIn(Angle angle) {
    return Math.max(angle.eighths(), 0) / 2;
  }

  /** Returns the table entry for the rest of a non-Clifford angle. */
  public static int enter(Angle angle, List<Angle> angles) {
    if (angle.eighths() >= 0) {
      return T_ANGLE;
    }
    angles.add(angle);
    return angles.size() - 1;
  }

  public static Angle angleOf(long rotation, List<Angle> angles) {
    return angles
        .get(PackedOp.angle(rotation))
        .plus(Angle.ofEighths(2L * PackedOp.quarterTurns(rotation)));
  }

  public int wireCount() {
    return tail.length;
  }

  public int rotationCount() {
    return ops.length - gateCount;
  }

  public Skeleton with(
      long[] newOps, int[] newTail, int @Nullable [] newStarters, int @Nullable [] newFinishers) {
    return new Skeleton(newOps, newTail, angles, phase, newStarters, newFinishers);
  }

  /**
   * Returns this skeleton, free to leave its qubits on other wires, and perhaps to take them so.
   */
  public Skeleton withFreeEnds(boolean startToo) {
    int[] wires = IntStream.range(0, wireCount()).toArray();
    return with(ops, tail, startToo ? wires : null, wires);
  }

  /** Returns where the source's qubits start and end. */
  public Layout layout() {
    return Layout.of(wiresOf(starters), wiresOf(finishers));
  }

  private int[] wiresOf(int @Nullable [] qubits) {
    int[] wires = new int[wireCount()];
    for (int wire = 0; wire < wires.length; wire++) {
      wires[qubits == null ? wire : qubits[wire]] = wire;
    }
    return wires;
  }
}
