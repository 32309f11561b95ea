package dev.qpare.passes.proof;

import dev.qpare.ir.Angle;
import dev.qpare.ir.Block;
import dev.qpare.ir.BlockBuilder;
import dev.qpare.ir.Gate;
import dev.qpare.ir.Measure;
import dev.qpare.ir.Reset;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;

/**
 * One unitary on compact wires: the second circuit, then the inverse of the first. A measurement is
 * a phase by a fresh symbol, which spans both projectors. A reset moves to a fresh zero wire.
 */
final class Miter {
  final Block block;
  final BitSet zero = new BitSet();

  /** The number of operations that come from the second circuit. */
  final int middle;

  private final BlockBuilder out = new BlockBuilder(0);
  private final Map<Long, Integer> wires = new HashMap<>();
  private final BitSet zeroInputs;
  private final int[] resets;
  private final int[] current;

  Miter(Block a, Block b, BitSet zeroInputs) {
    this.zeroInputs = zeroInputs;
    resets = new int[a.wireCount()];
    current = new int[a.wireCount()];
    append(b, false);
    middle = out.size();
    append(a, true);
    block = out.addGlobalPhase(b.globalPhase().minus(a.globalPhase())).build();
  }

  private void append(Block source, boolean inverse) {
    BitSet discarded = phasesBeforeResets(source);
    for (int i = 0; i < source.size(); i++) {
      int op = inverse ? source.size() - 1 - i : i;
      int qubit = source.wire(op, 0);
      Gate gate = source.gate(op);
      if (source.instruction(op) instanceof Reset) {
        resets[qubit] += inverse ? -1 : 1;
        current[qubit] = 0;
      } else if (gate == Gate.CX) {
        out.append(gate, wire(qubit), wire(source.wire(op, 1)));
      } else if (gate == Gate.H || gate == Gate.X) {
        out.append(gate, wire(qubit));
      } else if (!discarded.get(op)) {
        Angle angle =
            source.instruction(op) instanceof Measure measure
                ? Angle.ofSymbol(measure.target())
                : source.phaseOf(op);
        out.phase(inverse ? angle.negate() : angle, wire(qubit));
      }
    }
  }

  private static BitSet phasesBeforeResets(Block source) {
    BitSet phases = new BitSet();
    boolean[] doomed = new boolean[source.wireCount()];
    for (int op = source.size() - 1; op >= 0; op--) {
      Gate gate = source.gate(op);
      int target = source.wire(op, source.arity(op) - 1);
      if (source.instruction(op) instanceof Reset) {
        doomed[target] = true;
      } else if (gate == Gate.H || gate == Gate.CX) {
        doomed[target] = false;
      } else if (gate != null && gate.isPhase() && doomed[target]) {
        phases.set(op);
      }
    }
    return phases;
  }

  // The array caches the map, offset by one so that 0 means unknown.
  private int wire(int qubit) {
    if (current[qubit] == 0) {
      int wire = wires.computeIfAbsent(((long) resets[qubit] << 32) | qubit, k -> out.wireCount());
      if (wire == out.wireCount()) {
        out.addWires(1);
        zero.set(wire, resets[qubit] > 0 || zeroInputs.get(qubit));
      }
      current[qubit] = wire + 1;
    }
    return current[qubit] - 1;
  }
}
