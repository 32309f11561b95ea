package dev.qpare.passes.checker.programs;

import dev.qpare.ir.Block;
import dev.qpare.ir.Circuit;
import dev.qpare.ir.ControlFlow;
import dev.qpare.ir.Expression;
import dev.qpare.ir.Instruction;
import dev.qpare.ir.Measure;
import dev.qpare.ir.Reset;
import dev.qpare.ir.Routine;
import dev.qpare.ir.Statement;
import dev.qpare.ir.Subroutine;
import dev.qpare.ir.evaluation.PartialEvaluation;
import dev.qpare.ir.evaluation.Subroutines;
import dev.qpare.passes.checker.Primitives;
import java.util.HashMap;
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
  // Each reset is a new wire to a proof, and each measurement a new symbol.
  private static final int OPERATIONS_PER_EVENT = 100;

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
            fits(loop, circuit)
                && !(Primitives.holds(loop, Statement.class::isInstance)
                    && theirs.contains(outline(loop))),
        routine -> false);
  }

  /** Opens all that it can. */
  static Circuit opened(Circuit circuit) {
    return form(circuit, loop -> fits(loop, circuit), routine -> true);
  }

  private static boolean fits(ControlFlow loop, Circuit circuit) {
    return size(loop, new HashMap<>(), circuit) <= MOST_OPERATIONS;
  }

  /** Returns about how much work it is to open an instruction and to follow what comes of it. */
  private static double size(
      Instruction instruction, Map<String, Double> callees, Circuit circuit) {
    double size =
        instruction instanceof Measure || instruction instanceof Reset ? OPERATIONS_PER_EVENT : 1;
    for (Expression part : instruction.expressions()) {
      for (String name : Subroutines.calledBy(part)) {
        if (callees.putIfAbsent(name, 0.0) == null) {
          Subroutine callee = Subroutines.of(circuit.body()).get(name);
          callees.put(name, callee == null ? 0 : size(callee, callees, circuit));
        }
        size += callees.getOrDefault(name, 0.0);
      }
    }
    for (Block region : instruction.regions()) {
      for (int op = 0; op < region.size(); op++) {
        size += size(region.instruction(op), callees, circuit);
      }
    }
    return instruction instanceof ControlFlow flow ? size * Math.max(1, Values.rounds(flow)) : size;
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
