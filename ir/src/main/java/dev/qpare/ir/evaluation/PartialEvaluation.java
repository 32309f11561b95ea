package dev.qpare.ir.evaluation;

import dev.qpare.ir.Block;
import dev.qpare.ir.Circuit;
import dev.qpare.ir.CircuitException;
import dev.qpare.ir.ControlFlow;
import dev.qpare.ir.Instruction;
import dev.qpare.ir.Routine;
import dev.qpare.ir.Statement;
import dev.qpare.ir.Subroutine;
import dev.qpare.ir.Type;
import dev.qpare.ir.Variable;
import dev.qpare.ir.evaluation.Goal.Purpose;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Runs as much of a program as can be run early: it folds constants, takes the branches that are
 * sure, and opens loops and calls. What is left does exactly what the program did.
 */
public final class PartialEvaluation {
  // As many as the reader's default limit for one unrolled loop.
  private static final long STEPS_FOR_ONE_LOOP = 100_000;
  // Opened programs take about 200 bytes a step, and must fit a default heap.
  private static final long STEPS_FOR_A_PROGRAM = 4_000_000;
  private static final int MOST_WALKS = 5;

  /**
   * The outcome of writing a block out as gates.
   *
   * @param gates the gates, measurements, resets and barriers; null if more than those is left
   * @param steps the work that it took
   */
  public record Unrolled(@Nullable Block gates, long steps) {}

  private PartialEvaluation() {}

  /** Returns the circuit with its constants folded, and without the code that this leaves dead. */
  public static Circuit folded(Circuit circuit) {
    Goal goal = new Goal(Purpose.FOLDING, loop -> false, routine -> false, STEPS_FOR_A_PROGRAM);
    Block body = run(circuit, goal, null);
    return body == circuit.body()
        ? circuit
        : circuit.withBody(Subroutines.withoutRetired(circuit.body(), body));
  }

  /**
   * Returns the circuit with the calls on qubits opened, and the loops whose qubits or angles
   * depend on their round, and without the subroutines that nothing calls.
   *
   * @throws CircuitException if that would grow too long
   */
  public static Circuit withFixedQubits(Circuit circuit) {
    return opened(circuit, ControlFlow::isOpaqueUnlessOpened, PartialEvaluation::takesQubits);
  }

  /**
   * Returns the circuit with every loop and call opened that can be.
   *
   * @throws CircuitException if that would grow too long
   */
  public static Circuit opened(Circuit circuit) {
    return opened(circuit, loop -> true, routine -> true);
  }

  private static Circuit opened(
      Circuit circuit, Predicate<ControlFlow> loops, Predicate<Routine> calls) {
    Goal goal = new Goal(Purpose.FIXED_QUBITS, loops, calls, STEPS_FOR_A_PROGRAM);
    try {
      return circuit.withBody(Subroutines.withoutUncalled(run(circuit, goal, null), any -> true));
    } catch (Walk.Abandoned tooLong) {
      throw new CircuitException(
          "opening the loops and calls takes more than " + STEPS_FOR_A_PROGRAM + " steps",
          tooLong.position());
    }
  }

  /** Returns whether a routine has a qubit among its parameters. */
  public static boolean takesQubits(Routine routine) {
    return routine.parameters().stream().anyMatch(each -> each.type().is(Type.Kind.QUBIT));
  }

  /**
   * Returns a form in which programs that differ only in what can be run early are written alike,
   * or null if it would grow too long. It has these loops and calls opened, and trusts no unrolled
   * form and no value that the witness rejects.
   */
  public static @Nullable Circuit normalForm(
      Circuit circuit,
      Predicate<ControlFlow> loops,
      Predicate<Routine> calls,
      Evaluator.Witness witness) {
    Goal goal = new Goal(Purpose.COMPARISON, loops, calls, STEPS_FOR_A_PROGRAM);
    try {
      // What one walk opens, the next finds to be plain code, and numbers the locals of.
      Circuit form = circuit;
      Circuit before = null;
      for (int round = 0; round < MOST_WALKS && form != before; round++) {
        before = form;
        form = form.withBody(Subroutines.withoutUncalled(run(form, goal, witness), any -> true));
      }
      return form;
    } catch (Walk.Abandoned tooLong) {
      return null;
    }
  }

  /**
   * Writes a block out as gates, if that takes no more than so many steps.
   *
   * @param values those of the variables that are known where it starts
   * @throws CircuitException at a fault that every run would meet, such as an index out of range
   */
  public static Unrolled unrolled(
      Block block,
      Map<String, Subroutine> subroutines,
      Map<Variable, Quantity> values,
      long steps) {
    Walk walk = gatesOnly(subroutines, steps);
    values.forEach(walk.known::set);
    return unrolled(walk, block);
  }

  /** Returns a walk for the unrolled form of a loop that has turned out to be constant. */
  static Walk gatesOnly(Map<String, Subroutine> subroutines) {
    return gatesOnly(subroutines, STEPS_FOR_ONE_LOOP);
  }

  private static Walk gatesOnly(Map<String, Subroutine> subroutines, long steps) {
    Goal goal = new Goal(Purpose.GATES, loop -> true, routine -> true, steps);
    return new Walk(goal, subroutines, new LocalNames(Set.of(), false), null);
  }

  static Unrolled unrolled(Walk walk, Block block) {
    try {
      Block gates = walk.nested(block);
      return new Unrolled(holdsClassicalCode(gates) ? null : gates, walk.steps());
    } catch (Walk.Abandoned closed) {
      return new Unrolled(null, walk.steps());
    }
  }

  /** Unread text may use any name, so that nothing around it can be renamed or dropped. */
  private static Block run(Circuit circuit, Goal goal, Evaluator.@Nullable Witness witness) {
    Block body = circuit.body();
    if (!holdsClassicalCode(body) || Subroutines.holdsUnreadText(body)) {
      return body;
    }
    LocalNames names = new LocalNames(LocalNames.globalsOf(circuit), goal.is(Purpose.COMPARISON));
    return new Walk(goal, Subroutines.of(body), names, witness).program(body);
  }

  private static boolean holdsClassicalCode(Block block) {
    for (int op = 0; op < block.size(); op++) {
      Instruction instruction = block.gate(op) == null ? block.instruction(op) : null;
      if (instruction instanceof Statement
          || instruction instanceof ControlFlow
          || instruction instanceof Subroutine) {
        return true;
      }
    }
    return false;
  }
}
