package dev.qpare.passes.checker.methods;

import dev.qpare.ir.Angle;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/** A Clifford up to phase, as what X and Z of each qubit are at its input. */
final class Tableau {
  private final int qubits;
  // X of qubit q is row 2q, and Z is the next.
  private final Pauli[] rows;

  Tableau(int qubits) {
    this.qubits = qubits;
    rows = new Pauli[2 * qubits];
    for (int row = 0; row < rows.length; row++) {
      rows[row] = original(row);
    }
  }

  private Pauli original(int row) {
    return Pauli.single(qubits, row / 2, row % 2 == 1);
  }

  /** Returns the axis, at the input, of a phase gate at the output. */
  Pauli axisOf(int qubit) {
    return rows[2 * qubit + 1];
  }

  void hadamard(int qubit) {
    Pauli oldX = rows[2 * qubit];
    rows[2 * qubit] = rows[2 * qubit + 1];
    rows[2 * qubit + 1] = oldX;
  }

  void flip(int qubit) {
    rows[2 * qubit + 1] = rows[2 * qubit + 1].negated();
  }

  void cnot(int control, int target) {
    rows[2 * control] = rows[2 * control].times(rows[2 * target], 0);
    rows[2 * target + 1] = rows[2 * control + 1].times(rows[2 * target + 1], 0);
  }

  /** Appends a phase gate of 0 to 3 quarter turns. */
  void phase(int qubit, int turns) {
    turn(axisOf(qubit), turns, 2 * qubit, 2 * qubit + 1);
  }

  /** Puts a rotation by 0 to 3 quarter turns before the input. */
  void absorb(Pauli axis, int turns) {
    turn(axis, turns, 0, rows.length);
  }

  private void turn(Pauli axis, int turns, int fromRow, int toRow) {
    for (int row = fromRow; turns != 0 && row < toRow; row++) {
      if (axis.anticommutes(rows[row])) {
        rows[row] = turns == 2 ? rows[row].negated() : axis.times(rows[row], turns);
      }
    }
  }

  /** Returns whether this is a phase on the states in which the given qubits are zero. */
  boolean isIdentity(BitSet zero) {
    long[] mask = zero.toLongArray();
    for (int row = 0; row < rows.length; row++) {
      boolean irrelevant = row % 2 == 0 && zero.get(row / 2);
      Pauli change = original(row).times(rows[row], 0).withoutZ(mask);
      if (!irrelevant && !(change.isScalar() && change.quarterTurns == 0)) {
        return false;
      }
    }
    return true;
  }

  /** Returns this Clifford as at most three rotations for each row, and becomes the identity. */
  List<Rotation> dismantle() {
    List<Rotation> parts = new ArrayList<>();
    for (int row = 0; row < rows.length; row++) {
      Pauli goal = original(row);
      if (!rows[row].equals(goal) && !rows[row].anticommutes(goal)) {
        remove(rows[row].times(detour(row), 0).hermitian(), 1, parts);
      }
      if (!rows[row].equals(goal)) {
        remove(rows[row].times(goal, 0).hermitian(), 1, parts);
      }
      if (rows[row].quarterTurns != 0) {
        remove(original(row ^ 1), 2, parts);
      }
    }
    return parts;
  }

  /**
   * Returns a Pauli that anticommutes with a row and its goal, and is like them to earlier rows.
   */
  private Pauli detour(int row) {
    Pauli partner = original(row ^ 1);
    if (row % 2 == 1) {
      return partner.times(original(row), 0);
    }
    for (int later = row + 2; !partner.anticommutes(rows[row]); later++) {
      partner = original(row ^ 1).times(original(later), 0);
    }
    return partner;
  }

  private void remove(Pauli axis, int turns, List<Rotation> parts) {
    absorb(axis, turns);
    parts.add(new Rotation(axis, Angle.ofEighths(-2L * turns)));
  }
}
