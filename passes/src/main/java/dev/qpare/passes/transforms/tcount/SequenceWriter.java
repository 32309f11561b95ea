package dev.qpare.passes.transforms.tcount;

import dev.qpare.ir.Block;
import dev.qpare.ir.BlockBuilder;
import dev.qpare.ir.Gate;
import dev.qpare.passes.algebra.PauliRows;
import dev.qpare.passes.transforms.tcount.RotationSequence.Origin;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Writes rotations among the Clifford gates of the block that they came from. One that has not
 * changed stands where it stood. Another waits for those gates to bring it onto one wire, and
 * failing that is written with gates of its own.
 */
final class SequenceWriter {
  private final RotationSequence sequence;
  private final BlockBuilder out;
  // The rotations that cannot simply be copied, as seen from the present point; and by rotation,
  // how many of those come before it.
  private final PauliRows paulis;
  private final int[] rows;
  private final BitSet pending = new BitSet();
  private final BitSet displaced = new BitSet();
  private final int[] deadlines;

  private SequenceWriter(Block source, RotationSequence sequence) {
    this.sequence = sequence;
    out = BlockBuilder.forRewriting(source, source.size());

    pending.set(0, sequence.size());
    deadlines = new int[sequence.size()];
    for (int index = deadlines.length - 1; index >= 0; index--) {
      int deadline = sequence.get(index).home();
      BitSet others = sequence.anticommuting(index);
      for (int later = others.nextSetBit(index); later >= 0; later = others.nextSetBit(later + 1)) {
        deadline = Math.min(deadline, deadlines[later]);
      }
      deadlines[index] = deadline;
      displaced.set(
          index,
          sequence.get(index).origin() == Origin.NEW || deadline < sequence.get(index).home());
    }
    rows = new int[sequence.size() + 1];
    for (int index = 0; index < sequence.size(); index++) {
      boolean copied = sequence.get(index).origin() == Origin.UNTOUCHED && !displaced.get(index);
      rows[index + 1] = rows[index] + (copied ? 0 : 1);
    }
    paulis = new PauliRows(rows[sequence.size()], sequence.wireCount);
    for (int index = 0; index < sequence.size(); index++) {
      if (!isCopied(index)) {
        paulis.copy(rows[index], sequence.paulis, index);
      }
    }
  }

  private boolean isCopied(int index) {
    return rows[index] == rows[index + 1];
  }

  static Block write(Block source, RotationSequence sequence) {
    return new SequenceWriter(source, sequence).write(source);
  }

  private Block write(Block source) {
    List<Integer> byDeadline =
        IntStream.range(0, deadlines.length)
            .boxed()
            .sorted(Comparator.comparingInt(index -> deadlines[index]))
            .toList();
    int next = 0;
    writeThoseOnOneWire();
    for (int op = 0; op < source.size(); op++) {
      out.at(source, op);
      List<Integer> due = new ArrayList<>();
      for (; next < deadlines.length && deadlines[byDeadline.get(next)] == op; next++) {
        due.add(byDeadline.get(next));
      }
      while (due.removeIf(index -> !pending.get(index)) || !due.isEmpty()) {
        List<Integer> free = new ArrayList<>();
        for (int index : due.stream().filter(this::isFree).toList()) {
          if (isCopied(index)) {
            out.copy(source, op);
            pending.clear(index);
          } else {
            free.add(index);
          }
        }
        if (!free.isEmpty()) {
          writeTogether(free);
        }
      }
      if (!PauliRows.isRotation(source, op)) {
        out.copy(source, op);
        if (!pending.isEmpty()) {
          paulis.apply(source, op, false, rows[pending.nextSetBit(0)]);
        }
        if (source.gate(op) == Gate.CX) {
          writeThoseOnOneWire();
        }
      }
    }
    return out.addGlobalPhase(source.globalPhase()).addGlobalPhase(sequence.globalPhase).build();
  }

  private boolean isFree(int index) {
    BitSet others = sequence.anticommuting(index);
    int first = pending.nextSetBit(0);
    for (int i = others.previousSetBit(index); i >= first; i = others.previousSetBit(i - 1)) {
      if (pending.get(i)) {
        return false;
      }
    }
    return true;
  }

  private void writeThoseOnOneWire() {
    for (int index = displaced.nextSetBit(0); index >= 0; index = displaced.nextSetBit(index + 1)) {
      if (paulis.weight(rows[index]) == 1 && isFree(index)) {
        writeTogether(List.of(index));
      }
    }
  }

  private void writeTogether(List<Integer> commuting) {
    PauliRows own = new PauliRows(commuting.size(), sequence.wireCount);
    for (int row = 0; row < commuting.size(); row++) {
      own.copy(row, paulis, rows[commuting.get(row)]);
      pending.clear(commuting.get(row));
      displaced.clear(commuting.get(row));
    }
    Excursion.write(own, commuting.stream().map(i -> sequence.get(i).angle()).toList(), out);
  }
}
