package dev.qpare.passes.proof;

import dev.qpare.ir.Angle;
import dev.qpare.ir.Block;
import dev.qpare.ir.Gate;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Writes a unitary as Pauli rotations followed by a Clifford, cancelling rotations as they come.
 */
final class RotationProof {
  private static final long MAX_BYTES = 400_000_000;
  private static final long MAX_WORDS_SCANNED = 4_000_000_000L;

  private static final class Rotation {
    final Pauli axis;
    Angle angle;
    @Nullable Rotation before;
    @Nullable Rotation after;
    @Nullable Rotation earlierTwin;

    Rotation(Pauli axis, Angle angle) {
      this.axis = axis;
      this.angle = angle;
    }
  }

  private final int qubits;
  // What X and Z of each qubit, at 2q and 2q + 1, are at the input of the Clifford so far.
  private final Pauli[] rows;
  private final Map<Pauli, Rotation> latestOnAxis = new HashMap<>();
  private @Nullable Rotation last;
  private int pending;
  private long scanned;

  private RotationProof(int qubits) {
    this.qubits = qubits;
    rows = new Pauli[2 * qubits];
    for (int row = 0; row < rows.length; row++) {
      rows[row] = Pauli.single(qubits, row / 2, row % 2 == 1);
    }
  }

  /** Decides whether primitives multiply to a phase on inputs with the given zeros. */
  static Finding isIdentity(Block miter, BitSet zero) {
    long words = 2L * (miter.wireCount() / 64 + 1);
    long maxPending = MAX_BYTES / (8 * words + 130) - 2L * miter.wireCount();
    if (maxPending < 0) {
      return Finding.UNKNOWN;
    }
    RotationProof proof = new RotationProof(miter.wireCount());
    for (int op = 0; op < miter.size(); op++) {
      proof.apply(miter, op);
      if (proof.pending > maxPending || proof.scanned * words > MAX_WORDS_SCANNED) {
        return Finding.UNKNOWN;
      }
    }
    return proof.conclude(zero);
  }

  private Finding conclude(BitSet zero) {
    if (last != null) {
      // No Clifford undoes one rotation, but a tiny angle may be rounding, and symbols related.
      Angle angle = last.angle;
      boolean lone = pending == 1 && zero.isEmpty() && !angle.isSymbolic();
      return lone && Math.abs(Math.sin(2 * angle.radians())) > 1e-7
          ? Finding.DIFFERENT
          : Finding.UNKNOWN;
    }
    long[] mask = zero.toLongArray();
    for (int row = 0; row < rows.length; row++) {
      boolean irrelevant = row % 2 == 0 && zero.get(row / 2);
      Pauli change = Pauli.single(qubits, row / 2, row % 2 == 1).times(rows[row], 0);
      if (!irrelevant && !change.fixesZeros(mask)) {
        return Finding.DIFFERENT;
      }
    }
    return Finding.EQUAL;
  }

  private void apply(Block block, int op) {
    int x = 2 * block.wire(op, 0);
    int z = x + 1;
    Gate gate = block.gate(op);
    if (gate == Gate.H) {
      Pauli oldX = rows[x];
      rows[x] = rows[z];
      rows[z] = oldX;
    } else if (gate == Gate.X) {
      rows[z] = rows[z].negated();
    } else if (gate == Gate.CX) {
      int target = 2 * block.wire(op, 1);
      rows[x] = rows[x].times(rows[target], 0);
      rows[target + 1] = rows[z].times(rows[target + 1], 0);
    } else {
      Angle angle = block.phaseOf(op).snapped(Comparison.ANGLE_TOLERANCE);
      if (angle.isClifford()) {
        absorb(rows[z], angle, x, z);
      } else {
        rotate(rows[z], angle);
      }
    }
  }

  private void absorb(Pauli axis, Angle angle, int fromRow, int toRow) {
    int turns = angle.eighths() / 2;
    for (int row = fromRow; turns != 0 && row < toRow; row++) {
      scanned++;
      if (axis.anticommutes(rows[row])) {
        rows[row] = turns == 2 ? rows[row].negated() : axis.times(rows[row], turns);
      }
    }
  }

  private void rotate(Pauli axis, Angle angle) {
    Rotation twin = latestOnAxis.get(axis);
    if (twin != null && commutesWithAllAfter(twin)) {
      Angle signed = twin.axis.quarterTurns == axis.quarterTurns ? angle : angle.negate();
      twin.angle = twin.angle.plus(signed).snapped(Comparison.ANGLE_TOLERANCE);
      if (twin.angle.isClifford()) {
        remove(twin);
        absorb(twin.axis, twin.angle, 0, rows.length);
      }
      return;
    }
    Rotation added = new Rotation(axis, angle);
    added.earlierTwin = twin;
    added.before = last;
    if (last != null) {
      last.after = added;
    }
    last = added;
    latestOnAxis.put(axis, added);
    pending++;
  }

  private boolean commutesWithAllAfter(Rotation rotation) {
    for (Rotation later = rotation.after; later != null; later = later.after) {
      scanned++;
      if (later.axis.anticommutes(rotation.axis)) {
        return false;
      }
    }
    return true;
  }

  private void remove(Rotation rotation) {
    if (rotation.before != null) {
      rotation.before.after = rotation.after;
    }
    if (rotation.after != null) {
      rotation.after.before = rotation.before;
    } else {
      last = rotation.before;
    }
    if (rotation.earlierTwin == null) {
      latestOnAxis.remove(rotation.axis);
    } else {
      latestOnAxis.put(rotation.axis, rotation.earlierTwin);
    }
    pending--;
  }
}
