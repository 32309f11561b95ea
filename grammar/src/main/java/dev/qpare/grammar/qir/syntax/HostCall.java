package dev.qpare.grammar.qir.syntax;

import dev.qpare.ir.Instruction;
import dev.qpare.ir.Verbatim;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A call that is left to the runtime, as a circuit holds it: {@code v2 = f(<qubit 0>, r[1], 7,
 * "label")}. The function's declaration tells the type of each argument.
 *
 * @param result the variable that takes its value, or nothing
 * @param function its name
 * @param arguments each an operand, a bit, a variable, a number or a string
 */
public record HostCall(String result, String function, List<String> arguments) {
  /** Stands for the entry point's return, in the list of its last calls. */
  public static final String RETURN = "<return>";

  private static final String PRAGMA = "pragma qir ";
  private static final Pattern FORM = Pattern.compile("(?:(\\w++) = )?([^ (]++)\\((.*)\\)");

  /** Returns the call that a line spells, if it spells one. */
  public static @Nullable HostCall parse(String line) {
    Matcher parts = FORM.matcher(line);
    return parts.matches()
        ? new HostCall(
            Objects.requireNonNullElse(parts.group(1), ""),
            parts.group(2),
            parts.group(3).isEmpty() ? List.of() : List.of(parts.group(3).split(", ", -1)))
        : null;
  }

  /** Returns the call that an instruction is, if it is one. */
  public static @Nullable HostCall in(Instruction instruction) {
    return instruction instanceof Verbatim kept && kept.text().startsWith(PRAGMA)
        ? parse(kept.text().substring(PRAGMA.length()))
        : null;
  }

  /** Returns the text of the instruction that this call is. */
  public String pragma() {
    return PRAGMA + this;
  }

  @Override
  public String toString() {
    return (result.isEmpty() ? "" : result + " = ")
        + (function + "(" + String.join(", ", arguments) + ")");
  }
}
