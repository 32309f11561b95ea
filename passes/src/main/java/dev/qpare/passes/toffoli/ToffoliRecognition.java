package dev.qpare.passes.toffoli;

import dev.qpare.ir.Angle;
import dev.qpare.ir.Block;
import dev.qpare.ir.BlockBuilder;
import dev.qpare.ir.Gate;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;

/** Replaces expanded CCZs by {@code ccz}. They are known by what they do, not by their gates. */
final class ToffoliRecognition {
  private static final int MAX_LEFTOVER_CNOTS = 2;

  private final BlockBuilder out;

  /** Rotations held back, so that those of an expansion meet their inverses from its CCZ. */
  private final int[] pendingEighths;

  private ToffoliRecognition(Block gates) {
    out = new BlockBuilder(gates.wireCount(), gates.size());
    pendingEighths = new int[gates.wireCount()];
  }

  /** Rewrites a run of table gates, or returns it if it holds no expanded CCZ. */
  static Block recognize(Block gates) {
    BitSet taken = new BitSet();
    Map<Integer, CczCandidate> byAnchor = new HashMap<>();
    // Whole expansions go first, lest a neighbouring CNOT be taken for a part of one.
    for (int leftover = 0; leftover <= MAX_LEFTOVER_CNOTS; leftover++) {
      for (int op = 0; op < gates.size(); op++) {
        if (gates.gate(op) == Gate.CX && !taken.get(op)) {
          CczCandidate found = CczCandidate.from(gates, op, taken, leftover);
          if (found != null) {
            found.ops.forEach(taken::set);
            byAnchor.put(found.anchor, found);
          }
        }
      }
    }
    return byAnchor.isEmpty() ? gates : new ToffoliRecognition(gates).write(gates, taken, byAnchor);
  }

  private Block write(Block gates, BitSet taken, Map<Integer, CczCandidate> byAnchor) {
    for (int op = 0; op < gates.size(); op++) {
      out.at(gates, op).addGlobalPhase(phaseLeftBy(gates, op));
      if (taken.get(op)) {
        CczCandidate found = byAnchor.get(op);
        if (found != null) {
          writeCcz(found);
        }
      } else if (CczCandidate.eighths(gates, op) >= 0) {
        pendingEighths[gates.wire(op, 0)] += CczCandidate.eighths(gates, op);
      } else {
        for (int wire : gates.wires(op)) {
          flush(wire);
        }
        out.copy(gates, op);
      }
    }
    for (int wire = 0; wire < gates.wireCount(); wire++) {
      flush(wire);
    }
    return out.addGlobalPhase(gates.globalPhase()).build();
  }

  /** Returns the global phase that is lost when an {@code rz} is read as a phase gate. */
  private static Angle phaseLeftBy(Block gates, int op) {
    return gates.gate(op) == Gate.RZ && CczCandidate.eighths(gates, op) >= 0
        ? gates.angles(op).get(0).half().negate()
        : Angle.ZERO;
  }

  private void writeCcz(CczCandidate found) {
    int[] wires = found.wires;
    negate(found);
    out.append(Gate.CCZ, wires[0], wires[1], wires[2]);
    negate(found);
    out.addGlobalPhase(Angle.ofEighths(found.residue(0)));
    for (int i = 0; i < 3; i++) {
      pendingEighths[wires[i]] += found.residue(1 << i);
    }
    for (int[] cnot : found.leftover) {
      out.append(Gate.CX, wires[cnot[0]], flush(wires[cnot[1]]));
    }
    for (int i = 0; i < 3; i++) {
      if (found.isFlipped(i)) {
        out.append(Gate.X, flush(wires[i]));
      }
    }
  }

  private void negate(CczCandidate found) {
    for (int i = 0; i < 3; i++) {
      if (found.isNegated(i)) {
        out.append(Gate.X, found.wires[i]);
      }
    }
  }

  private int flush(int wire) {
    out.phase(Angle.ofEighths(pendingEighths[wire]), wire);
    pendingEighths[wire] = 0;
    return wire;
  }
}
