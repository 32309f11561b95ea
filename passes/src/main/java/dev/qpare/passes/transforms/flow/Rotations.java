package dev.qpare.passes.transforms.flow;

import dev.qpare.ir.Angle;
import dev.qpare.ir.Block;
import java.util.HashMap;
import java.util.Map;

/** The phases on a block's paths, and the new angles of its rotations as those phases merge. */
final class Rotations {
  /** A phase on the paths where a predicate, which has no constant, is 1. */
  static final class Term {
    final Polynomial predicate;
    Angle angle;

    /** Whether it has been replaced by another term, or merged into one. */
    boolean gone;

    // The rotation that can still take in other angles, if any, and whether its wire holds the
    // negation of the predicate.
    private final int op;
    private final boolean negated;

    private Term(Polynomial value, Angle angle, int op, boolean flipped) {
      predicate = value.withoutConstant();
      this.angle = value.hasConstant() ? angle.negate() : angle;
      this.op = op;
      negated = flipped != value.hasConstant();
    }

    private Angle angleOfGate() {
      return negated ? angle.negate() : angle;
    }
  }

  private final Map<Polynomial, Term> movable = new HashMap<>();
  private final Map<Integer, Angle> newAngles = new HashMap<>();
  private Angle globalPhase = Angle.ZERO;

  /** Returns the rotations whose angles changed, as phase gates. */
  Map<Integer, Angle> newAngles() {
    return newAngles;
  }

  /** Returns the phase that the changed rotations have given up. */
  Angle globalPhase() {
    return globalPhase;
  }

  /** Returns the phase of an operation on a value; {@link Block#NONE} is one that cannot move. */
  Term add(Polynomial value, Angle angle, int op) {
    return merged(new Term(value, angle, op, false));
  }

  /** Replaces a term by one whose predicate is equal on all paths that are left. */
  Term rename(Term term, Polynomial value) {
    int op = remove(term) ? term.op : Block.NONE;
    return merged(new Term(value, term.angle, op, term.negated));
  }

  /** Takes a term out, and returns whether it could move. Its gate keeps the angle that it has. */
  boolean remove(Term term) {
    term.gone = true;
    return movable.remove(term.predicate, term);
  }

  /** Lets no later rotation merge with those so far. */
  void seal() {
    movable.clear();
  }

  private Term merged(Term term) {
    if (term.op == Block.NONE) {
      return term;
    }
    if (term.predicate.isConstant()) {
      giveUp(term);
      return term;
    }
    Term other = movable.putIfAbsent(term.predicate, term);
    if (other != null) {
      Term first = other.op < term.op ? other : term;
      Term second = other.op < term.op ? term : other;
      giveUp(second);
      // On a negated wire, a x = a - a (1 - x).
      addGlobalPhase(first.negated ? second.angle : Angle.ZERO);
      first.angle = first.angle.plus(second.angle).reduced();
      newAngles.put(first.op, first.angleOfGate());
      movable.put(first.predicate, first);
    }
    return term;
  }

  private void giveUp(Term term) {
    term.gone = true;
    newAngles.put(term.op, Angle.ZERO);
    addGlobalPhase(term.negated ? term.angleOfGate() : Angle.ZERO);
  }

  private void addGlobalPhase(Angle angle) {
    globalPhase = globalPhase.plus(angle).reduced();
  }
}
