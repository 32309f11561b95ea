package dev.qpare.passes.transforms.relaxing;

import dev.qpare.ir.Barrier;
import dev.qpare.ir.Block;
import dev.qpare.ir.BlockBuilder;
import dev.qpare.ir.Circuit;
import dev.qpare.ir.Counts;
import dev.qpare.ir.Gate;
import dev.qpare.ir.GateCall;
import dev.qpare.ir.Instruction;
import dev.qpare.ir.Measure;
import dev.qpare.pass.Budget;
import dev.qpare.pass.PassContext;
import dev.qpare.passes.algebra.PauliRows;
import dev.qpare.passes.algebra.Tableau;
import dev.qpare.passes.shared.cost.CostModel;
import dev.qpare.passes.shared.cutting.Windows;
import dev.qpare.passes.synthesis.clifford.Disentangler;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * Rebuilds the Clifford gates that only the last measurements follow. All that is asked of them is
 * to turn each measured Pauli into Z on some wire, to which its measurement then moves.
 */
final class TrailingClifford {
  private final Budget budget;
  private final boolean depthFirst;
  private final BitSet measured = new BitSet();
  // By wire, where its last measurements and barriers go.
  private final int[] moved;

  private TrailingClifford(int wireCount, PassContext context) {
    budget = context.budget(Disentangler.MOST_WORK);
    depthFirst = CostModel.of(context.settings()).putsDepthFirst();
    moved = IntStream.range(0, wireCount).toArray();
  }

  static Circuit run(Circuit circuit, PassContext context) {
    Block block = circuit.body();
    BitSet readout = readoutOf(block);
    BitSet trailing = trailingGates(block, readout, new OpenGates(context.settings()));
    Block clifford = Selection.of(block, trailing);
    if (Counts.of(clifford).cx() == 0) {
      return circuit;
    }
    if (context.settings().coupling().isPresent()) {
      context.skipped("the last Clifford, since new gates would not keep to the map");
      return circuit;
    }
    TrailingClifford rebuilding = new TrailingClifford(block.wireCount(), context);
    readout.stream()
        .filter(op -> block.instruction(op) instanceof Measure)
        .forEach(op -> rebuilding.measured.set(block.wire(op, 0)));
    Block rebuilt = Windows.rewritePieces(clifford, rebuilding::rebuild);
    Disentangler.report(rebuilding.budget, context);
    if (rebuilt == clifford) {
      return circuit;
    }
    int[] wires = IntStream.range(0, block.wireCount()).toArray();
    return circuit.withBody(
        BlockBuilder.forRewriting(block, block.size())
            .inline(Selection.of(block, Selection.allBut(block, readout, trailing)), wires)
            .inline(rebuilt, wires)
            .inline(Selection.of(block, readout), rebuilding.moved)
            .addGlobalPhase(block.globalPhase())
            .build());
  }

  /** Returns the measurements and barriers that can go to the end, and still keep their order. */
  private static BitSet readoutOf(Block block) {
    BitSet readout = new BitSet();
    Frontier frontier = new Frontier(block);
    for (int op = block.size() - 1; op >= 0 && frontier.isOpen(); op--) {
      Instruction instruction = block.instruction(op);
      if (frontier.admits(op, instruction instanceof Measure || instruction instanceof Barrier)) {
        readout.set(op);
      } else if (!(instruction instanceof Gate || instruction instanceof GateCall)) {
        break;
      }
    }
    return readout;
  }

  private static BitSet trailingGates(Block block, BitSet readout, OpenGates open) {
    BitSet trailing = new BitSet();
    Frontier frontier = new Frontier(block);
    for (int op = readout.previousClearBit(block.size() - 1);
        op >= 0 && frontier.isOpen();
        op = readout.previousClearBit(op - 1)) {
      trailing.set(op, frontier.admits(op, open.isClifford(block, op)));
    }
    return trailing;
  }

  private Block rebuild(Block piece, int[] wires) {
    if (wires.length < 2 || !Disentangler.affords(budget, (long) piece.size() * wires.length / 8)) {
      return piece;
    }
    BitSet seen = Selection.among(measured, wires);
    Disentangler gates = new Disentangler(measuredPaulis(piece, seen), piece, budget, depthFirst);
    BitSet left = (BitSet) seen.clone();
    BitSet settled = new BitSet();
    BitSet homes = new BitSet();
    homes.set(0, wires.length);
    int[] places = new int[wires.length];
    while (!left.isEmpty()) {
      int row = gates.lightest(left);
      gates.isolate(row, homes, settled);
      if (gates.hasGivenUp()) {
        return piece;
      }
      places[row] = gates.rows.support(row)[0];
      homes.clear(places[row]);
      settled.set(places[row]);
      left.clear(row);
    }
    for (int row = 0, spare = -1; row < wires.length; row++) {
      if (seen.get(row)) {
        gates.makeZ(row, places[row]);
      } else {
        spare = homes.nextSetBit(spare + 1);
        places[row] = spare;
      }
    }
    Block rebuilt = gates.gates();
    if (!Disentangler.isBetter(rebuilt, piece, depthFirst)) {
      return piece;
    }
    for (int row = 0; row < wires.length; row++) {
      moved[wires[row]] = wires[places[row]];
    }
    return rebuilt;
  }

  /** Returns, by wire, the Pauli before the Clifford that is measured there after it, if any. */
  private static PauliRows measuredPaulis(Block clifford, BitSet seen) {
    Tableau tableau = new Tableau(clifford.wireCount());
    for (int op = 0; op < clifford.size(); op++) {
      tableau.append(clifford, op);
    }
    PauliRows rows = new PauliRows(clifford.wireCount(), clifford.wireCount());
    seen.stream().forEach(wire -> rows.copy(wire, tableau.rows(), tableau.zRow(wire)));
    return rows;
  }
}
