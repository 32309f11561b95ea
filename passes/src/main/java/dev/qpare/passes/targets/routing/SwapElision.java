package dev.qpare.passes.targets.routing;

import dev.qpare.ir.Block;
import dev.qpare.ir.BlockBuilder;
import dev.qpare.ir.Circuit;
import dev.qpare.ir.Gate;
import dev.qpare.ir.Layout;
import dev.qpare.passes.shared.OppositeCnots;
import dev.qpare.passes.shared.graph.Permutations;
import dev.qpare.passes.targets.routing.swaps.Fences;
import java.util.BitSet;
import java.util.Collections;
import java.util.Set;

/** Takes a circuit's own swaps, also those written as three CNOTs, into its layout. */
final class SwapElision {
  private SwapElision() {}

  /** Returns the circuit itself if it has none. */
  static Circuit of(Circuit circuit, Set<String> keep) {
    Block body = circuit.body();
    if (Fences.jumps(body)) {
      return circuit;
    }
    boolean swaps = Collections.disjoint(Gate.SWAP.names(), keep);
    boolean cnots = Collections.disjoint(Gate.CX.names(), keep);
    int[] wires = Permutations.identity(body.wireCount());
    BitSet dropped = new BitSet();
    BlockBuilder out = BlockBuilder.forRewriting(body, body.size());
    for (int op = 0; op < body.size(); op = dropped.nextClearBit(op + 1)) {
      int second = cnots ? OppositeCnots.after(body, op) : Block.NONE;
      int third = OppositeCnots.after(body, second);
      if (third != Block.NONE) {
        dropped.set(second);
        dropped.set(third);
      }
      if (third != Block.NONE || (swaps && body.gate(op) == Gate.SWAP)) {
        int kept = wires[body.wire(op, 0)];
        wires[body.wire(op, 0)] = wires[body.wire(op, 1)];
        wires[body.wire(op, 1)] = kept;
      } else {
        out.copy(body, op, wires);
      }
    }
    return out.size() == body.size()
        ? circuit
        : Relayout.of(
            circuit,
            out.addGlobalPhase(body.globalPhase()).build(),
            Layout.of(Permutations.identity(wires.length), wires));
  }
}
