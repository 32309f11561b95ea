package dev.qpare.passes.checker.programs;

import dev.qpare.ir.Block;
import dev.qpare.ir.BlockBuilder;
import dev.qpare.ir.Circuit;
import dev.qpare.ir.Expression;
import dev.qpare.ir.Instruction;
import dev.qpare.ir.Statement;
import dev.qpare.ir.Subroutine;
import dev.qpare.ir.evaluation.Operands;
import dev.qpare.ir.evaluation.Subroutines;
import dev.qpare.passes.checker.Primitives;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Finds what a call of a subroutine does to its qubits. */
final class Calls {
  private final Map<String, Subroutine> subroutines;

  Calls(Circuit circuit) {
    subroutines = Subroutines.of(circuit.body());
  }

  /**
   * Returns the callee's body on the caller's wires, or null unless the statement is a plain call
   * whose callee runs to its end and calls nothing.
   */
  @Nullable Block body(Checkpoint statement, int width) {
    Expression.Call call = Subroutines.plainCall(statement.instruction);
    Subroutine callee = call == null ? null : subroutines.get(call.routine().name());
    Block body = callee == null ? null : withoutLastReturn(callee);
    if (call == null
        || body == null
        || body.effects().mayLeave()
        || body.effects().touchesEveryQubit()
        || !Subroutines.calls(body).isEmpty()) {
      return null;
    }
    int[] wires =
        IntStream.of(Operands.named(call.arguments())).map(i -> statement.wires[i]).toArray();
    return wires.length == body.wireCount()
        ? new BlockBuilder(width).inline(body, wires).build()
        : null;
  }

  /** Returns the body without a last statement that only hands back a classical value. */
  static Block withoutLastReturn(Subroutine subroutine) {
    Block body = subroutine.body();
    return lastReturn(subroutine).isEmpty()
        ? body
        : Primitives.only(body, op -> op < body.size() - 1);
  }

  static boolean returnAlike(Subroutine one, Subroutine other) {
    return lastReturn(one).equals(lastReturn(other));
  }

  private static String lastReturn(Subroutine subroutine) {
    Block body = subroutine.body();
    return body.size() > 0
            && body.instruction(body.size() - 1) instanceof Statement.Jump last
            && last.kind() == Statement.Jump.Kind.RETURN
            && last.value().effects().onlyReads()
        ? new Checkpoint(body, body.size() - 1).key
        : "";
  }

  /** Returns whether a program may skip some of a block, whose phase has no place in it. */
  static boolean jumpsEarly(Block program) {
    for (int op = 0; op < program.size(); op++) {
      Instruction instruction = program.instruction(op);
      if (instruction instanceof Subroutine subroutine) {
        Block body = subroutine.body();
        boolean returns =
            body.size() > 0
                && body.instruction(body.size() - 1) instanceof Statement.Jump last
                && last.kind() == Statement.Jump.Kind.RETURN;
        if (jumpsEarly(Primitives.only(body, each -> !returns || each < body.size() - 1))) {
          return true;
        }
      } else if (program.gate(op) == null
          && Primitives.holds(instruction, Statement.Jump.class::isInstance)) {
        return true;
      }
    }
    return false;
  }
}
