package dev.qpare.passes.synthesis.clifford;

import dev.qpare.ir.Angle;
import dev.qpare.ir.Block;
import dev.qpare.ir.BlockBuilder;
import dev.qpare.ir.Gate;
import dev.qpare.passes.algebra.CliffordPhase;
import dev.qpare.passes.algebra.OneQubitCliffords;
import dev.qpare.passes.algebra.Pauli;
import dev.qpare.passes.algebra.RotationForm;
import dev.qpare.passes.algebra.Tableau;
import java.util.BitSet;
import java.util.List;

/**
 * Writes a network that was planned without signs or one-qubit Cliffords, and finds both. It checks
 * each rotation and the frame against the form, so a wrong plan throws. The order of rotations that
 * do not commute is the planner's to keep.
 */
public final class NetworkWriter {
  private final RotationForm form;
  private final Tableau written;
  // By wire, the one-qubit Clifford by which the written gates differ from the plan.
  private final int[] turns;
  private final BitSet placed = new BitSet();
  private final BlockBuilder out;

  public NetworkWriter(RotationForm form) {
    this.form = form;
    written = new Tableau(form.wireCount());
    turns = new int[form.wireCount()];
    out = new BlockBuilder(form.wireCount());
  }

  /** Writes a gate as a CNOT, in the direction that needs fewer Hadamards. */
  public void entangle(Entangler gate) {
    int p = asWritten(gate.a(), gate.p());
    int q = asWritten(gate.b(), gate.q());
    boolean backwards = p != Pauli.Z && q == Pauli.Z;
    int control = backwards ? gate.b() : gate.a();
    int target = backwards ? gate.a() : gate.b();
    turn(control, backwards ? q : p, Pauli.Z);
    turn(target, backwards ? p : q, Pauli.X);
    out.append(Gate.CX, control, target);
    written.cnot(control, target);
  }

  /** Writes a rotation that the gates so far have brought onto one wire. */
  public void rotate(int rotation, int wire) {
    turn(wire, axisOf(rotation, wire), Pauli.Z);
    Angle angle = form.angles().get(rotation);
    if (isOpposite(rotation, written.zRow(wire))) {
      out.addGlobalPhase(angle);
      angle = angle.negate();
    }
    // Written as S and T, three eighths would add a Clifford that the frame does not know of.
    if (angle.eighths() == 3 || angle.eighths() == 5) {
      out.append(Gate.P, List.of(angle.reduced()), wire);
    } else {
      out.phase(angle, wire);
    }
    if (placed.get(rotation)) {
      throw new IllegalStateException("the network places a rotation twice");
    }
    placed.set(rotation);
  }

  /**
   * Ends a network that has undone the frame, and returns it with the phase of the form's source.
   */
  public Block finish(Block source) {
    if (placed.cardinality() < form.rotationCount()) {
      throw new IllegalStateException("the network misses a rotation");
    }
    for (int wire = 0; wire < turns.length; wire++) {
      turn(wire, axisOf(form.zRow(wire), wire), Pauli.Z);
      turn(wire, axisOf(form.xRow(wire), wire), Pauli.X);
      if (isOpposite(form.zRow(wire), written.zRow(wire))) {
        out.append(Gate.X, wire);
      }
      if (isOpposite(form.xRow(wire), written.xRow(wire))) {
        out.append(Gate.Z, wire);
      }
    }
    return CliffordPhase.inPhaseWith(source, out.build());
  }

  private int asWritten(int wire, int planned) {
    return OneQubitCliffords.pull(OneQubitCliffords.inverse(turns[wire]), planned) & ~Pauli.MINUS;
  }

  private int axisOf(int row, int wire) {
    if (form.rows().equalsUpToSign(row, written.rows(), written.zRow(wire))) {
      return Pauli.Z;
    }
    return form.rows().equalsUpToSign(row, written.rows(), written.xRow(wire)) ? Pauli.X : Pauli.Y;
  }

  private boolean isOpposite(int row, int writtenRow) {
    if (!form.rows().equalsUpToSign(row, written.rows(), writtenRow)) {
      throw new IllegalStateException("the network leaves a Pauli on several wires");
    }
    return form.rows().isNegative(row) != written.rows().isNegative(writtenRow);
  }

  /** Makes one Pauli of a wire into X or Z, up to sign. From Y to X, Z stays as it is. */
  private void turn(int wire, int from, int to) {
    if (from == Pauli.Y) {
      out.append(Gate.S, wire);
      written.quarterTurn(wire);
      turns[wire] = OneQubitCliffords.times(OneQubitCliffords.S, turns[wire]);
    }
    if ((from == Pauli.Y ? Pauli.X : from) != to) {
      out.append(Gate.H, wire);
      written.hadamard(wire);
      turns[wire] = OneQubitCliffords.times(OneQubitCliffords.H, turns[wire]);
    }
  }
}
