package dev.qpare.passes.synthesis.tree;

import dev.qpare.passes.algebra.PauliRows;
import dev.qpare.passes.algebra.RotationForm;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The next 64 rotations, each in a slot of word 0. All states of a beam share the slots, so one is
 * given to the next rotation only once every state has placed its own.
 */
final class RotationWindow {
  private static final int WEIGHT_DIGITS = 6;
  private static final int FULL_WEIGHT = (1 << WEIGHT_DIGITS) - 1;
  // The share of its weight that a rotation keeps while it waits for another.
  private static final float WHILE_BLOCKED = 0.65f;

  /** Hears where a rotation lies bare. */
  interface Listener {
    void place(int rotation, int wire, int pauli);
  }

  /** A circuit's rotations as products of the rows of its frame, which no gate changes. */
  static final class Source {
    final RotationForm form;
    private final int words;
    private final long[] factors;

    Source(RotationForm form) {
      this.form = form;
      words = Math.floorDiv(2 * form.wireCount() + Long.SIZE - 1, Long.SIZE);
      factors = new long[form.rotationCount() * words];
      for (int rotation = 0; rotation < form.rotationCount(); rotation++) {
        for (int row = 0; row < 2 * form.wireCount(); row++) {
          if (form.rows().anticommute(rotation, form.xRow(0) + (row ^ 1))) {
            factors[rotation * words + row / Long.SIZE] |= 1L << row;
          }
        }
      }
    }

    /** Returns the frame with each qubit on its wire; further wires hold spare qubits. */
    Rows start(Tree tree, int[] placement) {
      Rows rows = new Rows(tree);
      PauliRows paulis = form.rows();
      for (int row = 0; row < 2 * tree.size(); row++) {
        if (row >= 2 * form.wireCount()) {
          rows.set(Long.SIZE + row, placement[row / 2], 1 + row % 2);
          continue;
        }
        for (int qubit : paulis.support(form.xRow(0) + row)) {
          rows.set(Long.SIZE + row, placement[qubit], paulis.on(form.xRow(0) + row, qubit));
        }
      }
      return rows;
    }
  }

  private final Source source;
  private final @Nullable Listener listener;
  private final int[] rotations = new int[Long.SIZE];
  private final long[] blockers = new long[Long.SIZE];
  // The slots in use, oldest first.
  private final int[] order = new int[Long.SIZE];
  private final long[] weights = new long[WEIGHT_DIGITS];
  private int used;
  private int entered;

  RotationWindow(Source source, @Nullable Listener listener) {
    this.source = source;
    this.listener = listener;
  }

  /** Returns whether every rotation has had a slot. */
  boolean isLast() {
    return entered == source.form.rotationCount();
  }

  /** Lets each state place what it can, and fills the slots that this frees. */
  void advance(List<Rows> states) {
    while (true) {
      long held = 0;
      for (Rows rows : states) {
        placeBare(rows);
        held |= rows.live;
      }
      int kept = 0;
      for (int k = 0; k < used; k++) {
        order[kept] = order[k];
        blockers[order[k]] &= held;
        kept += (int) (held >>> order[k] & 1);
      }
      used = kept;
      if (held == -1 || isLast()) {
        return;
      }
      for (long free = ~held; free != 0 && !isLast(); free &= free - 1) {
        enter(Long.numberOfTrailingZeros(free), states);
      }
    }
  }

  private void enter(int slot, List<Rows> states) {
    blockers[slot] = 0;
    for (int k = 0; k < used; k++) {
      blockers[slot] |=
          source.form.rows().anticommute(entered, rotations[order[k]]) ? 1L << order[k] : 0;
    }
    for (Rows rows : states) {
      int size = rows.tree.size();
      for (int wire = 0; wire < size; wire++) {
        long x = 0;
        long z = 0;
        for (int word = 0; word < source.words; word++) {
          long factors = source.factors[entered * source.words + word];
          x ^= rows.xs[(word + 1) * size + wire] & factors;
          z ^= rows.zs[(word + 1) * size + wire] & factors;
        }
        rows.set(slot, wire, (Long.bitCount(x) & 1) | (Long.bitCount(z) & 1) << 1);
      }
      rows.live |= 1L << slot;
    }
    order[used++] = slot;
    rotations[slot] = entered++;
  }

  private void placeBare(Rows rows) {
    long seen = 0;
    long spread = 0;
    for (int wire = 0; wire < rows.tree.size(); wire++) {
      spread |= seen & (rows.xs[wire] | rows.zs[wire]);
      seen |= rows.xs[wire] | rows.zs[wire];
    }
    for (long bare; (bare = unblocked(rows.live & ~spread, rows.live)) != 0; ) {
      rows.live ^= bare;
      rows.placed += Long.bitCount(bare);
      for (; listener != null && bare != 0; bare &= bare - 1) {
        int slot = Long.numberOfTrailingZeros(bare);
        int wire = 0;
        while (rows.on(slot, wire) == 0) {
          wire++;
        }
        listener.place(rotations[slot], wire, rows.on(slot, wire));
      }
    }
  }

  /** Returns those of some slots that no live rotation must precede. */
  long unblocked(long slots, long live) {
    long free = 0;
    for (long rest = slots; rest != 0; rest &= rest - 1) {
      free |= (blockers[Long.numberOfTrailingZeros(rest)] & live) == 0 ? rest & -rest : 0;
    }
    return free;
  }

  /** Returns the oldest slots, up to the one that makes so many live. */
  long oldest(long live, int count) {
    long slots = 0;
    for (int k = 0; k < used && Long.bitCount(slots & live) < count; k++) {
      slots |= 1L << order[k];
    }
    return slots;
  }

  /** Weighs each slot by how many of the leader's live rotations are older. */
  void weigh(long leaderLive, float discount) {
    Arrays.fill(weights, 0);
    float weight = FULL_WEIGHT;
    for (int k = 0; k < used; k++) {
      float share = (blockers[order[k]] & leaderLive) == 0 ? 1 : WHILE_BLOCKED;
      int whole = Math.max(1, (int) (share * weight + 0.5f));
      for (int digit = 0; digit < WEIGHT_DIGITS; digit++) {
        weights[digit] |= (long) (whole >> digit & 1) << order[k];
      }
      weight *= (leaderLive >>> order[k] & 1) != 0 ? discount : 1;
    }
  }

  /** Returns the total weight of some slots, the oldest counting 1. */
  float weightOf(long slots) {
    int total = 0;
    for (int digit = 0; digit < WEIGHT_DIGITS; digit++) {
      total += Long.bitCount(slots & weights[digit]) << digit;
    }
    return (float) total / FULL_WEIGHT;
  }
}
