package dev.qpare.ir;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A call of a gate that the file defines or declares opaque, or of any gate under modifiers. The
 * operation's angles are the call's arguments. Its operands are the modifiers' controls, outermost
 * first, and then the gate's own.
 *
 * @param name the name of the gate
 * @param modifiers the modifiers as written, outermost first
 * @param body the unmodified gate for these arguments, phase included; null if it is opaque
 */
public record GateCall(String name, List<Modifier> modifiers, @Nullable Block body)
    implements Instruction {
  /** Copies the list. */
  public GateCall {
    modifiers = List.copyOf(modifiers);
  }

  /** Returns how many leading operands are controls. */
  public int controlCount() {
    int count = 0;
    for (Modifier modifier : modifiers) {
      count += modifier instanceof Modifier.Control control ? control.count() : 0;
    }
    return count;
  }
}
