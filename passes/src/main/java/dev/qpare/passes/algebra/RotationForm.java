package dev.qpare.passes.algebra;

import dev.qpare.ir.Angle;
import dev.qpare.ir.Block;
import java.util.ArrayList;
import java.util.List;

/**
 * A block of primitives as Pauli rotations, in program order, followed by one Clifford frame.
 *
 * <p>Row k is the Pauli of rotation k, which multiplies the states where it is -1 by e^(i angle).
 * After those come two rows for each wire: what the frame turns into its X and its Z.
 *
 * <p>To rebuild the block, conjugate the rows by each Clifford gate that is written. Where a
 * rotation's row is Z on one wire, write {@code p(angle)}; where it is -Z, {@code p(-angle)} and a
 * global phase of the angle. End with the frame's rows at home, and call {@link
 * CliffordPhase#inPhaseWith}.
 *
 * @param wireCount the number of wires
 * @param rows the rotations' Paulis, then the frame's; the caller may change them
 * @param angles by rotation, its angle, which is not Clifford
 */
public record RotationForm(int wireCount, PauliRows rows, List<Angle> angles) {
  /** Reads a block of primitives, in time linear in its size. */
  public static RotationForm of(Block block) {
    int wireCount = block.wireCount();
    List<Angle> angles = new ArrayList<>();
    for (int op = 0; op < block.size(); op++) {
      if (PauliRows.isRotation(block, op)) {
        angles.add(block.phaseOf(op));
      }
    }
    PauliRows rows = new PauliRows(angles.size() + 2 * wireCount, wireCount);
    Tableau frame = new Tableau(wireCount);
    int row = 0;
    for (int op = 0; op < block.size(); op++) {
      if (PauliRows.isRotation(block, op)) {
        rows.copy(row++, frame.rows(), frame.zRow(block.wire(op, 0)));
      } else {
        frame.append(block, op);
      }
    }
    for (int wire = 0; wire < wireCount; wire++) {
      rows.copy(row++, frame.rows(), frame.xRow(wire));
      rows.copy(row++, frame.rows(), frame.zRow(wire));
    }
    return new RotationForm(wireCount, rows, angles);
  }

  public int rotationCount() {
    return angles.size();
  }

  /** Returns the row that must end as X on a wire. */
  public int xRow(int wire) {
    return angles.size() + 2 * wire;
  }

  /** Returns the row that must end as Z on a wire. */
  public int zRow(int wire) {
    return xRow(wire) + 1;
  }
}
