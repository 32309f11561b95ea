package dev.qpare.passes.transforms.toffoli;

import dev.qpare.ir.Angle;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A sequence of terms, packed. A slot holds a product of up to three plain literals, the last of
 * which is the target, or a rotation of one literal, or a group of terms on parities. Only the
 * groups, which merging makes, are objects.
 */
final class Terms {
  /** What a slot holds. The first three stand for products of so many literals. */
  enum Kind {
    PAULI(1),
    CLIFFORD(2),
    TOFFOLI(3),
    ROTATION(1),
    GROUP(0),
    ERASED(0);

    /** The number of plain literals. */
    final int arity;

    Kind(int arity) {
      this.arity = arity;
    }
  }

  private static final Kind[] KINDS = Kind.values();

  final int wireCount;

  private final List<Angle> angles = new ArrayList<>();
  private final List<List<Term>> groups = new ArrayList<>();
  private byte[] kinds;
  private boolean[] spared;
  // Three for each slot. The last is the index of a rotation's angle, or of a group.
  private int[] literals;
  private int size;

  Terms(int wireCount, int capacity) {
    this.wireCount = wireCount;
    kinds = new byte[capacity + 1];
    spared = new boolean[kinds.length];
    literals = new int[3 * kinds.length];
  }

  int size() {
    return size;
  }

  Kind kind(int slot) {
    return KINDS[kinds[slot]];
  }

  int literal(int slot, int index) {
    return literals[3 * slot + index];
  }

  Angle angle(int slot) {
    return angles.get(literal(slot, 2));
  }

  /** Returns a group's terms in order. Only the first can be a Toffoli. */
  List<Term> group(int slot) {
    return groups.get(literal(slot, 2));
  }

  /** Returns a plain Toffoli, or the first term of a group. */
  Term toffoli(int slot) {
    return kind(slot) == Kind.GROUP
        ? group(slot).get(0)
        : Term.of(literal(slot, 0), literal(slot, 1), literal(slot, 2));
  }

  /** Returns whether a Toffoli must not merge. */
  boolean isSpared(int slot) {
    return spared[slot];
  }

  void spare(int slot) {
    spared[slot] = true;
  }

  void addPauli(int literal) {
    add(Kind.PAULI, literal, 0, 0);
  }

  void addClifford(int first, int second) {
    add(Kind.CLIFFORD, first, second, 0);
  }

  void addToffoli(int first, int second, int target) {
    add(Kind.TOFFOLI, first, second, target);
  }

  void addRotation(int literal, Angle angle) {
    add(Kind.ROTATION, literal, 0, angles.size());
    angles.add(angle);
  }

  /** Adds a slot of another sequence. */
  void addCopy(Terms source, int slot) {
    Kind kind = source.kind(slot);
    if (kind == Kind.ROTATION) {
      addRotation(source.literal(slot, 0), source.angle(slot));
    } else if (kind == Kind.GROUP) {
      addGroup(source.group(slot));
    } else {
      add(kind, source.literal(slot, 0), source.literal(slot, 1), source.literal(slot, 2));
      spared[size - 1] = source.spared[slot];
    }
  }

  private void addGroup(List<Term> group) {
    add(Kind.GROUP, 0, 0, 0);
    replace(size - 1, group);
  }

  private void add(Kind kind, int first, int second, int third) {
    if (size == kinds.length) {
      kinds = Arrays.copyOf(kinds, size + size / 2 + 1);
      spared = Arrays.copyOf(spared, kinds.length);
      literals = Arrays.copyOf(literals, 3 * kinds.length);
    }
    kinds[size] = (byte) kind.ordinal();
    literals[3 * size] = first;
    literals[3 * size + 1] = second;
    literals[3 * size++ + 2] = third;
  }

  /** Puts some terms, or none, in a slot. */
  void replace(int slot, List<Term> group) {
    kinds[slot] = (byte) (group.isEmpty() ? Kind.ERASED : Kind.GROUP).ordinal();
    if (!group.isEmpty()) {
      literals[3 * slot + 2] = groups.size();
      groups.add(group);
    }
  }

  /** Returns the terms from last to first, one to a slot. */
  Terms reversed() {
    Terms reversed = new Terms(wireCount, size + groups.size());
    for (int slot = size - 1; slot >= 0; slot--) {
      if (kind(slot) == Kind.GROUP) {
        for (int i = group(slot).size() - 1; i >= 0; i--) {
          reversed.addGroup(List.of(group(slot).get(i)));
        }
      } else if (kind(slot) != Kind.ERASED) {
        reversed.addCopy(this, slot);
      }
    }
    return reversed;
  }
}
