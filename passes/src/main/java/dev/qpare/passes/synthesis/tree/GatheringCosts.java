package dev.qpare.passes.synthesis.tree;

import java.util.Arrays;

/**
 * Prices all rows of a state at once. To gather a Pauli on one wire takes a gate for each edge of
 * the subtree that spans it, and one more for each node of that subtree where it is the identity. A
 * gate changes this by at most 1, which depends only on its own edge and on whether the Pauli goes
 * on beyond each end.
 */
final class GatheringCosts {
  private final int size;
  private final int[] parents;
  // By word and edge: the rows that go on beyond the child, and beyond the parent.
  private final long[] below;
  private final long[] above;
  // By wire, for the word in hand: the rows that leave it in one direction or more, and in two.
  private final long[] once;
  private final long[] twice;

  /** By edge, the rows of the latest word that span it. */
  final long[] spanning;

  /** The costs of the latest word's rows, as binary digits from the lowest. */
  final long[] digits;

  /** The rows that the latest gate would make dearer. */
  long dearer;

  GatheringCosts(Tree tree, int words) {
    size = tree.size();
    parents = tree.parents;
    below = new long[words * size];
    above = new long[words * size];
    once = new long[size];
    twice = new long[size];
    spanning = new long[size];
    digits = new long[Integer.SIZE - Integer.numberOfLeadingZeros(2 * size)];
  }

  /** Prices the frame, and returns the cost of all its rows. */
  int ofFrame(Rows rows) {
    int total = 0;
    for (int word = 1; word < rows.words; word++) {
      span(rows, word, 0, 0);
      for (int wire = 0; wire < size; wire++) {
        total += Long.bitCount(spanning[wire]) + Long.bitCount(holes(rows, word, wire));
      }
    }
    return total;
  }

  /** Prices a word and fills in its digits. The rows of a mask must be gathered on one wire. */
  void ofWord(Rows rows, int word, int goal, long bound) {
    span(rows, word, goal, bound);
    Arrays.fill(digits, 0);
    for (int wire = 0; wire < size; wire++) {
      long holes = holes(rows, word, wire);
      count(spanning[wire] ^ holes, 0);
      count(spanning[wire] & holes, 1);
    }
  }

  private void count(long rows, int lowestDigit) {
    long carry = rows;
    for (int digit = lowestDigit; carry != 0; digit++) {
      long sum = digits[digit] ^ carry;
      carry &= digits[digit];
      digits[digit] = sum;
    }
  }

  private long holes(Rows rows, int word, int wire) {
    return twice[wire] & ~(rows.xs[word * size + wire] | rows.zs[word * size + wire]);
  }

  private void span(Rows rows, int word, int goal, long bound) {
    long[] xs = rows.xs;
    long[] zs = rows.zs;
    int base = word * size;
    Arrays.fill(once, 0);
    Arrays.fill(twice, 0);
    once[goal] = bound;
    for (int wire = size - 1; wire > 0; wire--) {
      long inside = once[wire] | xs[base + wire] | zs[base + wire];
      below[base + wire] = once[wire];
      spanning[wire] = inside;
      twice[parents[wire]] |= once[parents[wire]] & inside;
      once[parents[wire]] |= inside;
    }
    for (int wire = 1; wire < size; wire++) {
      int parent = parents[wire];
      above[base + wire] = twice[parent] | (once[parent] & ~spanning[wire]);
      long outside = above[base + wire] | xs[base + parent] | zs[base + parent];
      spanning[wire] &= outside;
      twice[wire] |= once[wire] & outside;
      once[wire] |= outside;
    }
  }

  /** Returns the cost of a row of the latest word. */
  int cost(int row) {
    int cost = 0;
    for (int digit = 0; digit < digits.length; digit++) {
      cost |= (int) (digits[digit] >>> row & 1) << digit;
    }
    return cost;
  }

  /** Returns the cheapest among some rows of the latest word. */
  long cheapest(long among) {
    long rows = among;
    for (int digit = digits.length - 1; digit >= 0; digit--) {
      rows = (rows & ~digits[digit]) != 0 ? rows & ~digits[digit] : rows;
    }
    return rows;
  }

  /** Returns the rows of a word that a gate would make cheaper, and sets {@link #dearer}. */
  long cheaper(Rows rows, int word, int gate) {
    int p = Rows.p(gate);
    int q = Rows.q(gate);
    int a = word * size + Rows.wireOf(gate);
    int b = word * size + parents[Rows.wireOf(gate)];
    long onA = rows.xs[a] | rows.zs[a];
    long onB = rows.xs[b] | rows.zs[b];
    long againstP = Rows.opposing(rows.xs[a], rows.zs[a], p);
    long againstQ = Rows.opposing(rows.xs[b], rows.zs[b], q);
    // An end appears or vanishes where it commutes with the gate and the other end does not.
    long flipsA = againstQ & ~againstP;
    long flipsB = againstP & ~againstQ;
    // That helps if it fills a hole or takes off a tip.
    long cheaper = (flipsA & (onA ^ below[a])) | (flipsB & (onB ^ above[a]));
    dearer = (flipsA | flipsB) & ~cheaper;
    return cheaper;
  }

  /** Returns what a gate would add to the cost of the frame. */
  int frameChange(Rows rows, int gate) {
    int change = 0;
    for (int word = 1; word < rows.words; word++) {
      change -= Long.bitCount(cheaper(rows, word, gate));
      change += Long.bitCount(dearer);
    }
    return change;
  }
}
