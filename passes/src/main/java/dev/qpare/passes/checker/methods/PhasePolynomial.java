package dev.qpare.passes.checker.methods;

import dev.qpare.ir.Angle;
import dev.qpare.ir.Rational;
import dev.qpare.passes.checker.Symbols;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * A phase as a function of Boolean variables. Multiples of pi/16 are a polynomial modulo 32, which
 * is canonical. Any other angle stays attached to its condition, an exclusive or of monomials.
 */
public final class PhasePolynomial {
  /** A whole turn, in the units of the coefficients. */
  static final int TURN = 32;

  // An angle finer than pi/4 expands to terms of degree 4 or 5, so only on short conditions.
  private static final int MAX_FINE_CONDITION = 8;
  private static final int MAX_TERMS = 600_000;
  private static final double SNAPPING_REACH = 1e-10;

  /** A monomial with its coefficient, and its place in the list of each of its variables. */
  static final class Term {
    final Monomial monomial;
    final int[] places;
    int amount;

    Term(Monomial monomial) {
      this.monomial = monomial;
      places = new int[monomial.variables.length];
    }

    int degree() {
      return places.length;
    }
  }

  /** The variables whose terms changed since the bit was last cleared. */
  final BitSet changed = new BitSet();

  final Rounding rounding = new Rounding();

  private final Map<Monomial, Term> units = new HashMap<>();
  private final Map<Set<Monomial>, Angle> rotations = new HashMap<>();
  private final List<List<Term>> termsOf = new ArrayList<>();
  private final Map<Integer, Set<Set<Monomial>>> rotationsOf = new HashMap<>();
  private Angle constant = Angle.ZERO;
  private long steps;
  private final long mostSteps;

  public PhasePolynomial(long mostSteps) {
    this.mostSteps = mostSteps;
  }

  /** Counts work, and returns whether any is left. If not, the polynomial is meaningless. */
  boolean spend(long work) {
    steps = units.size() > MAX_TERMS ? Math.max(steps, mostSteps) : steps + work;
    return steps < mostSteps;
  }

  long spent() {
    return steps;
  }

  /**
   * Returns the radians, less the constant, for each assignment of the variables. No other variable
   * may occur.
   */
  double[] values(int[] variables, Symbols symbols) {
    double[] radians = new double[1 << variables.length];
    steps += (long) radians.length * (units.size() + rotations.size()) / 4;
    for (int ones = 0; ones < radians.length; ones++) {
      int amount = -coefficient(Monomial.ONE);
      for (Term term : units.values()) {
        amount += term.monomial.holds(variables, ones) ? term.amount : 0;
      }
      radians[ones] = 2 * Math.PI * (amount & (TURN - 1)) / TURN;
      for (Map.Entry<Set<Monomial>, Angle> rotation : rotations.entrySet()) {
        boolean odd = false;
        for (Monomial term : rotation.getKey()) {
          odd ^= term.holds(variables, ones);
        }
        radians[ones] += odd ? symbols.radians(rotation.getValue()) : 0;
      }
    }
    return radians;
  }

  /** Returns how far snapping and rounding can have moved one of those values. */
  double drift(Symbols symbols) {
    double largest = 2 * Math.PI;
    for (Angle angle : rotations.values()) {
      largest += Math.abs(symbols.radians(angle));
    }
    return rounding.error() + (2 + rotations.size()) * Math.ulp(largest);
  }

  List<Term> termsWith(int variable) {
    while (termsOf.size() <= variable) {
      termsOf.add(new ArrayList<>());
    }
    return termsOf.get(variable);
  }

  private Set<Set<Monomial>> rotationsWith(int variable) {
    return rotationsOf.computeIfAbsent(variable, key -> new HashSet<>());
  }

  boolean isRotated(int variable) {
    return !rotations.isEmpty() && !rotationsWith(variable).isEmpty();
  }

  int coefficient(Monomial term) {
    Term known = units.get(term);
    return known == null ? 0 : known.amount;
  }

  /**
   * Returns a variable's slice of the cubic form that the terms have, up to Clifford ones. Slices
   * add up as variables do, so a set of them that cancels is a direction in which the phase is
   * Clifford.
   */
  Set<Monomial> nonCliffordPart(int variable) {
    Set<Monomial> slice = new HashSet<>();
    steps += 1 + termsWith(variable).size() / 2;
    for (Term term : termsWith(variable)) {
      if (term.degree() > 2) {
        toggle(slice, term.monomial.without(variable));
      } else if (term.amount % (TURN >> (3 - term.degree())) != 0) {
        toggle(slice, term.monomial);
        if (term.degree() == 2) {
          toggle(slice, term.monomial.without(variable));
        }
      }
    }
    return slice;
  }

  boolean hasRotations() {
    return !rotations.isEmpty();
  }

  boolean hasVariableTerms() {
    return units.size() > (units.containsKey(Monomial.ONE) ? 1 : 0);
  }

  Angle constant() {
    return constant.plus(Angle.ofPi(coefficient(Monomial.ONE), TURN / 2));
  }

  /** Adds an amount that is not a whole number of turns. */
  void add(Monomial monomial, int amount) {
    steps++;
    Term term = units.computeIfAbsent(monomial, Term::new);
    boolean fresh = term.amount == 0;
    term.amount = (term.amount + amount) & (TURN - 1);
    for (int i = 0; i < term.degree(); i++) {
      int variable = monomial.variables[i];
      List<Term> terms = termsWith(variable);
      changed.set(variable);
      if (fresh) {
        term.places[i] = terms.size();
        terms.add(term);
      } else if (term.amount == 0) {
        Term last = terms.get(terms.size() - 1);
        last.places[Arrays.binarySearch(last.monomial.variables, variable)] = term.places[i];
        terms.set(term.places[i], last);
        terms.remove(terms.size() - 1);
      }
    }
    if (term.amount == 0) {
      units.remove(monomial);
    }
  }

  /** Adds amount * factor * (the exclusive or of the monomials), by inclusion and exclusion. */
  void add(Monomial factor, int amount, Collection<Monomial> condition) {
    expand(factor, amount & (TURN - 1), new ArrayList<>(condition), 0);
  }

  private void expand(Monomial factor, int amount, List<Monomial> condition, int from) {
    for (int i = from; amount != 0 && i < condition.size() && spend(0); i++) {
      Monomial product = factor.times(condition.get(i));
      add(product, amount);
      expand(product, (-2 * amount) & (TURN - 1), condition, i + 1);
    }
  }

  /** Adds an angle where the condition holds. */
  void add(Angle angle, Set<Monomial> condition) {
    if (angle.eighths() >= 0) {
      add(Monomial.ONE, angle.eighths() * (TURN / 8), condition);
      return;
    }
    Set<Monomial> key = new HashSet<>(condition);
    Angle sum = angle;
    if (key.remove(Monomial.ONE)) {
      constant = rounding.sum(constant, angle);
      sum = angle.negate();
    }
    sum = rounding.snapped(rounding.sum(sum, takeRotation(key)), SNAPPING_REACH);
    Rational amount = sum.piMultiple().times(Rational.of(TURN / 2, 1));
    boolean fine = sum.remainder() == 0 && !sum.isSymbolic() && amount.isInteger();
    if (sum.eighths() >= 0 || (fine && key.size() <= MAX_FINE_CONDITION)) {
      add(Monomial.ONE, amount.numerator().intValue(), key);
    } else if (!key.isEmpty() && spend(4L * key.size() * key.size())) {
      rotations.put(key, sum);
      for (Monomial term : key) {
        for (int variable : term.variables) {
          rotationsWith(variable).add(key);
          changed.set(variable);
        }
      }
    }
  }

  private Angle takeRotation(Set<Monomial> condition) {
    Angle angle = rotations.remove(condition);
    if (angle == null) {
      return Angle.ZERO;
    }
    for (Monomial term : condition) {
      for (int variable : term.variables) {
        rotationsWith(variable).remove(condition);
        changed.set(variable);
      }
    }
    return angle;
  }

  /** Replaces a variable by an exclusive or of monomials, which may hold it. */
  void substitute(int variable, Set<Monomial> value) {
    Term[] taken = termsWith(variable).toArray(new Term[0]);
    int[] amounts = Arrays.stream(taken).mapToInt(term -> term.amount).toArray();
    for (Term term : taken) {
      add(term.monomial, -term.amount);
    }
    for (int k = 0; k < taken.length; k++) {
      add(taken[k].monomial.without(variable), amounts[k], value);
    }
    if (!isRotated(variable)) {
      return;
    }
    List<Set<Monomial>> conditions = new ArrayList<>(rotationsWith(variable));
    List<Angle> angles = conditions.stream().map(this::takeRotation).toList();
    for (int k = 0; k < conditions.size(); k++) {
      Set<Monomial> replaced = new HashSet<>();
      for (Monomial term : conditions.get(k)) {
        if (!term.contains(variable)) {
          toggle(replaced, term);
        } else if (spend(value.size())) {
          value.forEach(part -> toggle(replaced, part.times(term.without(variable))));
        }
      }
      add(angles.get(k), replaced);
    }
  }

  static void toggle(Set<Monomial> sum, Monomial term) {
    if (!sum.remove(term)) {
      sum.add(term);
    }
  }
}
