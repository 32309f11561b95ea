package dev.qpare.passes.transforms.flow;

import dev.qpare.ir.Angle;
import dev.qpare.ir.Block;
import dev.qpare.passes.transforms.flow.Rotations.Term;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * What each wire holds on the paths through the gates so far.
 *
 * <p>A Hadamard's variable is <em>open</em> while every phase that depends on it is known. When it
 * leaves the last wire it is summed out, and where the two halves of the sum cancel unless R = 0,
 * that equation is solved for another open variable. This is how {@code h; ccz; h} comes to hold a
 * product. The rotations that depended on the summed variable move no more.
 */
final class Paths {
  private static final class Open {
    final Set<Integer> wires = new TreeSet<>();
    final List<Term> terms = new ArrayList<>();

    List<Term> liveTerms() {
      terms.removeIf(term -> term.gone);
      return List.copyOf(terms);
    }
  }

  final Rotations rotations = new Rotations();

  private final Polynomial[] values;
  private final Map<Integer, Open> open = new HashMap<>();
  private final Deque<Integer> leaving = new ArrayDeque<>();
  private int variableCount;

  /** Starts from values in the variables below the number of wires. */
  Paths(Polynomial[] entry) {
    values = entry.clone();
    variableCount = entry.length;
  }

  Polynomial value(int wire) {
    return values[wire];
  }

  /** Returns the values of some wires to an operation that may give them any phase. */
  Polynomial[] read(int... wires) {
    Polynomial[] read = new Polynomial[wires.length];
    for (int i = 0; i < wires.length; i++) {
      read[i] = values[wires[i]];
      if (!open.isEmpty()) {
        read[i].forEachVariable(open::remove);
      }
    }
    return read;
  }

  /** Returns a variable about which nothing is known. */
  Polynomial unknown() {
    return Polynomial.variable(variableCount++);
  }

  /** Reads a wire, and gives it a value without open variables. */
  void overwrite(int wire, Polynomial value) {
    read(wire);
    values[wire] = value;
  }

  void not(int wire) {
    values[wire] = values[wire].plus(Polynomial.ONE);
  }

  void cnot(int control, int target) {
    Polynomial sum = values[target].plus(values[control]);
    if (sum.isTooLarge()) {
      read(control);
      overwrite(target, unknown());
    } else {
      set(target, sum);
    }
  }

  /** Applies a phase gate; with {@link Block#NONE} for its operation, one that cannot move. */
  void rotate(int wire, Angle angle, int op) {
    watch(rotations.add(values[wire], angle, op));
  }

  void hadamard(int wire) {
    int variable = variableCount++;
    open.put(variable, new Open());
    List<Monomial> products = new ArrayList<>();
    for (Monomial monomial : values[wire].monomials) {
      products.add(monomial.times(Monomial.of(variable)));
    }
    watch(rotations.add(Polynomial.sum(products), Angle.PI, Block.NONE));
    set(wire, Polynomial.variable(variable));
    while (!leaving.isEmpty()) {
      int left = leaving.remove();
      Open known = open.get(left);
      if (known != null && known.wires.isEmpty()) {
        open.remove(left);
        sumOut(left, known.liveTerms());
      }
    }
  }

  private void set(int wire, Polynomial value) {
    Polynomial old = values[wire];
    values[wire] = value;
    old.forEachVariable(
        variable -> {
          Open known = open.get(variable);
          if (known != null && known.wires.remove(wire) && known.wires.isEmpty()) {
            leaving.add(variable);
          }
        });
    value.forEachVariable(
        variable -> {
          Open known = open.get(variable);
          if (known != null) {
            known.wires.add(wire);
          }
        });
  }

  private void watch(Term term) {
    term.predicate.forEachVariable(
        variable -> {
          Open known = open.get(variable);
          if (known != null
              && (known.terms.isEmpty() || known.terms.get(known.terms.size() - 1) != term)) {
            known.terms.add(term);
          }
        });
  }

  /** Sums over a variable if the sum has a plain form, and otherwise leaves it as an unknown. */
  private void sumOut(int variable, List<Term> terms) {
    Derivative change = new Derivative(variable);
    for (Term term : terms) {
      int eighths = term.angle.eighths();
      if (eighths < 0 || !change.add(term.predicate, eighths)) {
        return;
      }
    }
    Polynomial sign = change.sign();
    if (sign == null) {
      return;
    }
    if (change.hasQuarterTurn()) {
      // 1 + i (-1)^R is (-i)^R, times a constant.
      setToZero(variable, terms);
      watch(rotations.add(sign, Angle.ofEighths(-2), Block.NONE));
      return;
    }
    Solution solution = solve(sign, variable);
    if (solution != null) {
      setToZero(variable, terms);
      substitute(solution);
    }
  }

  private void setToZero(int variable, List<Term> terms) {
    for (Term term : terms) {
      rotations.remove(term);

      watch(rotations.add(term.predicate.without(variable), term.angle, Block.NONE));
    }
  }

  private record Solution(int variable, Polynomial value, Open uses) {}

  /** Solves for the newest open variable that stands alone, if no value grows too large. */
  private @Nullable Solution solve(Polynomial zero, int summed) {
    for (int i = zero.size() - 1; i >= 0; i--) {
      int variable = zero.monomials[i].degree() == 1 ? zero.monomials[i].variables[0] : summed;
      Open uses = open.get(variable);
      if (uses != null && zero.occurrences(variable) == 1) {
        Polynomial value = zero.plus(Polynomial.variable(variable));
        List<Polynomial> changing = new ArrayList<>();
        uses.wires.forEach(wire -> changing.add(values[wire]));
        uses.liveTerms().forEach(term -> changing.add(term.predicate.without(summed)));
        return changing.stream().allMatch(old -> old.substitute(variable, value) != null)
            ? new Solution(variable, value, uses)
            : null;
      }
    }
    return null;
  }

  private void substitute(Solution solution) {
    open.remove(solution.variable());
    for (int wire : solution.uses().wires) {
      set(wire, solved(values[wire], solution));
    }
    for (Term term : solution.uses().liveTerms()) {
      watch(rotations.rename(term, solved(term.predicate, solution)));
    }
  }

  private static Polynomial solved(Polynomial old, Solution solution) {
    return Objects.requireNonNull(old.substitute(solution.variable(), solution.value()));
  }
}
