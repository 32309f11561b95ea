package dev.qpare.passes.checker.methods;

import dev.qpare.ir.Angle;
import dev.qpare.ir.Block;
import dev.qpare.ir.Gate;
import dev.qpare.passes.checker.Finding;
import dev.qpare.passes.checker.Finding.Unknown;
import dev.qpare.passes.checker.Primitives;
import dev.qpare.passes.checker.Rules;
import dev.qpare.passes.checker.Symbols;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Reduces the amplitude with which a miter takes each input to itself, written as a sum over paths,
 * by the rules of Amy (arXiv 1805.06908). The miter is the identity if that is a constant phase.
 * Variables below the number of wires are inputs; the rest are summed over.
 */
public final class PathSum {
  private static final int HALF = PhasePolynomial.TURN / 2;
  private static final int QUARTER = HALF / 2;

  // A rotation expands to a number of terms that is cubic in its condition's.
  private static final int LONGEST_CONDITION = 8;

  private static final int MOST_ENUMERATED = 12;

  // Less than the distance that the smallest coefficient makes.
  private static final double LEAST_DIFFERENCE = 0.05;

  private static final long WORK_PER_OUTPUT_GATE = 500;
  static final long USUAL_WORK = 40_000_000;

  private final PhasePolynomial phase;
  private final BitSet summed = new BitSet();
  // Variables whose rule would substitute a product, which is the last resort.
  private final BitSet postponed = new BitSet();
  // While the sum is open, the values of the wires at both its ends, and the variables in them.
  private final List<Set<Monomial>> ends = new ArrayList<>();
  private final BitSet exposed = new BitSet();
  private final int inputs;
  private final boolean reusesNumbers;
  private int variableCount;
  private int middleVariable;
  // The sum is multiplied by the square root of two to this power.
  private int scale;
  private boolean vanishes;

  private PathSum(int inputs, long work, boolean reusesNumbers) {
    phase = new PhasePolynomial(work);
    this.inputs = inputs;
    this.reusesNumbers = reusesNumbers;
    variableCount = inputs;
  }

  /** Returns the empty sum, to be built and then closed on both sides. */
  static PathSum open(int inputs, long work) {
    return new PathSum(inputs, work, true);
  }

  private static PathSum of(Miter miter, long work) {
    PathSum sum = new PathSum(miter.width(), work, false);
    List<Set<Monomial>> wires = inputs(miter.width(), miter.zero);
    for (int op = 0; op < miter.size() && sum.hasWorkLeft(); op++) {
      sum.middleVariable = op <= miter.second.size() ? sum.variableCount : sum.middleVariable;
      sum.apply(miter, op, wires);
    }
    sum.close(wires, miter.zero);
    return sum;
  }

  static Finding isIdentity(Miter miter, Rules rules, long work) {
    return of(miter, work).verdict(miter, rules);
  }

  /**
   * Returns each wire's value after some gates, as a sum of variables, or no values if that takes
   * too long.
   */
  public static List<Set<Monomial>> outputs(Block gates, BitSet zero) {
    PathSum sum = open(gates.wireCount(), WORK_PER_OUTPUT_GATE * gates.size());
    List<Set<Monomial>> wires = inputs(gates.wireCount(), zero);
    for (int op = 0; op < gates.size() && sum.hasWorkLeft(); op++) {
      boolean turns = Primitives.isPhase(gates, op);
      sum.apply(
          turns ? Gate.P : Objects.requireNonNull(gates.gate(op)),
          turns ? gates.phaseOf(op) : Angle.ZERO,
          wires.get(gates.wire(op, 0)),
          wires.get(gates.wire(op, gates.arity(op) - 1)));
    }
    sum.expose(wires, List.of());
    sum.reduce(false);
    return sum.hasWorkLeft() && sum.phase.rounding.error() == 0 ? wires : List.of();
  }

  private static List<Set<Monomial>> inputs(int width, BitSet zero) {
    List<Set<Monomial>> wires = new ArrayList<>();
    for (int wire = 0; wire < width; wire++) {
      wires.add(new HashSet<>(zero.get(wire) ? Set.of() : Set.of(new Monomial(wire))));
    }
    return wires;
  }

  boolean hasWorkLeft() {
    return phase.spend(0);
  }

  /** Applies a gate to wires with these values. */
  void apply(Miter miter, int op, List<Set<Monomial>> wires) {
    Gate gate = miter.gate(op);
    apply(
        gate,
        gate == Gate.P ? miter.angle(op) : Angle.ZERO,
        wires.get(miter.wire(op, 0)),
        wires.get(miter.wire(op, gate == Gate.CX ? 1 : 0)));
  }

  private void apply(Gate gate, Angle angle, Set<Monomial> value, Set<Monomial> target) {
    phase.spend(1);
    if (gate == Gate.H) {
      Monomial path = newPath(value, 1);
      value.clear();
      value.add(path);
    } else if (gate == Gate.X) {
      PhasePolynomial.toggle(value, Monomial.ONE);
    } else if (gate == Gate.CX) {

      value.forEach(term -> PhasePolynomial.toggle(target, term));
      phase.spend(value.size() / 4);
    } else {
      if (value.size() > LONGEST_CONDITION && !angle.isClifford()) {
        name(value);
      }
      phase.add(angle, value);
    }
  }

  /** Keeps the paths on which the wires have the values of the inputs. */
  void close(List<Set<Monomial>> wires, BitSet zero) {
    for (int wire = 0; wire < inputs; wire++) {
      if (!zero.get(wire)) {
        PhasePolynomial.toggle(wires.get(wire), new Monomial(wire));
      }
      // Half the sum over y of (-1)^(y f) keeps just the paths on which f is 0.
      newPath(wires.get(wire), 2);
    }
    phase.changed.or(exposed);
    exposed.clear();
    ends.clear();
  }

  /**
   * Names the wires of an open sum, whose variables must not be summed out. It changes variables so
   * that those are as few as can be, and each of the first wires holds just one.
   */
  void expose(List<Set<Monomial>> first, List<Set<Monomial>> second) {
    ends.clear();
    ends.addAll(first);
    ends.addAll(second);
    phase.spend(ends.size() / 4);
    BitSet before = (BitSet) exposed.clone();
    exposed.clear();
    for (Set<Monomial> wire : ends) {
      int pivot = -1;
      for (Monomial term : wire) {
        int variable = term.variables.length == 0 ? -1 : term.variables[0];
        pivot = variable >= inputs && !exposed.get(variable) ? rarer(pivot, variable) : pivot;
      }
      if (pivot >= 0) {
        exposed.set(pivot);
        if (wire.size() > (wire.contains(Monomial.ONE) ? 2 : 1)) {
          substitute(pivot, new HashSet<>(wire));
        }
      }
    }
    before.andNot(exposed);
    phase.changed.or(before);
  }

  /** Returns a copy of the set of variables that are summed over. */
  BitSet variables() {
    return (BitSet) summed.clone();
  }

  /** Returns those of them that no open wire holds. */
  BitSet innerVariables() {
    BitSet inner = variables();
    inner.andNot(exposed);
    return inner;
  }

  /** Reduces a closed sum, and says what it shows. */
  Finding verdict(Miter miter, Rules rules) {
    reduce(true);
    return hasWorkLeft() ? conclude(miter.globalPhase(), rules) : Unknown.NO_PROOF;
  }

  private Finding conclude(Angle globalPhase, Rules rules) {
    if (!vanishes && (!summed.isEmpty() || phase.hasRotations())) {
      return Unknown.NO_PROOF;
    }
    if (vanishes || scale != 0 || phase.hasVariableTerms()) {
      return rules.tolerance() + phase.rounding.error() < LEAST_DIFFERENCE
          ? Unitaries.NOT_UNDONE
          : Unknown.NO_PROOF;
    }
    Angle left = phase.constant();
    if (Symbols.holdsEvent(left)) {
      return Unknown.NO_PROOF;
    }
    if (rules.phase()) {
      left = phase.rounding.sum(left, globalPhase);
      if (left.isSymbolic()) {
        return Unknown.NO_PROOF;
      }
      double turn = left.isWholeTurns() ? 0 : Rounding.size(left);
      if (left.eighths() > 0 && rules.tolerance() + phase.rounding.error() < LEAST_DIFFERENCE) {
        return Unitaries.NOT_UNDONE;
      }
      phase.rounding.charge(turn);
    }
    return rules.limit(Finding.Equal.proof("path-sum reduction", phase.rounding.error()));
  }

  /** Reduces the sum for a miter whose wires all start at zero. */
  static PathSum onZeros(Miter miter) {
    PathSum sum = of(miter, USUAL_WORK);
    // The constants spread from the inputs.
    sum.middleVariable = 0;
    sum.reduce(true);
    return sum;
  }

  long work() {
    return phase.spent();
  }

  /** Adds up the paths of a sum without inputs, or returns null if too many are left. */
  @Nullable Overlap value(Symbols symbols, Angle globalPhase) {
    if (!phase.spend(0) || (!vanishes && summed.cardinality() > MOST_ENUMERATED)) {
      return null;
    }
    if (vanishes) {
      return new Overlap(0, 0, 0);
    }
    double[] paths = phase.values(summed.stream().toArray(), symbols);
    double weight = Math.scalb(scale % 2 == 0 ? 1 : Math.sqrt(2), Math.floorDiv(scale, 2));
    // A stream's sum is compensated, so it adds no error of its own.
    double re = Arrays.stream(paths).map(Math::cos).sum();
    double im = Arrays.stream(paths).map(Math::sin).sum();
    return new Overlap(
        weight * Math.hypot(re, im),
        Math.atan2(im, re) + symbols.radians(phase.constant().plus(globalPhase)),
        weight * paths.length * phase.drift(symbols));
  }

  Monomial newVariable() {
    int variable = reusesNumbers ? summed.nextClearBit(inputs) : variableCount++;
    summed.set(variable);
    phase.changed.set(variable);
    return new Monomial(variable);
  }

  private Monomial newPath(Set<Monomial> signCondition, int rootsOfTwo) {
    Monomial path = newVariable();
    phase.add(path, HALF, signCondition);
    scale -= rootsOfTwo;
    return path;
  }

  /** Replaces a wire's value by a new variable that is constrained to equal it. */
  private void name(Set<Monomial> value) {
    Monomial name = newPath(Set.of(), 0);
    value.add(name);
    newPath(value, 2);
    value.clear();
    value.add(name);
  }

  void reduce(boolean withProducts) {
    while (!vanishes && phase.spend(1)) {
      int variable = nearestToMiddle(phase.changed);
      if (variable >= 0) {
        phase.changed.clear(variable);
        postponed.clear(variable);
        eliminate(variable, false);
        continue;
      }
      if (cancelProducts()) {
        continue;
      }
      variable = withProducts ? smallestPostponed() : -1;
      if (variable < 0) {
        return;
      }
      postponed.clear(variable);
      eliminate(variable, true);
    }
  }

  // The two circuits meet in the middle, so terms cancel from there outwards.
  private int nearestToMiddle(BitSet variables) {
    int above = variables.nextSetBit(middleVariable);
    int below = variables.previousSetBit(middleVariable);
    return above < 0 || (below >= 0 && middleVariable - below < above - middleVariable)
        ? below
        : above;
  }

  /**
   * Where both circuits compute the same product, a change of variables leaves a linear condition
   * that equates the results. That spares substituting the product, which can grow without bound.
   */
  private boolean cancelProducts() {
    int before = summed.cardinality();
    ProductBasis basis = new ProductBasis(phase);
    BitSet untried = innerVariables();
    boolean upwards = false;
    while (!untried.isEmpty() && phase.spend(1)) {
      upwards = !upwards;
      int v = upwards ? untried.nextSetBit(middleVariable) : untried.previousSetBit(middleVariable);
      if (v < 0) {
        continue;
      }
      untried.clear(v);
      if (phase.isRotated(v)) {
        continue;
      }
      BitSet partners = basis.add(v, phase.nonCliffordPart(v));
      if (!partners.isEmpty()) {
        for (int partner : partners.stream().toArray()) {
          phase.substitute(partner, new HashSet<>(List.of(new Monomial(partner), new Monomial(v))));
        }
        eliminate(v, false);
        break;
      }
    }
    return summed.cardinality() < before;
  }

  private int smallestPostponed() {
    int best = -1;
    int fewest = Integer.MAX_VALUE;
    for (int v = postponed.nextSetBit(0); v >= 0; v = postponed.nextSetBit(v + 1)) {
      int terms = phase.termsWith(v).size();
      if (terms < fewest) {
        best = v;
        fewest = terms;
      }
    }
    phase.spend(postponed.cardinality() / 8);
    return best;
  }

  /** Sums a variable out if its terms are a power of i times a sign. */
  private void eliminate(int variable, boolean allowProducts) {
    if (!summed.get(variable) || exposed.get(variable) || phase.isRotated(variable)) {
      return;
    }
    int own = phase.coefficient(new Monomial(variable));
    if (own % QUARTER != 0) {
      return;
    }
    boolean linear = true;
    for (PhasePolynomial.Term term : phase.termsWith(variable)) {
      if (term.degree() > 1 && term.amount != HALF) {
        return;
      }
      linear &= term.degree() <= 2;
    }
    phase.spend(phase.termsWith(variable).size() / 4);
    if (!linear && !allowProducts) {
      postponed.set(variable);
      return;
    }
    Set<Monomial> sign = new HashSet<>();
    for (PhasePolynomial.Term term : phase.termsWith(variable)) {
      if (term.degree() > 1) {
        sign.add(term.monomial.without(variable));
      }
    }
    if (own >= HALF) {
      sign.add(Monomial.ONE);
    }
    if (own % HALF == QUARTER) {
      // 1 + i (-1)^f is the square root of two times e^(i pi/4 - i pi f/2).
      drop(variable, 1);
      phase.add(Monomial.ONE, QUARTER / 2);
      phase.add(Monomial.ONE, -QUARTER, sign);
    } else if (sign.isEmpty()) {
      drop(variable, 2);
    } else {
      solve(variable, sign);
    }
  }

  /** Summing over the variable forces the sign condition to 0, which may fix another variable. */
  private void solve(int variable, Set<Monomial> sign) {
    Set<Integer> inProducts = new HashSet<>();
    boolean anySummed = false;
    for (Monomial term : sign) {
      for (int other : term.variables) {
        anySummed |= summed.get(other);
        if (term.variables.length > 1) {
          inProducts.add(other);
        }
      }
    }
    int inner = -1;
    int outer = -1;
    for (Monomial term : sign) {
      int other = term.variables.length == 1 ? term.variables[0] : -1;
      if (other >= 0 && summed.get(other) && !inProducts.contains(other)) {
        inner = exposed.get(other) ? inner : rarer(inner, other);
        outer = exposed.get(other) ? rarer(outer, other) : outer;
      }
    }
    // An open wire must stay a sum of exposed variables.
    int pivot = inner >= 0 || !inProducts.isEmpty() ? inner : outer;
    vanishes = !anySummed;
    if (pivot >= 0) {
      drop(variable, 2);
      sign.remove(new Monomial(pivot));
      substitute(pivot, sign);
      summed.clear(pivot);
      exposed.clear(pivot);
    }
  }

  /** Returns the variable with fewer terms; the first may be -1 for none. */
  private int rarer(int best, int other) {
    return best < 0 || phase.termsWith(other).size() < phase.termsWith(best).size() ? other : best;
  }

  private void substitute(int variable, Set<Monomial> value) {
    phase.substitute(variable, value);
    if (exposed.get(variable)) {
      Monomial old = new Monomial(variable);
      phase.spend(ends.size() / 4);
      for (Set<Monomial> wire : ends) {
        if (wire.remove(old)) {
          value.forEach(term -> PhasePolynomial.toggle(wire, term));
        }
      }
    }
  }

  private void drop(int variable, int rootsOfTwo) {
    phase.substitute(variable, Set.of());
    summed.clear(variable);
    scale += rootsOfTwo;
  }
}
