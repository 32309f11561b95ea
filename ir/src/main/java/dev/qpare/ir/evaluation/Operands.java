package dev.qpare.ir.evaluation;

import dev.qpare.ir.Block;
import dev.qpare.ir.Expression;
import dev.qpare.ir.Expression.Qubits;
import dev.qpare.ir.Instruction;
import dev.qpare.ir.Statement;
import dev.qpare.ir.Type;
import dev.qpare.ir.Verbatim;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Which of its operands an instruction's own expressions name. */
public final class Operands {
  private Operands() {}

  /** Returns the qubits that expressions name, each once, in the order of their first use. */
  public static int[] named(List<Expression> expressions) {
    Set<Integer> found = new LinkedHashSet<>();
    for (Expression expression : expressions) {
      expression.holds(
          node -> {
            found.addAll(node instanceof Qubits qubits ? qubits.operands() : List.of());
            return false;
          });
    }
    return found.stream().mapToInt(Integer::intValue).toArray();
  }

  /** Returns the operands that a statement or a head names, or that text has a use for. */
  public static int[] named(Instruction instruction) {
    return instruction instanceof Verbatim text && text.directive() != null
        ? IntStream.range(0, text.directive().named()).toArray()
        : named(instruction.expressions());
  }

  /** Returns the operands that a statement or text may entangle. It only holds the others. */
  public static int[] joined(Instruction instruction) {
    if (instruction instanceof Statement.Apply gate) {
      return named(gate.qubits());
    }
    return instruction instanceof Verbatim text
            && text.directive() != null
            && text.directive().joins()
        ? named(text)
        : new int[0];
  }

  /** Returns whether every operation of a block, at any depth, has the operands that it names. */
  public static boolean areInRange(Block block) {
    for (int op = 0; op < block.size(); op++) {
      int arity = block.arity(op);
      if (block.gate(op) == null
          && !(IntStream.of(named(block.instruction(op))).allMatch(i -> i >= 0 && i < arity)
              && block.instruction(op).regions().stream().allMatch(Operands::areInRange))) {
        return false;
      }
    }
    return true;
  }

  /** Returns an expression with its qubits renumbered. */
  public static Expression moved(Expression expression, IntUnaryOperator place) {
    return expression.rewrite(
        node ->
            node instanceof Qubits qubits
                ? new Qubits(
                    qubits.operands().stream().map(place::applyAsInt).toList(), qubits.scalar())
                : node);
  }

  /** Returns whether a node is qubits that are chosen only when the program runs. */
  public static boolean isChosenAtRunTime(Expression node) {
    return !(node instanceof Qubits)
        && !(node instanceof Expression.Literal)
        && node.type().is(Type.Kind.QUBIT);
  }

  /** Returns whether some node of an instruction's expressions, or its regions', passes a test. */
  public static boolean anyNode(Instruction instruction, Predicate<Expression> test) {
    for (Expression expression : instruction.expressions()) {
      if (expression.holds(test)) {
        return true;
      }
    }
    for (Block region : instruction.regions()) {
      for (int op = 0; op < region.size(); op++) {
        if (region.gate(op) == null && anyNode(region.instruction(op), test)) {
          return true;
        }
      }
    }
    return false;
  }
}
