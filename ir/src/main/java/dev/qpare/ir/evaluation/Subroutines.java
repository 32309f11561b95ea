package dev.qpare.ir.evaluation;

import dev.qpare.ir.Block;
import dev.qpare.ir.BlockBuilder;
import dev.qpare.ir.Expression;
import dev.qpare.ir.Instruction;
import dev.qpare.ir.Statement;
import dev.qpare.ir.Subroutine;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Which subroutines a program defines, and which it calls. */
public final class Subroutines {
  private Subroutines() {}

  /** Returns a program's definitions by name, in order. */
  public static Map<String, Subroutine> of(Block program) {
    Map<String, Subroutine> found = new LinkedHashMap<>();
    for (int op = 0; op < program.size(); op++) {
      if (program.instruction(op) instanceof Subroutine subroutine) {
        found.put(subroutine.name(), subroutine);
      }
    }
    return found;
  }

  /** Returns, by name, how many calls of each routine a program's text holds. */
  public static Map<String, Integer> calls(Block program) {
    Map<String, Integer> calls = new HashMap<>();
    for (int op = 0; op < program.size(); op++) {
      count(program.instruction(op), calls);
    }
    return calls;
  }

  private static void count(Instruction instruction, Map<String, Integer> calls) {
    for (Expression part : instruction.expressions()) {
      calledBy(part).forEach(name -> calls.merge(name, 1, Integer::sum));
    }
    for (Block region : instruction.regions()) {
      for (int op = 0; op < region.size(); op++) {
        count(region.instruction(op), calls);
      }
    }
  }

  /** Returns the name of the routine for each call in an expression. */
  public static List<String> calledBy(Expression expression) {
    List<String> names = new ArrayList<>();
    expression.holds(
        node -> node instanceof Expression.Call call && !names.add(call.routine().name()));
    return names;
  }

  /**
   * Returns the call that a statement is, if it does nothing else to qubits and those are known.
   */
  public static Expression.@Nullable Call plainCall(Instruction instruction) {
    List<Expression> parts = instruction.expressions();
    boolean simple =
        instruction instanceof Statement.Evaluate
            || instruction instanceof Statement.Assign
            || instruction instanceof Statement.Declare;
    if (!simple || !(parts.get(parts.size() - 1) instanceof Expression.Call call)) {
      return null;
    }
    List<Expression> others = new ArrayList<>(call.arguments());
    others.addAll(parts.subList(0, parts.size() - 1));
    return others.stream()
            .allMatch(
                part -> part.effects().onlyReads() && !part.holds(Operands::isChosenAtRunTime))
        ? call
        : null;
  }

  /** Returns a program without the subroutines whose last call has gone since an earlier form. */
  public static Block withoutRetired(Block before, Block after) {
    if (of(after).isEmpty()) {
      return after;
    }
    Map<String, Integer> called = calls(before);
    return withoutUncalled(after, subroutine -> called.containsKey(subroutine.name()));
  }

  /** Returns a program without the uncalled subroutines that pass a test. Text may call any. */
  public static Block withoutUncalled(Block program, Predicate<Subroutine> dispensable) {
    Map<String, Subroutine> defined = of(program);
    if (defined.isEmpty() || holdsUnreadText(program)) {
      return program;
    }
    Map<String, Integer> calls = new HashMap<>();
    boolean[] gone = new boolean[program.size()];
    boolean any = false;
    // Backwards, since a call follows its subroutine or stands in it.
    for (int op = program.size() - 1; op >= 0; op--) {
      gone[op] =
          program.instruction(op) instanceof Subroutine subroutine
              && !calls.containsKey(subroutine.name())
              && dispensable.test(subroutine);
      any |= gone[op];
      if (!gone[op]) {
        count(program.instruction(op), calls);
      }
    }
    BlockBuilder out = BlockBuilder.forRewriting(program, any ? program.size() : 0);
    for (int op = 0; any && op < program.size(); op++) {
      if (!gone[op]) {
        out.copy(program, op);
      }
    }
    return any ? out.addGlobalPhase(program.globalPhase()).build() : program;
  }

  /** Returns whether a program, or one of its subroutines, holds text that nobody has read. */
  public static boolean holdsUnreadText(Block program) {
    for (int op = 0; op < program.size(); op++) {
      if (program.gate(op) == null
          && (program.instruction(op) instanceof Subroutine subroutine
              ? subroutine.routine() == null || subroutine.body().effects().isUnknown()
              : program.instruction(op).effects().isUnknown())) {
        return true;
      }
    }
    return false;
  }
}
