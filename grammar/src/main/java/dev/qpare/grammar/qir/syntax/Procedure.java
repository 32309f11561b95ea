package dev.qpare.grammar.qir.syntax;

import dev.qpare.ir.Position;
import java.util.List;

/**
 * A function that a module declares or defines.
 *
 * @param name its name without the {@code @}
 * @param result the type of its value
 * @param convention the words that each call must repeat before that type
 * @param parameters its parameters, without any {@code ...}
 * @param variadic whether it takes more than those
 * @param attributes what follows the parameters, each as written
 * @param blocks its code, if it has any
 * @param head its text up to the code
 * @param position where it stands
 */
public record Procedure(
    String name,
    LlvmType result,
    String convention,
    List<Parameter> parameters,
    boolean variadic,
    List<String> attributes,
    List<BasicBlock> blocks,
    String head,
    Position position) {
  /** A parameter, with its attributes. */
  public record Parameter(LlvmType type, String name, List<String> attributes) {}

  /** Steps that run in a row, and where each stands. */
  public record BasicBlock(String label, List<Step> steps, List<Position> positions) {
    public Step last() {
      return steps.get(steps.size() - 1);
    }
  }

  public boolean isDefined() {
    return !blocks.isEmpty();
  }
}
