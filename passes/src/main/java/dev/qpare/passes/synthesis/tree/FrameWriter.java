package dev.qpare.passes.synthesis.tree;

import dev.qpare.ir.Angle;
import dev.qpare.ir.Block;
import dev.qpare.ir.BlockBuilder;
import dev.qpare.ir.Gate;
import dev.qpare.passes.algebra.CliffordPhase;
import dev.qpare.passes.algebra.OneQubitCliffords;
import dev.qpare.passes.algebra.PauliRows;
import dev.qpare.passes.algebra.RotationForm;
import dev.qpare.passes.shared.graph.Permutations;
import dev.qpare.passes.shared.graph.Routed;
import dev.qpare.passes.synthesis.skeleton.LazyWriter;
import java.util.ArrayList;
import java.util.List;

/**
 * Turns a beam's moves into gates. The beams ignore signs, so a draft is written first, and its
 * signs are then compared with the source's.
 */
final class FrameWriter {
  private FrameWriter() {}

  static Routed write(
      Block block,
      RotationWindow.Source source,
      Tree tree,
      int[] placement,
      int[] moves,
      int[] owners) {
    List<Integer> order = new ArrayList<>();
    Block draft = draft(source, tree, placement, moves, owners, order);
    int[] end = Permutations.inverse(owners);
    Block wanted = placedAndMoved(block, placement, end);
    Block signed = withSigns(draft, RotationForm.of(wanted), order);
    return Routed.of(CliffordPhase.inPhaseWith(wanted, signed), placement, end).within(tree.nodes);
  }

  private static Block draft(
      RotationWindow.Source source,
      Tree tree,
      int[] placement,
      int[] moves,
      int[] owners,
      List<Integer> order) {
    BlockBuilder out = new BlockBuilder(tree.size());
    LazyWriter writer = new LazyWriter(out);
    RotationWindow window =
        new RotationWindow(
            source,
            (rotation, wire, pauli) -> {
              order.add(rotation);
              writer.rotation(wire, pauli, Angle.ofEighths(1));
            });
    Rows rows = source.start(tree, placement);
    window.advance(List.of(rows));
    for (int move : moves) {
      if (move >= 0) {
        int wire = Rows.wireOf(move);
        writer.gate(wire, Rows.p(move), tree.parents[wire], Rows.q(move));
        rows.apply(move);
        window.advance(List.of(rows));
      }
    }
    for (int wire = 0; wire < tree.size(); wire++) {
      int row = Long.SIZE + 2 * owners[wire];
      writer.finish(wire, OneQubitCliffords.pulling(rows.on(row, wire), rows.on(row + 1, wire)));
    }
    return out.build();
  }

  /** Returns what the result must equal: the block where it starts, and swaps to where it ends. */
  private static Block placedAndMoved(Block block, int[] start, int[] end) {
    BlockBuilder out = new BlockBuilder(start.length, block.size()).inline(block, start);
    LazyWriter writer = new LazyWriter(out);
    int[] nodes = start.clone();
    int[] tokens = Permutations.inverse(start);
    for (int token = 0; token < nodes.length; token++) {
      if (nodes[token] != end[token]) {
        writer.swap(nodes[token], end[token]);
        Permutations.exchange(nodes, tokens, nodes[token], end[token]);
      }
    }
    return out.build();
  }

  private static Block withSigns(Block draft, RotationForm wanted, List<Integer> order) {
    RotationForm drafted = RotationForm.of(draft);
    if (order.size() != wanted.rotationCount()) {
      throw new IllegalStateException("synthesis onto the map lost a rotation");
    }
    BlockBuilder out = BlockBuilder.forRewriting(draft, draft.size());
    for (int op = 0, row = 0; op < draft.size(); op++) {
      if (PauliRows.isRotation(draft, op)) {
        Angle angle = wanted.angles().get(order.get(row));
        boolean negated = isNegated(drafted, row, wanted, order.get(row));
        // Always one gate: the phase is worked out from the Clifford gates, which must not change.
        out.append(Gate.P, List.of(negated ? angle.negate() : angle), draft.wire(op, 0));
        out.addGlobalPhase(negated ? angle : Angle.ZERO);
        row++;
      } else {
        out.copy(draft, op);
      }
    }
    for (int wire = 0; wire < draft.wireCount(); wire++) {
      if (isNegated(drafted, drafted.xRow(wire), wanted, wanted.xRow(wire))) {
        out.append(Gate.Z, wire);
      }
      if (isNegated(drafted, drafted.zRow(wire), wanted, wanted.zRow(wire))) {
        out.append(Gate.X, wire);
      }
    }
    return out.build();
  }

  private static boolean isNegated(RotationForm a, int rowOfA, RotationForm b, int rowOfB) {
    for (int word = 0; word * Long.SIZE < a.wireCount(); word++) {
      if (a.rows().xWord(rowOfA, word) != b.rows().xWord(rowOfB, word)
          || a.rows().zWord(rowOfA, word) != b.rows().zWord(rowOfB, word)) {
        throw new IllegalStateException("synthesis onto the map changed a Pauli");
      }
    }
    return a.rows().isNegative(rowOfA) != b.rows().isNegative(rowOfB);
  }
}
