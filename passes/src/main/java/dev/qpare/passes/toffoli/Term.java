package dev.qpare.passes.toffoli;

import dev.qpare.ir.Angle;
import org.jspecify.annotations.Nullable;

/**
 * A gate written as a phase on the states where all its factors are 1. The phase is -1, so that
 * {@code x} and {@code z} have one factor, {@code cx} and {@code cz} two, and a Toffoli three; only
 * a rotation, which has one factor, has another angle. No wire occurs in both bases.
 */
final class Term {
  final Parity[] factors;

  /** The angle of a rotation, and otherwise null. */
  final @Nullable Angle angle;

  /** The literal that the source treated as the target. It steers choices, never meaning. */
  final int target;

  /** The wires modulo 64, to tell quickly that two terms are apart. */
  final long footprint;

  private Term(Parity[] factors, @Nullable Angle angle, int target) {
    this.factors = factors;
    this.angle = angle;
    this.target = target;
    long wires = 0;
    for (Parity factor : factors) {
      for (int literal : factor.literals) {
        wires |= 1L << Parity.wire(literal);
      }
    }
    footprint = wires;
  }

  static Term product(int target, Parity... factors) {
    return new Term(factors, null, target);
  }

  /** Returns the product of plain literals, the last of which is the target. */
  static Term of(int... literals) {
    Parity[] factors = new Parity[literals.length];
    for (int i = 0; i < literals.length; i++) {
      factors[i] = Parity.of(literals[i]);
    }
    return product(literals[literals.length - 1], factors);
  }

  static Term rotation(int literal, Angle angle) {
    return new Term(new Parity[] {Parity.of(literal)}, angle, literal);
  }

  boolean isToffoli() {
    return factors.length == 3;
  }

  /** Returns a factor of a term made of plain literals. */
  int literal(int factor) {
    return factors[factor].literals[0];
  }

  int weight() {
    int weight = 0;
    for (Parity factor : factors) {
      weight += factor.weight();
    }
    return weight;
  }

  boolean commutesWith(Term other) {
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
    if (other.angle != null || other.isToffoli()) {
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
}
