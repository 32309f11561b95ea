package dev.qpare.ir.internal;

import dev.qpare.ir.Block;
import dev.qpare.ir.Circuit;
import dev.qpare.ir.CircuitException;
import dev.qpare.ir.Expansion;
import dev.qpare.ir.Expression;
import dev.qpare.ir.Instruction;
import dev.qpare.ir.Subroutine;
import dev.qpare.ir.Verbatim;
import dev.qpare.ir.evaluation.Operands;
import dev.qpare.ir.evaluation.PartialEvaluation;
import dev.qpare.ir.evaluation.RuntimeGates;

/** Gives each operation of a circuit fixed qubits, so that it may move to other wires. */
public final class Portable {
  private Portable() {}

  /**
   * Returns the circuit with its calls on qubits opened, and the loops that cannot move as they
   * are. A gate on three or more qubits whose angle is known only at run time is opened too.
   *
   * @throws CircuitException at a statement whose qubits are known only when it runs
   */
  public static Circuit of(Circuit circuit) {
    Circuit opened = PartialEvaluation.withFixedQubits(TextResolver.apply(circuit));
    check(opened.body());
    return opened.withBody(
        RuntimeGates.rewritten(
            opened.body(),
            (statement, gates, qubits) ->
                gates.wireCount() > 2 ? Expansion.toPrimitives(gates) : gates));
  }

  private static void check(Block block) {
    for (int op = 0; op < block.size(); op++) {
      Instruction instruction = block.instruction(op);
      String obstacle = block.gate(op) == null ? obstacle(instruction, block.arity(op)) : "";
      if (!obstacle.isEmpty()) {
        throw new CircuitException(
            "cannot move this statement to other qubits: " + obstacle, block.position(op));
      }
      if (!(instruction instanceof Subroutine)) {
        instruction.regions().forEach(Portable::check);
      }
    }
  }

  private static String obstacle(Instruction instruction, int arity) {
    if (instruction instanceof Verbatim text && text.directive() == null && arity > 0) {
      return "its text, '" + text.text() + "', cannot be read";
    } else if (instruction instanceof Verbatim text
        && text.directive() != null
        && text.directive().portable().isEmpty()) {
      return "it does not name them one by one";
    }
    for (Expression part : instruction.expressions()) {
      if (part.holds(Operands::isChosenAtRunTime)) {
        return "a qubit is chosen only when the program runs";
      } else if (part.holds(Portable::passesQubits)) {
        return "it calls a subroutine that cannot be opened, such as one that calls itself";
      }
    }
    return "";
  }

  private static boolean passesQubits(Expression node) {
    return node instanceof Expression.Call call && Operands.named(call.arguments()).length > 0;
  }
}
