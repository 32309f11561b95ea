package dev.qpare.ir.internal;

import dev.qpare.ir.Angle;
import dev.qpare.ir.Block;
import dev.qpare.ir.BlockBuilder;
import dev.qpare.ir.Expansion;
import dev.qpare.ir.Gate;
import dev.qpare.ir.GateCall;
import dev.qpare.ir.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One of the three gates that {@link Expansion#withControlsWhole} leaves under controls.
 *
 * @param kind which of them it is
 * @param angle its angle; pi for an X
 * @param controls the wires of its controls; {@code ~wire} for one that acts at 0
 * @param target its own wire; none for a phase
 */
@SuppressWarnings("ArrayRecordComponent")
public record ControlledGate(Kind kind, Angle angle, int[] controls, int target) {
  private static final Set<Gate> DIAGONAL =
      EnumSet.of(Gate.ID, Gate.RZ, Gate.CZ, Gate.CCZ, Gate.CP, Gate.CRZ, Gate.RZZ);

  /** The gates. */
  public enum Kind {
    /** {@code x}. */
    NOT,
    /** {@code gphase}. */
    PHASE,
    /** {@code rz}. */
    ROTATION
  }

  /** Returns an operation as such a gate, or null if it is none. */
  public static @Nullable ControlledGate of(Block block, int op) {
    Gate table = block.gate(op);
    int last = block.arity(op) - 1;
    if (table == Gate.C3X || table == Gate.C4X) {
      int[] controls = Arrays.copyOf(block.wires(op), last);
      return new ControlledGate(Kind.NOT, Angle.PI, controls, block.wire(op, last));
    }
    if (!(block.instruction(op) instanceof GateCall call) || call.body() == null) {
      return null;
    }
    int[] controls = Arrays.copyOf(block.wires(op), call.controlCount());
    int next = 0;
    for (Modifier modifier : call.modifiers()) {
      if (!(modifier instanceof Modifier.Control control)) {
        return null;
      }
      for (int i = 0; i < control.count(); i++, next++) {
        controls[next] = control.negated() ? ~controls[next] : controls[next];
      }
    }
    Block body = call.body();
    if (body.wireCount() == 0 && body.size() == 0) {
      return new ControlledGate(Kind.PHASE, body.globalPhase(), controls, Block.NONE);
    } else if (body.wireCount() != 1 || body.size() != 1 || !body.globalPhase().isWholeTurns()) {
      return null;
    }
    int target = block.wire(op, last);
    return body.gate(0) == Gate.X
        ? new ControlledGate(Kind.NOT, Angle.PI, controls, target)
        : body.gate(0) == Gate.RZ
            ? new ControlledGate(Kind.ROTATION, body.angles(0).get(0), controls, target)
            : null;
  }

  /**
   * Returns an operation one step nearer to such gates and table gates, on its operands; or null if
   * it is no call that can be opened.
   */
  public static @Nullable Block step(Block block, int op) {
    if (block.gate(op) == Gate.C3SQRTX) {
      ControlledGate root =
          new ControlledGate(Kind.PHASE, Angle.ofEighths(2), new int[] {0, 1, 2, 3}, Block.NONE);
      return root.appendTo(new BlockBuilder(4).append(Gate.H, 3)).append(Gate.H, 3).build();
    }
    return block.instruction(op) instanceof GateCall call
        ? Expansion.withControlsWhole(call)
        : null;
  }

  /** Returns whether a table gate, if there is one, changes only phases. */
  public static boolean isDiagonal(@Nullable Gate gate) {
    return gate != null && (gate.isPhase() || DIAGONAL.contains(gate));
  }

  /** Returns the wire of a control. */
  public static int wireOf(int control) {
    return control < 0 ? ~control : control;
  }

  /** Returns the same gate behind other controls. */
  public ControlledGate behind(int[] others) {
    return new ControlledGate(kind, angle, others, target);
  }

  /** Returns the wires of its controls, and then its own. */
  public int[] wires() {
    IntStream own = kind == Kind.PHASE ? IntStream.empty() : IntStream.of(target);
    return IntStream.concat(Arrays.stream(controls).map(ControlledGate::wireOf), own).toArray();
  }

  /** Returns it as a call, whose operands are its {@link #wires}. */
  public GateCall call() {
    List<Modifier> modifiers = new ArrayList<>();
    for (int from = 0, to = 0; from < controls.length; from = to) {
      while (to < controls.length && (controls[to] < 0) == (controls[from] < 0)) {
        to++;
      }
      modifiers.add(new Modifier.Control(to - from, controls[from] < 0));
    }
    return switch (kind) {
      case NOT -> new GateCall("x", modifiers, Gate.X.alone(List.of()));
      case PHASE ->
          new GateCall("gphase", modifiers, new BlockBuilder(0).addGlobalPhase(angle).build());
      case ROTATION -> new GateCall("rz", modifiers, Gate.RZ.alone(List.of(angle)));
    };
  }

  /** Appends its call, and returns the builder. */
  public BlockBuilder appendTo(BlockBuilder out) {
    return out.append(call(), kind == Kind.NOT ? List.of() : List.of(angle), wires());
  }
}
