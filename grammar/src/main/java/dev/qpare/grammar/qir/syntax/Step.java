package dev.qpare.grammar.qir.syntax;

import java.util.List;

/**
 * An instruction of LLVM.
 *
 * @param result the name that it defines, or nothing
 * @param opcode its name
 * @param detail the function of a call, or the predicate of a comparison
 * @param type the type that it yields; for {@code alloca} and {@code getelementptr}, the one named
 * @param operands its values
 * @param labels where it may go, a switch's default first; for {@code phi}, where each value is
 *     from
 */
public record Step(
    String result,
    String opcode,
    String detail,
    LlvmType type,
    List<Operand> operands,
    List<String> labels) {
  /** Returns whether it is the last of its block. */
  public boolean ends() {
    return switch (opcode) {
      case "ret", "br", "switch", "unreachable" -> true;
      default -> false;
    };
  }
}
