package dev.qpare.passes.checker.programs;

import dev.qpare.ir.Block;
import dev.qpare.ir.BlockBuilder;
import dev.qpare.ir.Circuit;
import dev.qpare.ir.GateCall;
import dev.qpare.ir.Instruction;
import dev.qpare.ir.Verbatim;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The opaque operations that a pass has put in place of some that it wants left alone. A circuit
 * that holds them is of use as a hint only with the originals put back.
 */
public final class StandIns {
  /** No stand-ins. */
  public static final StandIns NONE = new StandIns(null, null, Map.of());

  private final @Nullable StandIns outer;
  private final @Nullable Block source;
  private final Map<String, Integer> originals;

  private StandIns(
      @Nullable StandIns outer, @Nullable Block source, Map<String, Integer> originals) {
    this.outer = outer;
    this.source = source;
    this.originals = originals;
  }

  /** Returns these and the new ones, if the second circuit is the first with stand-ins. */
  public @Nullable StandIns between(Circuit plain, Circuit masked) {
    Block before = plain.body();
    Block after = masked.body();
    if (before.size() != after.size()) {
      return null;
    }
    Map<String, Integer> found = new HashMap<>();
    for (int op = 0; op < before.size(); op++) {
      String name = nameOf(after.instruction(op));
      if (!Arrays.equals(before.wires(op), after.wires(op))) {
        return null;
      } else if (name != null && !name.equals(nameOf(before.instruction(op)))) {
        found.put(name, op);
      }
    }
    return found.isEmpty() ? null : new StandIns(this, before, found);
  }

  /** Returns the circuit with the originals. */
  public Circuit undo(Circuit circuit) {
    if (outer == null || source == null) {
      return circuit;
    }
    Block block = circuit.body();
    BlockBuilder out = BlockBuilder.forRewriting(block, block.size());
    for (int op = 0; op < block.size(); op++) {
      Integer original = originals.get(nameOf(block.instruction(op)));
      if (original == null) {
        out.copy(block, op);
      } else {
        out.append(source.instruction(original), source.angles(original), block.wires(op));
      }
    }
    return outer.undo(circuit.withBody(out.addGlobalPhase(block.globalPhase()).build()));
  }

  private static @Nullable String nameOf(Instruction instruction) {
    return instruction instanceof GateCall call && call.body() == null
        ? call.name()
        : instruction instanceof Verbatim kept ? kept.text() : null;
  }
}
