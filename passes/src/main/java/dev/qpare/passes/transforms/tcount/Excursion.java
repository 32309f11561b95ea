package dev.qpare.passes.transforms.tcount;

import dev.qpare.ir.Angle;
import dev.qpare.ir.BlockBuilder;
import dev.qpare.ir.Gate;
import dev.qpare.passes.algebra.BitMatrices;
import dev.qpare.passes.algebra.BitVectors;
import dev.qpare.passes.algebra.Pauli;
import dev.qpare.passes.algebra.PauliRows;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;

/**
 * Writes commuting rotations: a Clifford that makes them diagonal, a plain parity network, and the
 * Clifford's inverse. Finding a good network is left to the passes that follow.
 */
final class Excursion {
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Step(Gate gate, int... wires) {}

  private record Term(BitSet parity, Angle angle) {}

  private final PauliRows rows;
  private final BlockBuilder out;
  private final Deque<Step> wayBack = new ArrayDeque<>();

  private Excursion(PauliRows rows, BlockBuilder out) {
    this.rows = rows;
    this.out = out;
  }

  /** Writes a rotation for each row, and spoils the rows. */
  static void write(PauliRows rows, List<Angle> angles, BlockBuilder out) {
    Excursion excursion = new Excursion(rows, out);
    excursion.diagonalize();
    List<Term> terms = new ArrayList<>();
    for (int row = 0; row < rows.rowCount(); row++) {
      BitSet parity = new BitSet();
      for (int wire : rows.support(row)) {
        parity.set(wire);
      }
      Angle angle = angles.get(row);
      terms.add(new Term(parity, rows.isNegative(row) ? angle.negate() : angle));
      out.addGlobalPhase(rows.isNegative(row) ? angle : Angle.ZERO);
    }
    while (!terms.isEmpty()) {
      excursion.visit(terms.get(0).parity().nextSetBit(0), terms);
    }
    excursion.wayBack.forEach(step -> out.append(step.gate(), List.of(), step.wires()));
  }

  private void diagonalize() {
    // By wire, a bit for each Pauli that occurs there.
    int[] seen = new int[out.wireCount()];
    for (int row = 0; row < rows.rowCount(); row++) {
      for (int wire : rows.support(row)) {
        seen[wire] |= 1 << rows.on(row, wire);
      }
    }
    for (int wire = 0; wire < seen.length; wire++) {
      if (seen[wire] == 1 << Pauli.X || seen[wire] == 1 << Pauli.Y) {
        turnToZ(wire, Integer.numberOfTrailingZeros(seen[wire]));
      }
    }
    for (int row = 0; row < rows.rowCount(); row++) {
      int pivot = -1;
      for (int wire : rows.support(row)) {
        if ((rows.on(row, wire) & Pauli.X) != 0 && pivot >= 0) {
          out.append(Gate.CX, pivot, wire);
          rows.cnot(pivot, wire, 0);
          wayBack.push(new Step(Gate.CX, pivot, wire));
        } else if ((rows.on(row, wire) & Pauli.X) != 0) {
          pivot = wire;
        }
      }
      // The rows that are diagonal commute with this one, so they have nothing on its pivot.
      if (pivot >= 0) {
        turnToZ(pivot, rows.on(row, pivot));
      }
    }
  }

  private void turnToZ(int wire, int pauli) {
    if (pauli == Pauli.Y) {
      out.append(Gate.S, wire);
      rows.quarterTurns(wire, 1, 0);
      wayBack.push(new Step(Gate.SDG, wire));
    }
    out.append(Gate.H, wire);
    rows.hadamard(wire, 0);
    wayBack.push(new Step(Gate.H, wire));
  }

  /** Walks one wire through all the terms that hold it, nearest first, and home. */
  private void visit(int wire, List<Term> terms) {
    List<Term> left = new ArrayList<>(terms);
    left.removeIf(term -> !term.parity().get(wire));
    terms.removeIf(term -> term.parity().get(wire));
    BitSet home = BitVectors.only(wire);
    BitSet held = home;
    BitSet scratch = new BitSet();
    while (!left.isEmpty()) {
      int index = 0;
      int least = Integer.MAX_VALUE;
      for (int i = 0; i < left.size(); i++) {
        scratch.clear();
        scratch.or(held);
        scratch.xor(left.get(i).parity());
        int distance = scratch.cardinality();
        index = distance < least ? i : index;
        least = Math.min(least, distance);
      }
      Term nearest = left.remove(index);
      BitSet from = held;

      held = nearest.parity();
      BitMatrices.sum(from, held).stream().forEach(control -> out.append(Gate.CX, control, wire));
      out.phase(nearest.angle(), wire);
    }
    BitMatrices.sum(held, home).stream().forEach(control -> out.append(Gate.CX, control, wire));
  }
}
