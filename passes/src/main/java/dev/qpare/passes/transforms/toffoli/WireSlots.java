package dev.qpare.passes.transforms.toffoli;

import java.util.Arrays;

/** The slots that touch each wire, in order, so that a walk back never meets an unrelated term. */
final class WireSlots {
  static final int NONE = -1;

  private static final int[] EMPTY = {};

  private final int[][] slots;
  private final int[] sizes;
  // By wire, how many slots lay before the last one asked about. A walk asks about the next.
  private final int[] cursors;

  WireSlots(int wireCount) {
    slots = new int[wireCount][];
    Arrays.fill(slots, EMPTY);
    sizes = new int[wireCount];
    cursors = new int[wireCount];
  }

  /** Notes a slot on the wires of its plain literals. */
  void addPlain(Terms terms, int slot) {
    for (int i = 0; i < terms.kind(slot).arity; i++) {
      add(Parity.wire(terms.literal(slot, i)), slot);
    }
  }

  void add(Term term, int slot) {
    for (Parity factor : term.factors) {
      for (int literal : factor.literals) {
        add(Parity.wire(literal), slot);
      }
    }
  }

  private void add(int wire, int slot) {
    int at = countBefore(wire, slot);
    int size = sizes[wire];
    if (at == size || slots[wire][at] != slot) {
      if (size == slots[wire].length) {
        slots[wire] = Arrays.copyOf(slots[wire], size + size / 2 + 4);
      }
      if (at < size) {
        System.arraycopy(slots[wire], at, slots[wire], at + 1, size - at);
      }
      slots[wire][at] = slot;
      sizes[wire]++;
    }
  }

  /** Forgets a slot that is noted on this wire. */
  void remove(int wire, int slot) {
    int at = countBefore(wire, slot);
    System.arraycopy(slots[wire], at + 1, slots[wire], at, --sizes[wire] - at);
  }

  /** Returns the last slot on a wire before the given one, or {@link #NONE}. */
  int before(int wire, int slot) {
    int count = countBefore(wire, slot);
    return count == 0 ? NONE : slots[wire][count - 1];
  }

  private int countBefore(int wire, int slot) {
    int[] own = slots[wire];
    int count = sizes[wire];
    if (count > 0 && own[count - 1] >= slot) {
      count = Math.min(cursors[wire], count - 1);
      count -= count > 0 && own[count - 1] >= slot ? 1 : 0;
      if (own[count] < slot || (count > 0 && own[count - 1] >= slot)) {
        int found = Arrays.binarySearch(own, 0, sizes[wire], slot);
        count = found < 0 ? ~found : found;
      }
    }
    cursors[wire] = count;
    return count;
  }
}
