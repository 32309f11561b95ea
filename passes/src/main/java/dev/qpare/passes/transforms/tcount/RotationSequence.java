package dev.qpare.passes.transforms.tcount;

import dev.qpare.ir.Angle;
import dev.qpare.ir.Block;
import dev.qpare.passes.algebra.Pauli;
import dev.qpare.passes.algebra.PauliRows;
import dev.qpare.passes.algebra.RotationForm;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * The rotations of a block of primitives, about Paulis as they are seen from its start. The block
 * is these, followed by its Clifford gates, so Hadamards part only rotations that anticommute.
 */
final class RotationSequence {
  /**
   * A phase on the states where a Pauli is -1.
   *
   * @param rows where the Pauli is stored
   * @param home the operation of the block at which it is best written
   * @param origin what it has in common with that operation
   */
  record Rotation(PauliRows rows, int row, Angle angle, int home, Origin origin) {
    boolean isT() {
      return angle.eighths() % 2 == 1;
    }
  }

  /** What a rotation has in common with the operation at its home. */
  enum Origin {
    UNTOUCHED,
    SAME_PAULI,
    NEW
  }

  final int wireCount;
  final List<Rotation> rotations;

  /** What the rotations must be multiplied by to equal those of the block. */
  final Angle globalPhase;

  /** The rotations' Paulis, in order. */
  final PauliRows paulis;

  private final BitSet[] anticommuting;

  RotationSequence(int wireCount, List<Rotation> rotations, Angle globalPhase) {
    this.wireCount = wireCount;
    this.rotations = rotations;
    this.globalPhase = globalPhase;
    paulis = new PauliRows(size(), wireCount);
    for (int index = 0; index < size(); index++) {
      paulis.copy(index, get(index).rows(), get(index).row());
    }
    anticommuting = anticommuting(paulis, wireCount);
  }

  private static BitSet[] anticommuting(PauliRows paulis, int wireCount) {
    // By wire and by the Pauli X or Z, the rows that anticommute with it.
    BitSet[][] against = new BitSet[wireCount][];
    Arrays.setAll(against, wire -> new BitSet[] {new BitSet(), new BitSet()});
    int[][] supports = new int[paulis.rowCount()][];
    Arrays.setAll(supports, paulis::support);
    for (int row = 0; row < supports.length; row++) {
      for (int wire : supports[row]) {
        against[wire][0].set(row, (paulis.on(row, wire) & Pauli.Z) != 0);
        against[wire][1].set(row, (paulis.on(row, wire) & Pauli.X) != 0);
      }
    }
    BitSet[] sets = new BitSet[supports.length];
    for (int row = 0; row < sets.length; row++) {
      BitSet sum = new BitSet();
      for (int wire : supports[row]) {
        if ((paulis.on(row, wire) & Pauli.X) != 0) {
          sum.xor(against[wire][0]);
        }
        if ((paulis.on(row, wire) & Pauli.Z) != 0) {
          sum.xor(against[wire][1]);
        }
      }
      sets[row] = sum;
    }
    return sets;
  }

  static RotationSequence of(Block block) {
    RotationForm form = RotationForm.of(block);
    List<Rotation> rotations = new ArrayList<>();
    for (int op = 0; op < block.size(); op++) {
      if (PauliRows.isRotation(block, op)) {
        rotations.add(
            new Rotation(form.rows(), rotations.size(), block.phaseOf(op), op, Origin.UNTOUCHED));
      }
    }
    return new RotationSequence(block.wireCount(), rotations, Angle.ZERO);
  }

  int size() {
    return rotations.size();
  }

  Rotation get(int index) {
    return rotations.get(index);
  }

  int tCount() {
    return (int) rotations.stream().filter(Rotation::isT).count();
  }

  /** Returns the rotations that one may not pass, in a set that must not be changed. */
  BitSet anticommuting(int index) {
    return anticommuting[index];
  }
}
