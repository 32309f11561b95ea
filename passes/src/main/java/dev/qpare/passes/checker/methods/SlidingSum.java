package dev.qpare.passes.checker.methods;

import dev.qpare.ir.Gate;
import dev.qpare.passes.checker.Finding;
import dev.qpare.passes.checker.Finding.Unknown;
import dev.qpare.passes.checker.Rules;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Builds a miter's path sum from where its two circuits meet, outwards, and reduces it on the way.
 * The sum then holds only what the circuits have not yet made up for, so that local rewrites are
 * followed at any length in linear time.
 */
final class SlidingSum {
  private static final int GATES_PER_TURN = 24;
  // With more inner variables than the first, products are substituted; past the second, it ends.
  private static final int CROWDED = 160;
  private static final int HOPELESS = 1_200;

  /** One of the circuits, read from its end. */
  private final class Side {
    final List<Set<Monomial>> wires = new ArrayList<>();
    final BitSet born = new BitSet();
    private final int step;
    private final int end;
    private int next;

    Side(int first, int step, int end) {
      next = first;
      this.step = step;
      this.end = end;
    }

    boolean isDone() {
      return next == end;
    }

    /** Every primitive is its own transpose, so it acts alike on either side of the sum. */
    void takeGates() {
      boolean enough = false;
      for (int taken = 0; !enough && !isDone() && sum.hasWorkLeft(); next += step) {
        sum.apply(miter, next, wires);
        enough = ++taken >= GATES_PER_TURN && miter.gate(next) == Gate.H;
      }
    }

    int waiting(BitSet inner) {
      born.and(sum.variables());
      BitSet own = (BitSet) born.clone();
      own.and(inner);
      return own.cardinality();
    }
  }

  private final Miter miter;
  private final PathSum sum;
  private final Side input;
  private final Side output;

  private SlidingSum(Miter miter, long work) {
    this.miter = miter;
    sum = PathSum.open(miter.width(), work);
    input = new Side(miter.second.size() - 1, -1, -1);
    output = new Side(miter.second.size(), 1, miter.size());
    for (int wire = 0; wire < miter.width(); wire++) {
      Monomial value = sum.newVariable();
      input.wires.add(new HashSet<>(Set.of(value)));
      output.wires.add(new HashSet<>(Set.of(value)));
    }
  }

  static Finding isIdentity(Miter miter, Rules rules, long work) {
    SlidingSum sliding = new SlidingSum(miter, work);
    if (!sliding.takeAll()) {
      return Unknown.NO_PROOF;
    }
    sliding.sum.close(sliding.input.wires, miter.zero);
    sliding.sum.close(sliding.output.wires, miter.zero);
    return sliding.sum.verdict(miter, rules);
  }

  /** The side that is ahead has more variables that wait for their like, so the other goes on. */
  private boolean takeAll() {
    int crowded = CROWDED;
    while (!input.isDone() || !output.isDone()) {
      BitSet inner = sum.innerVariables();
      int waiting = inner.cardinality();
      if (waiting > HOPELESS || !sum.hasWorkLeft()) {
        return false;
      }
      boolean inputLags = input.waiting(inner) <= output.waiting(inner);
      Side side = output.isDone() || (inputLags && !input.isDone()) ? input : output;
      BitSet old = sum.variables();
      side.takeGates();
      BitSet fresh = sum.variables();
      fresh.andNot(old);
      side.born.or(fresh);
      sum.expose(side.wires, (side == input ? output : input).wires);
      sum.reduce(waiting > crowded);
      crowded = waiting > crowded ? 2 * waiting : Math.min(crowded, CROWDED + 2 * waiting);
    }
    return true;
  }
}
