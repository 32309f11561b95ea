package dev.qpare.passes.transforms.relaxing;

import dev.qpare.ir.Block;
import dev.qpare.ir.BlockBuilder;
import dev.qpare.ir.Circuit;
import dev.qpare.ir.Counts;
import dev.qpare.ir.Reset;
import dev.qpare.pass.Budget;
import dev.qpare.pass.PassContext;
import dev.qpare.passes.shared.cost.CostModel;
import dev.qpare.passes.shared.cutting.Windows;
import dev.qpare.passes.synthesis.clifford.Disentangler;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/** Rebuilds the Clifford gates that nothing else precedes, as a {@link StatePreparation}. */
final class LeadingClifford {
  private LeadingClifford() {}

  static Circuit run(Circuit circuit, PassContext context) {
    Block block = circuit.body();
    BitSet zero = circuit.zeroQubits();
    BitSet resets = leadingResets(block, zero);
    BitSet leading = leadingGates(block, resets, new OpenGates(context.settings()));
    Block clifford = Selection.of(block, leading);
    if (Counts.of(clifford).cx() == 0) {
      return circuit;
    }
    if (context.settings().coupling().isPresent()) {
      context.skipped("the leading Clifford, since new gates would not keep to the map");
      return circuit;
    }
    Budget budget = context.budget(Disentangler.MOST_WORK);
    boolean depthFirst = CostModel.of(context.settings()).putsDepthFirst();
    Block rebuilt =
        Windows.rewritePieces(
            clifford,
            (piece, wires) ->
                StatePreparation.of(piece, Selection.among(zero, wires), budget, depthFirst));
    Disentangler.report(budget, context);
    if (rebuilt == clifford) {
      return circuit;
    }
    int[] wires = IntStream.range(0, block.wireCount()).toArray();
    BitSet rest = Selection.allBut(block, resets, leading);
    return circuit.withBody(
        BlockBuilder.forRewriting(block, block.size())
            .inline(Selection.of(block, resets), wires)
            .inline(rebuilt, wires)
            .inline(Selection.of(block, rest), wires)
            .addGlobalPhase(block.globalPhase())
            .build());
  }

  /** Many programs begin by resetting the qubits that are zero, which changes nothing. */
  private static BitSet leadingResets(Block block, BitSet zero) {
    BitSet resets = new BitSet();
    BitSet untouched = (BitSet) zero.clone();
    for (int op = 0; op < block.size() && !untouched.isEmpty(); op++) {
      if (block.instruction(op) instanceof Reset && untouched.get(block.wire(op, 0))) {
        resets.set(op);
      } else if (block.gate(op) != null) {
        Arrays.stream(block.wires(op)).forEach(untouched::clear);
      } else {
        break;
      }
    }
    return resets;
  }

  private static BitSet leadingGates(Block block, BitSet passed, OpenGates open) {
    BitSet leading = new BitSet();
    Frontier frontier = new Frontier(block);
    for (int op = passed.nextClearBit(0);
        op < block.size() && frontier.isOpen();
        op = passed.nextClearBit(op + 1)) {
      leading.set(op, frontier.admits(op, open.isClifford(block, op)));
    }
    return leading;
  }
}
