package dev.qpare.passes.transforms.toffoli;

import org.jspecify.annotations.Nullable;

/**
 * A gate written as the phase -1 on the states where all its factors are 1, so that {@code x} and
 * {@code z} have one factor, {@code cx} and {@code cz} two, and a Toffoli three. No wire occurs in
 * both bases.
 */
final class Term {
  final Parity[] factors;

  /** The literal that the source treated as the target. It steers choices, never meaning. */
  final int target;

  private Term(Parity[] factors, int target) {
    this.factors = factors;
    this.target = target;
  }

  static Term product(int target, Parity... factors) {
    return new Term(factors, target);
  }

  /** Returns the product of plain literals, the last of which is the target. */
  static Term of(int... literals) {
    Parity[] factors = new Parity[literals.length];
    for (int i = 0; i < literals.length; i++) {
      factors[i] = Parity.of(literals[i]);
    }
    return product(literals[literals.length - 1], factors);
  }

  boolean isToffoli() {
    return factors.length == 3;
  }

  int weight() {
    int weight = 0;
    for (Parity factor : factors) {
      weight += factor.weight();
    }
    return weight;
  }

  private boolean commutesWith(Term other) {
    for (Parity mine : factors) {
      for (Parity theirs : other.factors) {
        if (mine.anticommutes(theirs)) {
          return false;
        }
      }
    }
    return true;
  }

  /** Returns whether one choice of basis for each wire makes both terms diagonal. */
  boolean sharesBasisWith(Term other) {
    for (Parity mine : factors) {
      for (Parity theirs : other.factors) {
        if (mine.clashes(theirs) > 0) {
          return false;
        }
      }
    }
    return true;
  }

  /** Returns what this term becomes on the other side of another, or null if it cannot pass. */
  @Nullable Term movedPast(Term other) {
    if (commutesWith(other)) {
      return this;
    }
    if (other.isToffoli()) {
      return null;
    }
    Parity[] moved = factors.clone();
    for (int i = 0; i < moved.length; i++) {
      for (int j = 0; j < other.factors.length; j++) {
        if (factors[i].anticommutes(other.factors[j])) {
          if (other.factors.length == 1) {
            moved[i] = moved[i].not();
          } else if (factors[i].clashes(other.factors[1 - j]) == 0) {
            moved[i] = moved[i].plus(other.factors[1 - j]);
          } else {
            return null;
          }
        }
      }
    }
    Term result = product(target, moved);
    return result.sharesBasisWith(result) ? result : null;
  }

  /** Counts the literals of this term that another reads too, once for each factor. */
  int sharedLiterals(Term other) {
    int count = 0;
    for (Parity mine : factors) {
      for (int literal : mine.literals) {
        for (Parity theirs : other.factors) {
          count += theirs.contains(literal) ? 1 : 0;
        }
      }
    }
    return count;
  }
}
