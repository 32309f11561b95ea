package dev.qpare.passes.checker.programs;

import dev.qpare.ir.Circuit;
import dev.qpare.ir.ControlFlow;
import dev.qpare.ir.Routine;
import dev.qpare.ir.Statement;
import dev.qpare.ir.evaluation.PartialEvaluation;
import dev.qpare.ir.evaluation.Subroutines;
import dev.qpare.passes.checker.Primitives;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;

/**
 * Writes out the constants, calls and loops of two programs, a little more at each level. It trusts
 * no unrolled form, and {@link Values} checks each value that the opening rests on.
 */
final class Forms {
  private static final long MOST_OPERATIONS = 2_000_000;

  private Forms() {}

  /** Opens nothing. */
  static Circuit folded(Circuit circuit) {
    return form(circuit, loop -> false, routine -> false);
  }

  /** Opens the calls of those subroutines that the other program calls more or less often. */
  static Circuit withLikeCalls(Circuit circuit, Circuit other) {
    Map<String, Integer> own = Subroutines.calls(circuit.body());
    Map<String, Integer> theirs = Subroutines.calls(other.body());
    Set<String> differing = new HashSet<>(own.keySet());
    differing.addAll(theirs.keySet());
    differing.removeIf(name -> Objects.equals(own.get(name), theirs.get(name)));
    return form(circuit, loop -> false, routine -> differing.contains(routine.name()));
  }

  /** Opens the loops, but for those with statements that the other program has too. */
  static Circuit withLikeLoops(Circuit circuit, Circuit other) {
    Set<String> theirs = new HashSet<>();
    Primitives.holds(
        other.body(),
        each -> {
          if (each instanceof ControlFlow flow && flow.kind() == ControlFlow.Kind.FOR) {
            theirs.add(outline(flow));
          }
          return false;
        });
    return form(
        circuit,
        loop ->
            fits(loop)
                && !(Primitives.holds(loop, Statement.class::isInstance)
                    && theirs.contains(outline(loop))),
        routine -> false);
  }

  /** Opens all that it can. */
  static Circuit opened(Circuit circuit) {
    return form(circuit, Forms::fits, routine -> true);
  }

  private static boolean fits(ControlFlow loop) {
    return Values.rounds(loop) <= MOST_OPERATIONS / (loop.regions().get(0).size() + 1);
  }

  /** Returns what a loop says, without its gates and its qubits. */
  private static String outline(ControlFlow loop) {
    StringBuilder text = new StringBuilder();
    Primitives.holds(loop, each -> text.append(Checkpoint.keyOf(each, operand -> 0)).isEmpty());
    return text.toString();
  }

  private static Circuit form(
      Circuit circuit, Predicate<ControlFlow> loops, Predicate<Routine> calls) {
    Circuit form = PartialEvaluation.normalForm(circuit, loops, calls, Values::confirms);
    return form == null ? circuit : form;
  }
}
