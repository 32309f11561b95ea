package dev.qpare.passes.transforms.toffoli;

import java.util.Arrays;

/**
 * A sum over GF(2) of literals and a constant. A literal is a wire's bit in the Z basis, numbered
 * {@code 2 * wire}, or in the X basis, numbered {@code 2 * wire + 1}.
 */
final class Parity {
  /** In ascending order. */
  final int[] literals;

  final boolean negated;

  Parity(int[] literals, boolean negated) {
    this.literals = literals;
    this.negated = negated;
  }

  static Parity of(int literal) {
    return new Parity(new int[] {literal}, false);
  }

  static int wire(int literal) {
    return literal >> 1;
  }

  /** Returns the same wire's literal in the other basis. */
  static int conjugate(int literal) {
    return literal ^ 1;
  }

  int weight() {
    return literals.length;
  }

  boolean contains(int literal) {
    return Arrays.binarySearch(literals, literal) >= 0;
  }

  boolean hasSameLiterals(Parity other) {
    return Arrays.equals(literals, other.literals);
  }

  Parity not() {
    return new Parity(literals, !negated);
  }

  Parity plus(Parity other) {
    int[] sum = new int[weight() + other.weight()];
    int size = 0;
    for (int literal : literals) {
      if (!other.contains(literal)) {
        sum[size++] = literal;
      }
    }
    for (int literal : other.literals) {
      if (!contains(literal)) {
        sum[size++] = literal;
      }
    }
    Arrays.sort(sum, 0, size);
    return new Parity(Arrays.copyOf(sum, size), negated != other.negated);
  }

  /** Returns a + b + 1, which can stand for either factor in the product ab. */
  Parity agreement(Parity other) {
    return plus(other).not();
  }

  /** Counts the wires that the two read in different bases. They commute if it is even. */
  int clashes(Parity other) {
    int count = 0;
    for (int literal : literals) {
      count += other.contains(conjugate(literal)) ? 1 : 0;
    }
    return count;
  }

  boolean anticommutes(Parity other) {
    return clashes(other) % 2 == 1;
  }
}
