package dev.qpare.ir.internal;

import dev.qpare.ir.Angle;
import dev.qpare.ir.Block;
import dev.qpare.ir.BlockBuilder;
import dev.qpare.ir.Gate;
import dev.qpare.ir.GateCall;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * The rotation exp(-i angle/2 P), which the IR holds as a call.
 *
 * @param letters P, as an X, Y or Z for each wire
 * @param wires the wires
 * @param angle the angle
 */
@SuppressWarnings("ArrayRecordComponent")
public record PauliTerm(String letters, int[] wires, Angle angle) {
  /** What such a call's name has before the letters. No source but the IR's text can hold it. */
  public static final String PREFIX = "#pauli ";

  /** Returns an operation as a term, or null if it is none. */
  public static @Nullable PauliTerm of(Block block, int op) {
    return block.instruction(op) instanceof GateCall call
            && call.name().startsWith(PREFIX)
            && call.modifiers().isEmpty()
            && block.angles(op).size() == 1
        ? new PauliTerm(
            call.name().substring(PREFIX.length()), block.wires(op), block.angles(op).get(0))
        : null;
  }

  /** Returns the call, whose body is a table gate or a ladder of CNOTs. */
  public static GateCall call(String letters, Angle angle) {
    if (!letters.chars().allMatch(letter -> letter >= 'X' && letter <= 'Z')) {
      throw new IllegalArgumentException("a Pauli has only the letters X, Y and Z");
    }
    Gate gate = letters.isEmpty() ? null : Gate.named("r" + letters.toLowerCase(Locale.ROOT));
    Block body = gate == null ? ladder(letters, angle) : gate.alone(List.of(angle));
    return new GateCall(PREFIX + letters, List.of(), body);
  }

  private static Block ladder(String letters, Angle angle) {
    int width = letters.length();
    BlockBuilder out = new BlockBuilder(width, 6 * width);
    if (width == 0) {
      return out.addGlobalPhase(angle.half().negate()).build();
    }
    turn(letters, Gate.SX, out);
    for (int wire = width - 1; wire > 0; wire--) {
      out.append(Gate.CX, wire, wire - 1);
    }
    out.append(Gate.RZ, List.of(angle), 0);
    for (int wire = 1; wire < width; wire++) {
      out.append(Gate.CX, wire, wire - 1);
    }
    turn(letters, Gate.SXDG, out);
    return out.build();
  }

  private static void turn(String letters, Gate forY, BlockBuilder out) {
    for (int wire = 0; wire < letters.length(); wire++) {
      if (letters.charAt(wire) != 'Z') {
        out.append(letters.charAt(wire) == 'X' ? Gate.H : forY, wire);
      }
    }
  }

  /** Returns whether another term has the same Pauli. */
  public boolean hasAxisOf(PauliTerm other) {
    return letters.equals(other.letters) && Arrays.equals(wires, other.wires);
  }
}
