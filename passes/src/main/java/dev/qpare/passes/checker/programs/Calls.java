package dev.qpare.passes.checker.programs;

import dev.qpare.ir.Block;
import dev.qpare.ir.BlockBuilder;
import dev.qpare.ir.Circuit;
import dev.qpare.ir.Instruction;
import dev.qpare.ir.Register;
import dev.qpare.ir.Subroutine;
import dev.qpare.ir.SubroutineCall;
import dev.qpare.ir.Verbatim;
import dev.qpare.passes.checker.Primitives;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds what a call of a subroutine does to its qubits. */
final class Calls {
  private final List<Subroutine> subroutines;
  private final List<Register> registers;

  Calls(Circuit circuit) {
    subroutines = subroutines(circuit.body());
    registers = circuit.qubitRegisters();
  }

  static List<Subroutine> subroutines(Block program) {
    List<Subroutine> found = new ArrayList<>();
    for (int op = 0; op < program.size(); op++) {
      if (program.instruction(op) instanceof Subroutine subroutine) {
        found.add(subroutine);
      }
    }
    return found;
  }

  /**
   * Returns the callee's body on the caller's wires, or null unless the statement is a plain call,
   * outside any subroutine, whose callee runs to its end and calls nothing.
   */
  @Nullable Block body(Statement statement, int width) {
    SubroutineCall call =
        statement.instruction instanceof Verbatim text
            ? SubroutineCall.of(text, subroutines, registers, statement.wires).orElse(null)
            : null;
    Block body = call == null ? null : withoutLastReturn(call.callee());
    if (call == null || body == null || Primitives.holds(body, Calls::needsItsScope)) {
      return null;
    }
    int[] wires = call.qubits().stream().mapToInt(Integer::intValue).toArray();
    return new BlockBuilder(width).inline(body, wires).build();
  }

  /** Among the caller's names, a call could be taken for another. */
  private static boolean needsItsScope(Instruction instruction) {
    return KeptText.jumps(instruction)
        || (instruction instanceof Verbatim text && KeptText.calls(KeptText.words(text.text())));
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

  private static List<String> lastReturn(Subroutine subroutine) {
    Block body = subroutine.body();
    List<String> words =
        body.size() > 0 && body.instruction(body.size() - 1) instanceof Verbatim last
            ? KeptText.words(last.text())
            : List.of();
    return words.indexOf("return") == 0 && !words.contains("measure") && !KeptText.calls(words)
        ? words
        : List.of();
  }
}
