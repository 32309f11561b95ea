package dev.qpare.passes.transforms.relaxing;

import dev.qpare.ir.Block;
import dev.qpare.passes.algebra.PauliRows;
import dev.qpare.passes.algebra.Tableau;
import dev.qpare.rewrite.Axis;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;

/**
 * Follows the Paulis that fix a circuit's state, because some qubits started at zero. All Paulis
 * are seen from the start, where the stabilisers are the products of Z on the wires that are still
 * fresh. Whatever is no Clifford gate is an event, which uses up a fresh wire unless it commutes
 * with every stabiliser. The latest events are remembered.
 */
final class Stabilizers {
  static final int NO_EVENT = -1;

  private static final int REMEMBERED = 64;
  private static final int SCRATCH = REMEMBERED;
  private static final int FRESH = Integer.MAX_VALUE;

  private final Tableau frame;
  private final PauliRows events;
  private final long[] fresh;
  // By wire, the event that used it up.
  private final int[] usedUpAt;
  private int freshCount;
  private int eventCount;
  private int lastUse;
  private long work;

  Stabilizers(int wireCount, BitSet zero) {
    frame = new Tableau(wireCount);
    events = new PauliRows(REMEMBERED + 2, wireCount);
    fresh = Arrays.copyOf(zero.toLongArray(), (wireCount + Long.SIZE - 1) / Long.SIZE);
    usedUpAt = new int[wireCount];
    Arrays.setAll(usedUpAt, wire -> zero.get(wire) ? FRESH : NO_EVENT);
    freshCount = zero.cardinality();
  }

  /** Returns the handle, good until the next gate, of X or Z on a wire. */
  int pauli(int wire, Axis axis) {
    return axis == Axis.X ? frame.xRow(wire) : frame.zRow(wire);
  }

  void followClifford(Block block, int op) {
    frame.append(block, op);
  }

  /** Returns 1 or -1 if the product of these commuting Paulis has that value, and otherwise 0. */
  int valueOf(int... paulis) {
    events.copy(SCRATCH, frame.rows(), paulis[0]);
    for (int i = 1; i < paulis.length; i++) {
      events.copy(SCRATCH + 1, frame.rows(), paulis[i]);
      events.multiply(SCRATCH, SCRATCH + 1, 0);
    }
    for (int word = 0; word < fresh.length; word++) {
      if ((events.xWord(SCRATCH, word) | (events.zWord(SCRATCH, word) & ~fresh[word])) != 0) {
        return 0;
      }
    }
    return events.isNegative(SCRATCH) ? -1 : 1;
  }

  /** Notes an operation that is some function of a Pauli, and returns the event's number. */
  int addEvent(int pauli) {
    PauliRows rows = frame.rows();
    int pivot = -1;
    for (int word = 0; word < fresh.length; word++) {
      for (long flips = rows.xWord(pauli, word) & fresh[word]; flips != 0; flips &= flips - 1) {
        int wire = word * Long.SIZE + Long.numberOfTrailingZeros(flips);
        if (pivot < 0) {
          pivot = wire;
        } else {
          // A CNOT between zeros does nothing, and leaves the Pauli flipping the pivot alone.
          rows.cnot(pivot, wire, 0);
          events.cnot(pivot, wire, 0);
          work += rows.rowCount();
        }
      }
    }
    if (pivot >= 0) {
      fresh[pivot / Long.SIZE] &= ~(1L << pivot);
      usedUpAt[pivot] = eventCount;
      lastUse = eventCount;
      freshCount--;
    }
    events.copy(eventCount % REMEMBERED, rows, pauli);
    return eventCount++;
  }

  /**
   * Returns the latest wanted event to which a Pauli commutes back, and whose Pauli it equals there
   * up to stabilisers and a sign.
   */
  int findTwin(int pauli, IntPredicate wanted) {
    events.copy(SCRATCH, frame.rows(), pauli);
    for (int event = eventCount - 1; event >= Math.max(0, eventCount - REMEMBERED); event--) {
      if (events.anticommute(SCRATCH, event % REMEMBERED)) {
        break;
      }
      if (differsByStabilizers(event) && wanted.test(event)) {
        return event;
      }
    }
    return NO_EVENT;
  }

  private boolean differsByStabilizers(int event) {
    int row = event % REMEMBERED;
    for (int word = 0; word < fresh.length; word++) {
      if (events.xWord(SCRATCH, word) != events.xWord(row, word)) {
        return false;
      }
      long zs = events.zWord(SCRATCH, word) ^ events.zWord(row, word);
      for (; zs != 0; zs &= zs - 1) {
        if (usedUpAt[word * Long.SIZE + Long.numberOfTrailingZeros(zs)] <= event) {
          return false;
        }
      }
    }
    return true;
  }

  boolean isOppositeToTwin(int pauli, int twin) {
    return frame.rows().isNegative(pauli) != events.isNegative(twin % REMEMBERED);
  }

  /** Returns whether nothing more can be learnt from the zero qubits. */
  boolean isExhausted() {
    return freshCount == 0 && eventCount - lastUse > REMEMBERED;
  }

  /** Returns the steps spent beyond those that are linear in the circuit. */
  long work() {
    return work;
  }
}
