package dev.qpare.passes.transforms.toffoli;

import dev.qpare.ir.Angle;
import dev.qpare.ir.Block;
import dev.qpare.ir.BlockBuilder;
import dev.qpare.ir.Gate;
import dev.qpare.pass.PassContext;
import dev.qpare.passes.transforms.toffoli.CczCandidate.Ccz;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;

/** Replaces expanded CCZs by {@code ccz}. They are known by what they do, not by their gates. */
final class ToffoliRecognition {
  private static final int MAX_LEFTOVER_CNOTS = 2;
  private static final int POLL_INTERVAL = 4096;

  private final BlockBuilder out;

  /** Rotations held back, so that those of an expansion meet their inverses from its CCZ. */
  private final int[] pendingEighths;

  private ToffoliRecognition(Block gates) {
    out = new BlockBuilder(gates.wireCount(), gates.size());
    pendingEighths = new int[gates.wireCount()];
  }

  /** Counts the T gates of a block and its regions, up to as many as a CCZ needs. */
  static int oddRotations(Block block) {
    int count = 0;
    for (int op = 0; op < block.size() && count < CczCandidate.FEWEST_ODD_ROTATIONS; op++) {
      if (block.gate(op) == null) {
        for (Block region : block.instruction(op).regions()) {
          count += oddRotations(region);
        }
      } else if (CczCandidate.eighths(block, op) % 2 == 1) {
        count++;
      }
    }
    return count;
  }

  /** Rewrites a run of table gates, or returns it if it holds no expanded CCZ. */
  static Block recognize(Block gates, PassContext context) {
    BitSet taken = new BitSet();
    BitSet seeds = new BitSet();
    for (int op = 0; op < gates.size(); op++) {
      if (gates.gate(op) == Gate.CX) {
        seeds.set(op);
      }
    }
    Map<Integer, Ccz> byAnchor = new HashMap<>();
    CczCandidate candidate = new CczCandidate(gates, taken);
    int tried = 0;
    // Whole expansions go first, lest a neighbouring CNOT be taken for a part of one.
    for (int leftover = 0; leftover <= MAX_LEFTOVER_CNOTS; leftover++) {
      for (int op = seeds.nextSetBit(0); op >= 0; op = seeds.nextSetBit(op + 1)) {
        if (++tried % POLL_INTERVAL == 0 && context.shouldStop()) {
          context.skipped("the search for expanded Toffolis, as time ran out");
          return gates;
        }
        if (!taken.get(op) && candidate.growFrom(op, leftover)) {
          byAnchor.put(candidate.anchor(), candidate.claim());
        } else if (taken.get(op) || !candidate.hasEnoughRotations()) {
          seeds.clear(op);
        }
      }
    }
    return byAnchor.isEmpty() ? gates : new ToffoliRecognition(gates).write(gates, taken, byAnchor);
  }

  private Block write(Block gates, BitSet taken, Map<Integer, Ccz> byAnchor) {
    for (int op = 0; op < gates.size(); op++) {
      out.at(gates, op).addGlobalPhase(phaseLeftBy(gates, op));
      if (taken.get(op)) {
        Ccz found = byAnchor.get(op);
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

  private void writeCcz(Ccz found) {
    int[] wires = {found.wire(0), found.wire(1), found.wire(2)};
    negate(found);
    out.append(Gate.CCZ, wires[0], wires[1], wires[2]);
    negate(found);
    out.addGlobalPhase(Angle.ofEighths(found.globalEighths()));
    for (int i = 0; i < 3; i++) {
      pendingEighths[wires[i]] += found.eighthsOn(i);
    }
    for (int[] cnot : found.leftover()) {
      out.append(Gate.CX, wires[cnot[0]], flush(wires[cnot[1]]));
    }
    for (int i = 0; i < 3; i++) {
      if (found.isFlipped(i)) {
        out.append(Gate.X, flush(wires[i]));
      }
    }
  }

  private void negate(Ccz found) {
    for (int i = 0; i < 3; i++) {
      if (found.isNegated(i)) {
        out.append(Gate.X, found.wire(i));
      }
    }
  }

  private int flush(int wire) {
    out.phase(Angle.ofEighths(pendingEighths[wire]), wire);
    pendingEighths[wire] = 0;
    return wire;
  }
}
