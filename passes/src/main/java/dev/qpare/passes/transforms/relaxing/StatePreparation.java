package dev.qpare.passes.transforms.relaxing;

import dev.qpare.ir.Block;
import dev.qpare.ir.BlockBuilder;
import dev.qpare.ir.Gate;
import dev.qpare.pass.Budget;
import dev.qpare.passes.algebra.CliffordPhase;
import dev.qpare.passes.algebra.Pauli;
import dev.qpare.passes.algebra.PauliRows;
import dev.qpare.passes.algebra.Tableau;
import dev.qpare.passes.synthesis.clifford.Disentangler;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Finds a Clifford that equals another on the inputs in which some wires are zero. It takes the
 * output apart, one stabiliser onto each zero wire, and reverses the gates. Any product of
 * stabilisers will do for that, which is where the saving comes from. Signs are left to the end.
 */
final class StatePreparation {
  private final Block clifford;
  private final BitSet zero;
  private final int wireCount;
  private final Budget budget;
  // Row w is the image of Z on wire w. Then come the images of X, unless w is zero, and a spare
  // row.
  private final PauliRows rows;
  private final Disentangler gates;
  private final BitSet unfinishedZeros;
  private final long[] labels;
  // By row, a hash of what it held when it was last lightened.
  private final long[] lightened;

  private StatePreparation(Block clifford, BitSet zero, Budget budget, boolean depthFirst) {
    this.clifford = clifford;
    this.zero = zero;
    this.budget = budget;
    wireCount = clifford.wireCount();
    rows = new PauliRows(2 * wireCount - zero.cardinality() + 1, wireCount);
    for (int wire = 0, next = wireCount; wire < wireCount; wire++) {
      rows.put(wire, wire, Pauli.Z);
      if (!zero.get(wire)) {
        rows.put(next++, wire, Pauli.X);
      }
    }
    for (int op = 0; op < clifford.size(); op++) {
      rows.apply(clifford, op, false, 0);
    }
    gates = new Disentangler(rows, clifford, budget, depthFirst);
    unfinishedZeros = (BitSet) zero.clone();
    labels = new SplittableRandom(0).longs(rows.rowCount()).toArray();
    lightened = new long[rows.rowCount()];
  }

  /** Returns a better block of primitives, global phase included, or the given one. */
  static Block of(Block clifford, BitSet zero, Budget budget, boolean depthFirst) {
    if (zero.isEmpty()
        || !Disentangler.affords(budget, (long) clifford.size() * clifford.wireCount())) {
      return clifford;
    }
    StatePreparation preparation = new StatePreparation(clifford, zero, budget, depthFirst);
    if (!preparation.isolateStabilizers() || !preparation.restoreOtherWires()) {
      return clifford;
    }
    Block undoing = preparation.gates.gates();
    return Disentangler.isBetter(undoing, clifford, depthFirst)
        ? CliffordPhase.inPhaseWith(clifford, preparation.reversed(undoing))
        : clifford;
  }

  private boolean isolateStabilizers() {
    while (!gates.hasGivenUp()) {
      long[][] syndromes = syndromes();
      if (finishLoneWires(syndromes) || separateTwins(syndromes)) {
        continue;
      }
      if (unfinishedZeros.isEmpty()) {
        return true;
      }
      lightenRows();
      gates.isolate(gates.lightest(zero), unfinishedZeros, new BitSet());
    }
    return false;
  }

  /**
   * Returns, by wire and Pauli, a hash of the rows that anticommute with it. A product of Paulis is
   * a stabiliser just if their hashes cancel.
   */
  private long[][] syndromes() {
    long[][] syndromes = new long[wireCount][4];
    for (int row = 0; row < rows.rowCount(); row++) {
      int[] support = rows.support(row);
      for (int wire : support) {
        int other = Pauli.next(rows.on(row, wire));
        syndromes[wire][other] ^= labels[row];
        syndromes[wire][Pauli.next(other)] ^= labels[row];
      }
      budget.spend(support.length + wordCount());
    }
    return syndromes;
  }

  private boolean finishLoneWires(long[][] syndromes) {
    boolean found = false;
    for (int wire : unfinishedZeros.stream().toArray()) {
      for (int p = 1; p <= 3 && unfinishedZeros.get(wire); p++) {
        if (syndromes[wire][p] == 0) {
          gates.turn(wire, p, Pauli.Z);
          clear(wire);
          unfinishedZeros.clear(wire);
          found = true;
        }
      }
    }
    return found;
  }

  private void clear(int wire) {
    int spare = rows.rowCount() - 1;
    rows.put(spare, wire, Pauli.Z);
    // The spare row comes last, and clears itself.
    for (int row = 0; row <= spare; row++) {
      if (rows.on(row, wire) != 0) {
        rows.multiply(row, spare, 0);
      }
    }
    budget.spend(spare);
  }

  /**
   * Frees one wire of each pair that shares a stabiliser, in one layer. This halves a GHZ state.
   */
  private boolean separateTwins(long[][] syndromes) {
    List<Integer> wires = new ArrayList<>(IntStream.range(0, wireCount).boxed().toList());
    wires.sort(Comparator.comparingInt(gates::clock));
    Map<Long, int[]> waiting = new HashMap<>();
    BitSet busy = new BitSet();
    for (int wire : wires) {
      for (int p = 1; p <= 3 && !busy.get(wire); p++) {
        int[] own = {wire, p};
        int[] twin = syndromes[wire][p] == 0 ? null : waiting.put(syndromes[wire][p], own);
        if (twin != null
            && twin[0] != wire
            && !busy.get(twin[0])
            && (zero.get(wire) || zero.get(twin[0]))) {
          int[] freed = zero.get(wire) ? own : twin;
          int[] other = freed == own ? twin : own;
          gates.entangle(freed[0], freed[1] == Pauli.X ? Pauli.Z : Pauli.X, other[0], other[1]);
          busy.set(wire);
          busy.set(twin[0]);
        }
      }
    }
    return !busy.isEmpty();
  }

  /** Multiplies rows by stabilisers for as long as that makes them lighter. */
  private void lightenRows() {
    for (boolean changed = true; changed && !budget.isSpent(); ) {
      changed = false;
      for (int row = 0; row < rows.rowCount(); row++) {
        long hash = hashOf(row);
        if (hash != lightened[row]) {
          lightened[row] = hash;
          for (int other = 0; other < rows.rowCount(); other++) {
            changed |= other != row && (lighten(other, row) || lighten(row, other));
          }
          budget.spend(4L * rows.rowCount() * wordCount());
        }
      }
    }
  }

  private boolean lighten(int row, int by) {
    if (!zero.get(by)) {
      return false;
    }
    int change = 0;
    for (int word = 0; word < wordCount(); word++) {
      long x = rows.xWord(row, word);
      long z = rows.zWord(row, word);
      change +=
          Long.bitCount((x ^ rows.xWord(by, word)) | (z ^ rows.zWord(by, word)))
              - Long.bitCount(x | z);
    }
    if (change < 0) {
      rows.multiply(row, by, 0);
    }
    return change < 0;
  }

  private long hashOf(int row) {
    long hash = 0;
    for (int word = 0; word < wordCount(); word++) {
      hash =
          ((hash + rows.xWord(row, word)) * (labels[0] | 1) + rows.zWord(row, word))
              * (labels[1] | 1);
    }
    return hash;
  }

  private int wordCount() {
    return (wireCount + Long.SIZE - 1) / Long.SIZE;
  }

  /**
   * What is left is a Clifford on the wires that are not zero, and they must end where they began.
   */
  private boolean restoreOtherWires() {
    BitSet left = (BitSet) zero.clone();
    left.flip(0, wireCount);
    int[] inOrder = left.stream().toArray();
    while (!left.isEmpty() && !gates.hasGivenUp()) {
      int wire = gates.lightest(left);
      int ofX = wireCount + Arrays.binarySearch(inOrder, wire);
      BitSet home = new BitSet();
      home.set(wire);
      gates.isolate(wire, home, new BitSet());
      if (gates.hasGivenUp()) {
        return false;
      }
      for (int other : rows.support(ofX)) {
        if (other != wire) {
          gates.entangle(wire, rows.on(wire, wire), other, rows.on(ofX, other));
        }
      }
      gates.turn(wire, rows.on(wire, wire), Pauli.Z);
      gates.turn(wire, rows.on(ofX, wire), Pauli.X);
      left.clear(wire);
    }
    return !gates.hasGivenUp();
  }

  /** Returns the inverse of gates that undo the Clifford up to Paulis, with those Paulis first. */
  private Block reversed(Block undoing) {
    Tableau residue = new Tableau(wireCount);
    for (Block part : List.of(clifford, undoing)) {
      for (int op = 0; op < part.size(); op++) {
        residue.append(part, op);
      }
    }
    BlockBuilder out = new BlockBuilder(wireCount, undoing.size() + wireCount);
    for (int wire = 0; wire < wireCount; wire++) {
      if (isNegated(residue.rows(), residue.zRow(wire), wire, Pauli.Z)) {
        out.append(Gate.X, wire);
      }
      if (!zero.get(wire) && isNegated(residue.rows(), residue.xRow(wire), wire, Pauli.X)) {
        out.append(Gate.Z, wire);
      }
    }
    for (int op = undoing.size() - 1; op >= 0; op--) {
      if (undoing.gate(op) == Gate.S) {
        out.append(Gate.SDG, undoing.wire(op, 0));
      } else {
        out.copy(undoing, op);
      }
    }
    return out.build();
  }

  /**
   * Also confirms, exactly, that the row is this Pauli times stabilisers, whatever the hashes said.
   */
  private boolean isNegated(PauliRows residue, int row, int wire, int pauli) {
    boolean sound = zero.get(wire) || residue.on(row, wire) == pauli;
    for (int other : residue.support(row)) {
      sound &= zero.get(other) ? residue.on(row, other) == Pauli.Z : other == wire;
    }
    if (!sound) {
      throw new IllegalStateException("the gates do not prepare the same state");
    }
    return residue.isNegative(row);
  }
}
